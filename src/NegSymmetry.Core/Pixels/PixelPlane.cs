using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// The scale and offset from a plane to its image: pixel (i, j) of the plane is the image's (X + Scale * i, Y + Scale * j).
/// </summary>
internal readonly record struct PixelMapping(double X, double Y, double Scale)
{
    public static PixelMapping Identity => new(0, 0, 1);

    public Point ToImage(double i, double j) => new(X + (Scale * i), Y + (Scale * j));

    public Point ToPlane(Point point) => new((point.X - X) / Scale, (point.Y - Y) / Scale);
}

/// <summary>A rectangle of an image, and the number of pixels to resample it to.</summary>
internal readonly record struct Window(PixelMapping Mapping, int Width, int Height)
{
    /// <summary>The window on a rectangle with this middle and size, in the image's pixels, read at a scale.</summary>
    public static Window Around(Point middle, double width, double height, double scale)
    {
        int columns = Math.Max(1, (int)Math.Round(width / scale)), rows = Math.Max(1, (int)Math.Round(height / scale));
        var corner = new PixelMapping(middle.X - (scale * (columns - 1) / 2), middle.Y - (scale * (rows - 1) / 2), scale);
        return new Window(corner, columns, rows);
    }

    /// <inheritdoc cref="Oblong"/>
    public static Window Square(Point centre, double reach, double scale) => Oblong(centre, reach, reach, scale);

    /// <summary>
    /// The window that reaches this far from a centre. It never enlarges, and at full scale it takes whole pixels.
    /// </summary>
    public static Window Oblong(Point centre, double across, double down, double scale)
    {
        scale = Math.Max(1, scale);
        int width = (2 * (int)Math.Ceiling(across / scale)) + 2, height = (2 * (int)Math.Ceiling(down / scale)) + 2;
        double x = centre.X - (scale * (width - 1) / 2), y = centre.Y - (scale * (height - 1) / 2);
        return new Window(
            scale == 1 ? new PixelMapping(Math.Round(x), Math.Round(y), 1) : new PixelMapping(x, y, scale), width, height);
    }
}

/// <summary>One channel of floats, row by row.</summary>
internal sealed class PixelPlane(float[] data, int width, int height, PixelMapping mapping) : RowSource(width, height, 1)
{
    public PixelPlane(int width, int height, PixelMapping mapping)
        : this(Scratch.Zeros(width * height), width, height, mapping)
    {
    }

    public float[] Data => Scratch.Checked(data);

    public PixelMapping Mapping { get; } = mapping;

    public Window Window => new(Mapping, Width, Height);

    public int Length => Width * Height;

    public Span<float> Values => Data.AsSpan(0, Length);

