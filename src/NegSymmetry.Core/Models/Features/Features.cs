using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// What the surface of a part is like in each cell: its shade, its hue, and the strength of its edges,
/// spots and lines. On a round part directions are taken from the radius, so twins get the same numbers. Each cell has
/// <see cref="Covariance.Stride"/> floats.
/// </summary>
internal sealed class Features
{
    /// <summary>The features of shade and hue come first, and those of lines last.</summary>
    public const int Count = 28, ShadeCount = 2, LevelCount = 6, LineCount = 4;

    /// <summary>The features of each scale: edges in four directions, then light spots and dark ones.</summary>
    public const int PerScale = 6;

    /// <summary>The shade of black, and how far above it that of the usual exposure lies.</summary>
    public const float BlackShade = 6.14f, ShadeSpan = 2;

    /// <summary>
    /// Added to the brightness, over that of the whole part, before its logarithm is taken. It keeps noise in the dark quiet.
    /// </summary>
    private const float Dark = 0.12f;

    /// <summary>The least scatter that each feature of a model is taken to have.</summary>
    public static readonly float[] Floors = ByKind(shade: 0.01f, hue: 0.002f, strength: 0.003f);

    private const int Scales = 3;

    /// <summary>The blur of each scale, in its own pixels.</summary>
    private const double Sharpness = 1;

    private readonly Placing _placing;
    private readonly Cells _cells;
    private readonly double _pooling;
    private readonly float[] _values;
    private int _next;

    private Features(Patch patch, Cells cells)
    {
        (_placing, _cells) = (patch.Placing, cells);
        _pooling = Math.Max(2, cells.Width * patch.Radius);
        _values = Scratch.Floats(cells.Count * Covariance.Stride);
    }

    /// <summary>The features of a patch whose exposure is 1.</summary>
    public static float[] Of(Patch patch, Cells cells)
    {
        var features = new Features(patch, cells);
        using var scratch = Scratch.Open();
        PixelPlane shade = Logarithm(patch.Brightness);
        features.AddAtTwoBlurs(shade);
        for (int number = 1; number < 3; number++)
        {
            features.AddAtTwoBlurs(Hue(patch, number));
        }

        // Each scale is half as fine as the one before, and has a quarter of its pixels.
        PixelPlane smooth = Blur.Gaussian(shade, Sharpness);
        var scales = new List<PixelPlane>();
        for (int scale = 0; scale < Scales; scale++)
        {
            scales.Add(smooth);
            features.AddEdges(smooth);
            features.AddSpots(smooth);
            smooth = Blur.Gaussian(Reducer.Halve(smooth), 0.8 * Sharpness);
        }

        features.AddLines(scales[0]);
        features.AddLines(scales[1]);
        return features._values;
    }

    /// <summary>A number for each feature by its kind, padded with zeros as a cell is.</summary>
    public static float[] ByKind(float shade, float hue, float strength) =>
    [
        .. Enumerable.Repeat(shade, ShadeCount),
        .. Enumerable.Repeat(hue, LevelCount - ShadeCount),
        .. Enumerable.Repeat(strength, Count - LevelCount),
        .. new float[Covariance.Stride - Count],
    ];

    /// <summary>The features of the mirror image in the first ray. The two slanting directions change places.</summary>
    public static float[] Mirrored(float[] features, PolarCells cells)
    {
        int rays = cells.Rays, perRay = cells.Rings * Covariance.Stride;
        float[] mirrored = Scratch.Unset(rays * perRay);
        for (int ray = 0; ray < rays; ray++)
        {
            Array.Copy(features, (rays - ray) % rays * perRay, mirrored, ray * perRay, perRay);
        }

        for (int cell = 0; cell < rays * perRay; cell += Covariance.Stride)
        {
            for (int first = cell + LevelCount; first < cell + Count - LineCount; first += PerScale)
            {
                (mirrored[first + 1], mirrored[first + 3]) = (mirrored[first + 3], mirrored[first + 1]);
            }
        }

        return mirrored;
    }

    /// <summary>Nearly the logarithm, as 8 times the eighth root, which takes three square roots.</summary>
    [MethodImpl(Simd.Hot)]
    private static PixelPlane Logarithm(PixelPlane brightness)
    {
        PixelPlane shade = brightness.Unset();
        for (int i = 0; i < shade.Length; i += Simd.Width)
        {
            Vector<float> level = Simd.Max(Simd.Load(brightness.Data, i), Vector<float>.Zero) + new Vector<float>(Dark);
            (8 * Vector.SquareRoot(Vector.SquareRoot(Vector.SquareRoot(level)))).CopyTo(shade.Data, i);
        }

        return shade;
    }

