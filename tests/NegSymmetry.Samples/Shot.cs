using NegSymmetry.Imaging;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Samples;

/// <summary>A shape as a camera sees it. The same settings always give the same pixels.</summary>
public sealed record Shot(Shape Shape)
{
    public int Width { get; init; } = 320;

    public int Height { get; init; } = 260;

    /// <summary>Null is the middle of the frame.</summary>
    public Point? Centre { get; init; }

    public double Radius { get; init; } = 110;

    /// <summary>Degrees counter-clockwise.</summary>
    public double Tilt { get; init; }

    /// <summary>Width over height of what should be round.</summary>
    public double Stretch { get; init; } = 1;

    public double Background { get; init; } = 0.85;

    /// <summary>Whether the background is a texture instead.</summary>
    public bool Cluttered { get; init; }

    /// <summary>The share by which the right edge is brighter than the middle.</summary>
    public double Light { get; init; }

    /// <summary>Standard deviation.</summary>
    public double Noise { get; init; }

    /// <summary>Multiplies every level, as a change of exposure does.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>Whether dark levels are warm and light ones greenish, as brass on a belt is.</summary>
    public bool IsInColour { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Samples per pixel each way.</summary>
    public int Samples { get; init; } = 2;

    public Point Middle => Centre ?? new Point((Width - 1) / 2.0, (Height - 1) / 2.0);

    /// <summary>Where a point of the shape is in the picture.</summary>
    public Point PlaceOf(double radius, double angle) =>
        new(Middle.X + (Stretch * Radius * radius * Math.Cos(angle + (Tilt * Math.PI / 180))), Middle.Y - (Radius * radius * Math.Sin(angle + (Tilt * Math.PI / 180))));

    public float[] Pixels()
    {
        float[] pixels = new float[Width * Height];
        Func<double, double, double> clutter = Texture.Of(Seed);
        Point middle = Middle;
        Parallel.For(0, Height, row =>
        {
            var random = new Random((Seed * 100_003) + (row * row * 31) + row);
            for (int column = 0; column < Width; column++)
            {
                double sum = 0, behind = Cluttered ? 0.2 + clutter(column / 150.0, row / 150.0) : Background;
                for (int i = 0; i < Samples * Samples; i++)
                {
                    double x = (column - 0.5 + (((i % Samples) + 0.5) / Samples) - middle.X) / Stretch, y = middle.Y - (row - 0.5 + (((i / Samples) + 0.5) / Samples));
                    double level = Shape(Math.Sqrt((x * x) + (y * y)) / Radius, Math.Atan2(y, x) - (Tilt * Math.PI / 180));
                    sum += double.IsNaN(level) ? behind : level;
                }

                double gaussian = Noise == 0 ? 0 : Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
                pixels[(row * Width) + column] = (float)((Gain * sum / (Samples * Samples) * (1 + (Light * ((2.0 * column / Width) - 1)))) + (Noise * gaussian));
            }
        });
        return pixels;
    }

    public Picture ToPicture() => IsInColour ? ImageReader.Read(new MemoryStream(ToPng())) : Picture.FromGrey(Pixels(), Width, Height);

    public byte[] ToPng()
    {
        Rgb24 ColourOf(byte level) => new((byte)(level * (1.3 - (0.45 * level / 255 / Gain))), level, (byte)(level * (0.6 + (0.3 * level / 255 / Gain))));
        using Image image = IsInColour ? Image.LoadPixelData(Array.ConvertAll(ToBytes(), ColourOf), Width, Height) : Image.LoadPixelData<L8>(ToBytes(), Width, Height);
        using var file = new MemoryStream();
        image.SaveAsPng(file);
        return file.ToArray();
    }

    public byte[] ToBytes() => Array.ConvertAll(Pixels(), level => (byte)Math.Max(0, Math.Min(255, (255 * level) + 0.5)));

    /// <summary>As a PNG, or if the name ends in .jpg as a JPEG. A grey picture then gets a slight tint, unless that is refused.</summary>
    public byte[] ToFile(string name, bool isTinted = true)
    {
        if (!name.EndsWith(".jpg", StringComparison.Ordinal))
        {
            return ToPng();
        }

        using Image<Rgb24> image = isTinted
            ? Image.LoadPixelData(Array.ConvertAll(ToBytes(), level => new Rgb24(level, (byte)(level * 0.96), (byte)(level * 0.9))), Width, Height)
            : Image.Load<Rgb24>(ToPng());
        using var file = new MemoryStream();
        image.SaveAsJpeg(file, new JpegEncoder { Quality = 88, ColorType = JpegColorType.YCbCrRatio420 });
        return file.ToArray();
    }

    /// <inheritdoc cref="ToFile"/>
    public void Save(string path, bool isTinted = true) => File.WriteAllBytes(path, ToFile(path, isTinted));
}
