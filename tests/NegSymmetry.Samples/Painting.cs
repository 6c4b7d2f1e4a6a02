using NegSymmetry.Imaging;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Samples;

/// <summary>A picture in colour. The paint gets a place in half heights from the middle of the frame, with y upwards.</summary>
public sealed record Painting(Func<double, double, Rgb24> Paint, int Width = 240, int Height = 240)
{
    private const int Samples = 3;

    /// <summary>The standard deviation of the camera's noise, in levels. A drawing has none.</summary>
    public double Noise { get; init; }

    public Rgb24[] Pixels()
    {
        var random = new Random(Width);
        var pixels = new Rgb24[Width * Height];
        for (int i = 0; i < pixels.Length; i++)
        {
            double red = 0, green = 0, blue = 0;
            for (int n = 0; n < Samples * Samples; n++)
            {
                double x = (i % Width) + (((n % Samples) + 0.5) / Samples), y = (i / Width) + (((n / Samples) + 0.5) / Samples);
                Rgb24 colour = Paint(((2 * x) - Width) / Height, (Height - (2 * y)) / Height);
                (red, green, blue) = (red + colour.R, green + colour.G, blue + colour.B);
            }

            byte Level(double sum) => (byte)Math.Max(0, Math.Min(255, (sum / (Samples * Samples)) + 0.5 + (Noise * 3.46 * (random.NextDouble() - 0.5))));
            pixels[i] = new Rgb24(Level(red), Level(green), Level(blue));
        }

        return pixels;
    }

    public byte[] ToPng()
    {
        using var image = Image.LoadPixelData(Pixels(), Width, Height);
        using var file = new MemoryStream();
        image.SaveAsPng(file);
        return file.ToArray();
    }

    public Picture ToPicture() => ImageReader.Read(new MemoryStream(ToPng()));
}
