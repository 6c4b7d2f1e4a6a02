using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// The features that are correlated across a mirror line in a scene: the double-angle orientation, and two planes of normalised
/// chroma, or normalised grey.
/// </summary>
internal sealed class MirrorFeatures
{
    /// <summary>
    /// Each place has this many numbers. With directions measured from the axis, a mirror changes the sign of the second.
    /// </summary>
    public const int Count = 4;

    /// <summary>The sigma of the local mean, in pixels.</summary>
    private const float Surroundings = 3;

    /// <summary>
    /// Waves and brickwork have one orientation throughout, so this fraction of the local mean orientation is subtracted.
    /// </summary>
    private const float NeighbourhoodFraction = 0.6f;

    /// <summary>The weight of a normalised plane, where that of the orientation is 1.</summary>
    private const float NormalisedWeight = 0.45f;

    /// <summary>
    /// Two poles or a horizon match across a line without being a mirror image. So this fraction of what is constant along the
    /// line is subtracted.
    /// </summary>
    private const float LengthwiseFraction = 0.4f;

    /// <summary>That is estimated from this many rows before and after.</summary>
    private const int LengthwiseRows = 5;

    private readonly Vector4[] _positions;
    private readonly int _width;
    private readonly PixelMapping _mapping;

    /// <param name="image">The scene.</param>
    /// <param name="grey">A small copy of it.</param>
    /// <param name="chromas">The same copy's colour differences, if it has any.</param>
    [MethodImpl(Simd.Hot)]
    private MirrorFeatures(AnalysisImage image, PixelPlane grey, PixelPlane[] chromas)
    {
        (PixelPlane real, PixelPlane imaginary) = Gradient.Compute(Blur.Gaussian(grey, 0.6)).Orientation();
        PixelPlane[] normalised = chromas.Length > 0
            ? Array.ConvertAll(chromas, chroma => ContrastNormalisation.Compute(chroma, Surroundings, 0.01f).Normalised)
            : [ContrastNormalisation.Compute(grey, Surroundings, image.QuantisationStep).Normalised, grey.ZerosLike()];
        Array.ForEach(normalised, relief => relief.Rescale(0, NormalisedWeight));
        PixelPlane[] planes = [.. new[] { Local(real), Local(imaginary) }.Concat(normalised).Select(plane => plane.Padded())];
        (_positions, _width) = (new Vector4[planes[0].Length], planes[0].Width);
        for (int i = 0; i < _positions.Length; i++)
        {
            _positions[i] = new Vector4(planes[0].Data[i], planes[1].Data[i], planes[2].Data[i], planes[3].Data[i]);
        }

        Point corner = grey.Mapping.ToImage(-1, -1);
        _mapping = grey.Mapping with { X = corner.X, Y = corner.Y };
    }

    /// <summary>Image pixels for each of its own.</summary>
    public double Scale => _mapping.Scale;

    /// <summary>The scene read as about this many pixels, and as a quarter of that.</summary>
    public static (MirrorFeatures Fine, MirrorFeatures Coarse) Compute(AnalysisImage image, double area)
    {
        int longer = Math.Max(image.Width, image.Height), shorter = Math.Min(image.Width, image.Height);
        int side = (int)Math.Sqrt(area * Math.Min(3, longer / (double)shorter));

        // Scans and prints often have a line around them, which mirrors perfectly. It is left out.
        int border = shorter * (double)side / Math.Max(side, longer) >= 32 ? 2 : 0;
        PixelPlane grey = image.Overview(side, -border);
        PixelPlane[] chromas = image.ReadChroma(grey.Window);
        Point first = grey.Mapping.ToImage(0.5, 0.5);
        var mapping = new PixelMapping(first.X, first.Y, 2 * grey.Mapping.Scale);
        var half = new Window(mapping, Math.Max(2, grey.Width / 2), Math.Max(2, grey.Height / 2));
        return (
            new MirrorFeatures(image, grey, chromas),
            new MirrorFeatures(
                image, Downsampler.Reduce(grey, half), Array.ConvertAll(chromas, chroma => Downsampler.Reduce(chroma, half))));
    }

    /// <summary>
    /// The features on a grid about a point. Each row runs across a line, from its right to its left, once for each feature.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public PixelPlane SampleAlong(Point centre, double angle, int columns, int rows)
    {
        var result = new PixelPlane(Count * columns, rows, PixelMapping.Identity);
        using var scratch = Scratch.Open();
        PixelPlane rotated = result.ZerosLike();
        Point middle = _mapping.ToPlane(centre);
        double cos = Math.Cos(angle), sin = -Math.Sin(angle);
        Span<float> values = rotated.Values;
        for (int row = 0; row < rows; row++)
        {
            double along = row - ((rows - 1) / 2.0), across = -(columns - 1) / 2.0;
            var first = new Point(middle.X + (along * cos) + (across * sin), middle.Y + (along * sin) - (across * cos));
            SampleRow(first, (float)cos, (float)sin, values.Slice(row * rotated.Width, rotated.Width));
        }

        for (int row = 0, width = result.Width; row < rows; row++)
        {
            int before = Math.Max(0, row - LengthwiseRows) * width;
            int after = Math.Min(rows - 1, row + LengthwiseRows) * width;
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Load(rotated.Data, before + x) + Simd.Load(rotated.Data, after + x);
                Vector<float> own = Simd.Load(rotated.Data, (row * width) + x);
                (own - (beside * (LengthwiseFraction / 2))).CopyTo(result.Data, (row * width) + x);
            }
        }

        return result;
    }

    /// <summary>
    /// Samples all four features at once along a row, and measures the directions from the axis. Outside the scene they stay 0.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void SampleRow(Point first, float cos, float sin, Span<float> row)
    {
        int columns = row.Length / Count, width = _width;
        float right = width - 1.001f, bottom = (_positions.Length / width) - 1.001f, x = (float)first.X, y = (float)first.Y;
        float rotationCos = (cos * cos) - (sin * sin), rotationSin = 2 * cos * sin;
        fixed (Vector4* positions = _positions)
        fixed (float* output = row)
        {
            for (float* to = output; to < output + columns; to++, x += sin, y -= cos)
            {
                if (x > 0 && y > 0 && x < right && y < bottom)
                {
                    int column = Simd.Truncate(x), line = Simd.Truncate(y);
                    Vector4* near = positions + (line * width) + column;
                    Vector4 upper = near[0] + ((near[1] - near[0]) * (x - column));
                    Vector4 lower = near[width] + ((near[width + 1] - near[width]) * (x - column));
                    Vector4 value = upper + ((lower - upper) * (y - line));
                    to[0] = (value.X * rotationCos) + (value.Y * rotationSin);
                    to[columns] = (value.Y * rotationCos) - (value.X * rotationSin);
                    to[2 * columns] = value.Z;
                    to[3 * columns] = value.W;
                }
            }
        }
    }

    private static PixelPlane Local(PixelPlane plane)
    {
        Simd.AddScaled(Blur.Gaussian(plane, Surroundings).Values, -NeighbourhoodFraction, plane.Values);
        return plane;
    }
}
