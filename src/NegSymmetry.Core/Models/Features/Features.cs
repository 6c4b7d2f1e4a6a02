using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// A filter bank over a patch, pooled into cells: log luma, chroma, and at three scales the energy of oriented edges, Laplacian
/// spots and lines. On a round part orientations are relative to the radius, so twins get the same numbers. Each cell has
/// <see cref="Covariance.Stride"/> floats.
/// </summary>
/// <remarks>Stored models hold these numbers. Any change to them needs a new version of the model format.</remarks>
internal sealed class Features
{
    /// <summary>The features of luma and chroma come first, and those of lines last.</summary>
    public const int Count = 28, LumaCount = 2, LevelCount = 6, LineCount = 4;

    /// <summary>The features of each scale: edges in four directions, then light spots and dark ones.</summary>
    public const int PerScale = 6;

    /// <summary>The log luma of black, and how far above it that of an exposure of 1 lies.</summary>
    public const float BlackLuma = 6.14f, LumaSpan = 2;

    /// <summary>An offset before the logarithm, which keeps it from amplifying the noise in dark areas.</summary>
    private const float Dark = 0.12f;

    /// <summary>The least standard deviation that each feature of a model is taken to have.</summary>
    public static readonly float[] Floors = ByKind(luma: 0.01f, chroma: 0.002f, strength: 0.003f);

    private const int Scales = 3;

    /// <summary>The blur of each scale, in its own pixels.</summary>
    private const double Sharpness = 1;

    private readonly PartMatch _match;
    private readonly Cells _cells;
    private readonly double _pooling;
    private readonly float[] _values;
    private int _next;

    private Features(Patch patch, Cells cells)
    {
        (_match, _cells) = (patch.Match, cells);
        _pooling = Math.Max(2, cells.Width * patch.Radius);
        _values = Scratch.Zeros(cells.Count * Covariance.Stride);
    }

    /// <summary>The features of a patch whose exposure is 1.</summary>
    public static float[] Compute(Patch patch, Cells cells)
    {
        var features = new Features(patch, cells);
        using var scratch = Scratch.Open();
        PixelPlane luma = Logarithm(patch.Brightness);
        features.AddAtTwoBlurs(luma);
        for (int number = 1; number < 3; number++)
        {
            features.AddAtTwoBlurs(Chroma(patch, number));
        }

        // Each scale is half as fine as the one before, and has a quarter of its pixels.
        PixelPlane smooth = Blur.Gaussian(luma, Sharpness);
        var scales = new List<PixelPlane>();
        for (int scale = 0; scale < Scales; scale++)
        {
            scales.Add(smooth);
            features.AddEdges(smooth);
            features.AddSpots(smooth);
            smooth = Blur.Gaussian(Downsampler.Halve(smooth), 0.8 * Sharpness);
        }

        features.AddLines(scales[0]);
        features.AddLines(scales[1]);
        return features._values;
    }

    /// <summary>A number for each feature by its kind, padded with zeros as a cell is.</summary>
    public static float[] ByKind(float luma, float chroma, float strength) =>
    [
        .. Enumerable.Repeat(luma, LumaCount),
        .. Enumerable.Repeat(chroma, LevelCount - LumaCount),
        .. Enumerable.Repeat(strength, Count - LevelCount),
        .. new float[Covariance.Stride - Count],
    ];

    /// <summary>The features of the mirror image in the first ray. The two slanting directions change places.</summary>
    public static float[] Mirrored(float[] features, PolarCells cells)
    {
        int rays = cells.Rays, perRay = cells.Rings * Covariance.Stride;
        float[] mirrored = Scratch.Uninitialised(rays * perRay);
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
        PixelPlane luma = brightness.UninitialisedLike();
        for (int i = 0; i < luma.Length; i += Simd.Width)
        {
            Vector<float> level = Simd.Max(Simd.Load(brightness.Data, i), Vector<float>.Zero) + new Vector<float>(Dark);
            (8 * Vector.SquareRoot(Vector.SquareRoot(Vector.SquareRoot(level)))).CopyTo(luma.Data, i);
        }

        return luma;
    }

    /// <summary>A colour difference over the brightness, which a shadow or a glint then leaves as it is.</summary>
    private static PixelPlane Chroma(Patch patch, int number)
    {
        PixelPlane chroma = Patch.BlankPlane(patch.Size, number);
        if (number < patch.Planes.Length)
        {
            PixelPlane light = Downsampler.Halve(patch.Brightness);
            for (int i = 0; i < chroma.Length; i += Simd.Width)
            {
                Vector<float> brightness = Vector.Abs(Simd.Load(light.Data, i)) + new Vector<float>(Dark);
                (Simd.Load(patch.Planes[number].Data, i) / brightness).CopyTo(chroma.Data, i);
            }
        }

        return chroma;
    }

    private void AddAtTwoBlurs(PixelPlane plane)
    {
        Add(Pooled(plane, 0.5));
        Add(Pooled(plane, 1.5));
    }

    /// <summary>The edge energy in four orientations, from the pooled structure tensor.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddEdges(PixelPlane smooth)
    {
        using var scratch = Scratch.Open();
        var gradient = Gradient.Compute(smooth);
        PixelPlane total = gradient.Magnitude, straight = gradient.X, diagonal = gradient.Y;
        for (int i = 0; i < smooth.Length; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(gradient.X.Data, i), y = Simd.Load(gradient.Y.Data, i);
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

    /// <summary>The energy of the positive and of the negative Laplacian: bright spots and dark ones.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddSpots(PixelPlane smooth)
    {
        using var scratch = Scratch.Open();
        PixelPlane light = smooth.ZerosLike(), dark = smooth.ZerosLike();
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
            RidgeFilter.Detect(smooth, _match.Pose.Centre, (_cells.Extent * _match.Pose.Radius) + (3 * _pooling));
        AddStrength(Pooled(light, 0.7));
        AddStrength(Pooled(dark, 0.7));
    }

    /// <summary>The mean around each cell, over a number of cell widths.</summary>
    private PixelPlane Pooled(PixelPlane plane, double cells = 1)
    {
        while (cells * _pooling / plane.Mapping.Scale > 2.2)
        {
            plane = Downsampler.Halve(plane);
        }

        return _cells.Sample(Blur.Gaussian(plane, Math.Max(0.6, cells * _pooling / plane.Mapping.Scale)), _match);
    }

    /// <summary>Adds the fourth root of an energy, which stabilises its variance across smooth and rough surfaces.</summary>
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