    public ref float this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Data[(y * Width) + x];
    }

    /// <summary>A plane for a caller that sets every pixel.</summary>
    public static PixelPlane Uninitialised(Window window) =>
        new(Scratch.Uninitialised(window.Width * window.Height), window.Width, window.Height, window.Mapping);

    /// <summary>The squared length of the vector that planes of one size give at each pixel.</summary>
    [MethodImpl(Simd.Hot)]
    public static PixelPlane SumOfSquares(PixelPlane[] planes)
    {
        PixelPlane sums = planes[0].ZerosLike();
        foreach (PixelPlane plane in planes)
        {
            for (int i = 0; i < sums.Length; i += Simd.Width)
            {
                Simd.MultiplyAdd(Simd.Load(plane.Data, i), Simd.Load(plane.Data, i), Simd.Load(sums.Data, i))
                    .CopyTo(sums.Data, i);
            }
        }

        return sums;
    }

    /// <summary>The summed-area table: at (x, y), the sum of the pixels to the left of x and above y.</summary>
    [MethodImpl(Simd.Hot)]
    public PixelPlane SummedAreas()
    {
        var table = new PixelPlane(Width + 1, Height + 1, Mapping);
        for (int y = 0; y < Height; y++)
        {
            float inRow = 0;
            for (int x = 0; x < Width; x++)
            {
                inRow += this[x, y];
                table[x + 1, y + 1] = table[x + 1, y] + inRow;
            }
        }

        return table;
    }

    /// <summary>A plane of zeros with the same size and mapping.</summary>
    public PixelPlane ZerosLike() => new(Width, Height, Mapping);

    /// <summary>The same for a caller that sets every pixel.</summary>
    public PixelPlane UninitialisedLike() => Uninitialised(Window);

    public Span<float> Row(int y) => Data.AsSpan(y * Width, Width);

    public PixelPlane Copy()
    {
        PixelPlane copy = UninitialisedLike();
        Values.CopyTo(copy.Values);
        return copy;
    }

    /// <summary>A copy with left and right swapped.</summary>
    public PixelPlane Mirrored()
    {
        PixelPlane copy = Copy();
        for (int y = 0; y < Height; y++)
        {
            copy.Row(y).Reverse();
        }

        return copy;
    }

    /// <summary>A copy outside scratch memory, which may outlive the scope of the original.</summary>
    public PixelPlane Unpooled()
    {
        var copy = new PixelPlane(Scratch.Unpooled(Length), Width, Height, Mapping);
        Values.CopyTo(copy.Values);
        return copy;
    }

    /// <summary>A copy with a border of zeros, which clamped reads then return. The mapping stays that of the original.</summary>
    public PixelPlane Padded()
    {
        var padded = new PixelPlane(Width + 2, Height + 2, Mapping);
        for (int y = 0; y < Height; y++)
        {
            Values.Slice(y * Width, Width).CopyTo(padded.Values.Slice(((y + 1) * padded.Width) + 1));
        }

        return padded;
    }

    /// <summary>A copy with a border of zeros, and a mapping that keeps its pixels where they are in the image.</summary>
    public PixelPlane Padded(int border)
    {
        Point corner = Mapping.ToImage(-border, -border);
        var padded = new PixelPlane(Width + (2 * border), Height + (2 * border), Mapping with { X = corner.X, Y = corner.Y });
        for (int y = 0; y < Height; y++)
        {
            Row(y).CopyTo(padded.Row(y + border).Slice(border));
        }

        return padded;
    }

    /// <summary>The window that covers the same area at a scale that is coarser by a factor.</summary>
    public Window Reduction(double factor)
    {
        int Reduced(int length) => (int)((length - 1) / factor) + 2;
        return new Window(Mapping with { Scale = Mapping.Scale * factor }, Reduced(Width), Reduced(Height));
    }

    public override void AddRow(int y, int x, float weight, Span<float> sums) =>
        Simd.AddScaled(Data.AsSpan((y * Width) + x, sums.Length), weight, sums);

    [MethodImpl(Simd.Hot)]
    public (float Low, float High) Range()
    {
        Vector<float> low = new(Data[0]), high = low;
        int i = 0;
        for (; i + Simd.Width <= Length; i += Simd.Width)
        {
            low = Simd.Min(low, Simd.Load(Data, i));
            high = Simd.Max(high, Simd.Load(Data, i));
        }

        (float Low, float High) range = (Data[0], Data[0]);
        for (int lane = 0; lane < Simd.Width; lane++)
        {
            float rest = Data[Math.Min(i + lane, Length - 1)];
            range = (Math.Min(range.Low, Math.Min(rest, low[lane])), Math.Max(range.High, Math.Max(rest, high[lane])));
        }

        return range;
    }

    /// <summary>Replaces each value by (value - zero) * gain.</summary>
    [MethodImpl(Simd.Hot)]
    public void Rescale(float zero, float gain)
    {
        for (int i = 0; i < Length; i += Simd.Width)
        {
            ((Simd.Load(Data, i) - new Vector<float>(zero)) * new Vector<float>(gain)).CopyTo(Data, i);
        }
    }
}