    /// <summary>A colour difference over the brightness, which a shadow or a glint then leaves as it is.</summary>
    private static PixelPlane Hue(Patch patch, int number)
    {
        PixelPlane hue = Patch.BlankPlane(patch.Size, number);
        if (number < patch.Planes.Length)
        {
            PixelPlane light = Reducer.Halve(patch.Brightness);
            for (int i = 0; i < hue.Length; i += Simd.Width)
            {
                Vector<float> brightness = Vector.Abs(Simd.Load(light.Data, i)) + new Vector<float>(Dark);
                (Simd.Load(patch.Planes[number].Data, i) / brightness).CopyTo(hue.Data, i);
            }
        }

        return hue;
    }

    private void AddAtTwoBlurs(PixelPlane plane)
    {
        Add(Pooled(plane, 0.5));
        Add(Pooled(plane, 1.5));
    }

    /// <summary>The strength of edges in four directions, from the pooled products of the slopes.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddEdges(PixelPlane smooth)
    {
        using var scratch = Scratch.Open();
        var slope = Gradient.Of(smooth);
        PixelPlane total = slope.Size, straight = slope.X, diagonal = slope.Y;
        for (int i = 0; i < smooth.Length; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(slope.X.Data, i), y = Simd.Load(slope.Y.Data, i);
            ((x * x) + (y * y)).CopyTo(total.Data, i);
            ((x * x) - (y * y)).CopyTo(straight.Data, i);
            ((x + x) * -y).CopyTo(diagonal.Data, i);
        }

        PixelPlane totals = Pooled(total), straights = Pooled(straight), diagonals = Pooled(diagonal);
        for (int direction = 0; direction < 4; direction++)
        {
            PixelPlane power = totals.Copy();
            for (int row = 0; row < _cells.Rows; row++)
            {
                double doubled = (2 * _cells.DirectionOf(row)) + (direction * Math.PI / 2);
                Simd.AddScaled(straights.Row(row), (float)Math.Cos(doubled), power.Row(row));
                Simd.AddScaled(diagonals.Row(row), (float)Math.Sin(doubled), power.Row(row));
            }

            AddStrength(power);
        }
    }

    /// <summary>The strength of light spots and of dark ones.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddSpots(PixelPlane smooth)
    {
        using var scratch = Scratch.Open();
        PixelPlane light = smooth.Blank(), dark = smooth.Blank();
        float[] data = smooth.Data;
        for (int i = smooth.Width, width = smooth.Width; i < smooth.Length - width; i += Simd.Width)
        {
            Vector<float> beside = Simd.Load(data, i - 1) + Simd.Load(data, i + 1);
            Vector<float> around = beside + Simd.Load(data, i - width) + Simd.Load(data, i + width);
            Vector<float> height = (4 * Simd.Load(data, i)) - around;
            Vector<float> above = Simd.Max(height, Vector<float>.Zero), below = height - above;
            (above * above).CopyTo(light.Data, i);
            (below * below).CopyTo(dark.Data, i);
        }

        AddStrength(Pooled(light));
        AddStrength(Pooled(dark));
    }

    private void AddLines(PixelPlane smooth)
    {
        using var scratch = Scratch.Open();
        (PixelPlane light, PixelPlane dark) =
            Lines.Of(smooth, _placing.Pose.Centre, (_cells.Extent * _placing.Pose.Radius) + (3 * _pooling));
        AddStrength(Pooled(light, 0.7));
        AddStrength(Pooled(dark, 0.7));
    }

    /// <summary>The mean around each cell, over a number of cell widths.</summary>
    private PixelPlane Pooled(PixelPlane plane, double cells = 1)
    {
        while (cells * _pooling / plane.Placement.Scale > 2.2)
        {
            plane = Reducer.Halve(plane);
        }

        return _cells.Sample(Blur.Gaussian(plane, Math.Max(0.6, cells * _pooling / plane.Placement.Scale)), _placing);
    }

    /// <summary>Adds the fourth root of a power. Its scatter is then about the same on smooth and on rough surfaces.</summary>
    private void AddStrength(PixelPlane power)
    {
        for (int i = 0; i < power.Length; i += Simd.Width)
        {
            Vector<float> size = Vector.SquareRoot(Simd.Max(Simd.Load(power.Data, i), Vector<float>.Zero));
            Vector.SquareRoot(size).CopyTo(power.Data, i);
        }

        Add(power);
    }

    private void Add(PixelPlane feature)
    {
        for (int cell = 0; cell < feature.Length; cell++)
        {
            _values[(cell * Covariance.Stride) + _next] = feature.Data[cell];
        }

        _next++;
    }
}
