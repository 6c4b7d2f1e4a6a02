using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// What is compared across a mirror line in a scene: the direction of its edges, and the relief of its hue and its shade.
/// </summary>
internal sealed class SceneFeatures
{
    /// <summary>
    /// Each place has this many numbers. With directions measured from the axis, a mirror changes the sign of the second.
    /// </summary>
    public const int Count = 4;

    /// <summary>The surroundings of a place reach this many pixels.</summary>
    private const float Surroundings = 3;

    /// <summary>Waves and brickwork run one way throughout, so this share of the surroundings' direction is taken away.</summary>
    private const float SurroundingsShare = 0.6f;

    /// <summary>The weight of a relief beside that of the directions.</summary>
    private const float ReliefWeight = 0.45f;

    /// <summary>
    /// Two poles or a horizon match across a line without being a mirror image. So this share of what runs on along the
    /// line is taken away.
    /// </summary>
    private const float LengthwiseShare = 0.4f;

    /// <summary>Something runs on if it is the same this many rows before and after.</summary>
    private const int LengthwiseRows = 5;

    private readonly Vector4[] _places;
    private readonly int _width;
    private readonly Placement _placement;

    /// <param name="picture">The scene.</param>
    /// <param name="grey">A small copy of it.</param>
    /// <param name="hues">The same copy's colour differences, if it has any.</param>
    [MethodImpl(Simd.Hot)]
    private SceneFeatures(GreyPicture picture, PixelPlane grey, PixelPlane[] hues)
    {
        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(Blur.Gaussian(grey, 0.6)).Orientation();
        PixelPlane[] reliefs = hues.Length > 0
            ? Array.ConvertAll(hues, hue => Relief.Of(hue, Surroundings, 0.01f).Structure)
            : [Relief.Of(grey, Surroundings, picture.Quantum).Structure, grey.Blank()];
        Array.ForEach(reliefs, relief => relief.Rescale(0, ReliefWeight));
        PixelPlane[] planes = [.. new[] { Local(real), Local(imaginary) }.Concat(reliefs).Select(plane => plane.Padded())];
        (_places, _width) = (new Vector4[planes[0].Length], planes[0].Width);
        for (int i = 0; i < _places.Length; i++)
        {
            _places[i] = new Vector4(planes[0].Data[i], planes[1].Data[i], planes[2].Data[i], planes[3].Data[i]);
        }

        Point corner = grey.Placement.ToPicture(-1, -1);
        _placement = grey.Placement with { X = corner.X, Y = corner.Y };
    }

    /// <summary>Picture pixels for each of its own.</summary>
    public double Scale => _placement.Scale;

    /// <summary>The scene read as about this many pixels, and as a quarter of that.</summary>
    public static (SceneFeatures Fine, SceneFeatures Coarse) Of(GreyPicture picture, double area)
    {
        int longer = Math.Max(picture.Width, picture.Height), shorter = Math.Min(picture.Width, picture.Height);
        int side = (int)Math.Sqrt(area * Math.Min(3, longer / (double)shorter));

        // Scans and prints often have a line around them, which mirrors perfectly. It is left out.
        int border = shorter * (double)side / Math.Max(side, longer) >= 32 ? 2 : 0;
        PixelPlane grey = picture.Overview(side, -border);
        PixelPlane[] hues = picture.HuesOf(grey.Window);
        Point first = grey.Placement.ToPicture(0.5, 0.5);
        var placement = new Placement(first.X, first.Y, 2 * grey.Placement.Scale);
        var half = new Window(placement, Math.Max(2, grey.Width / 2), Math.Max(2, grey.Height / 2));
        return (
            new SceneFeatures(picture, grey, hues),
            new SceneFeatures(picture, Reducer.Reduce(grey, half), Array.ConvertAll(hues, hue => Reducer.Reduce(hue, half))));
    }

    /// <summary>
    /// The features on a grid about a point. Each row runs across a line, from its right to its left, once for each feature.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public PixelPlane Along(Point centre, double angle, int columns, int rows)
    {
        var result = new PixelPlane(Count * columns, rows, Placement.Identity);
        using var scratch = Scratch.Open();
        PixelPlane turned = result.Blank();
        Point middle = _placement.ToPlane(centre);
        double cos = Math.Cos(angle), sin = -Math.Sin(angle);
        Span<float> values = turned.Values;
        for (int row = 0; row < rows; row++)
        {
            double along = row - ((rows - 1) / 2.0), across = -(columns - 1) / 2.0;
            var first = new Point(middle.X + (along * cos) + (across * sin), middle.Y + (along * sin) - (across * cos));
            SampleRow(first, (float)cos, (float)sin, values.Slice(row * turned.Width, turned.Width));
        }

        for (int row = 0, width = result.Width; row < rows; row++)
        {
            int before = Math.Max(0, row - LengthwiseRows) * width;
            int after = Math.Min(rows - 1, row + LengthwiseRows) * width;
            for (int x = 0; x < width; x += Simd.Width)
            {
                Vector<float> beside = Simd.Load(turned.Data, before + x) + Simd.Load(turned.Data, after + x);
                Vector<float> own = Simd.Load(turned.Data, (row * width) + x);
                (own - (beside * (LengthwiseShare / 2))).CopyTo(result.Data, (row * width) + x);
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
        float right = width - 1.001f, bottom = (_places.Length / width) - 1.001f, x = (float)first.X, y = (float)first.Y;
        float turnCos = (cos * cos) - (sin * sin), turnSin = 2 * cos * sin;
        fixed (Vector4* places = _places)
        fixed (float* output = row)
        {
            for (float* to = output; to < output + columns; to++, x += sin, y -= cos)
            {
                if (x > 0 && y > 0 && x < right && y < bottom)
                {
                    int column = Simd.Truncate(x), line = Simd.Truncate(y);
                    Vector4* near = places + (line * width) + column;
                    Vector4 upper = near[0] + ((near[1] - near[0]) * (x - column));
                    Vector4 lower = near[width] + ((near[width + 1] - near[width]) * (x - column));
                    Vector4 value = upper + ((lower - upper) * (y - line));
                    to[0] = (value.X * turnCos) + (value.Y * turnSin);
                    to[columns] = (value.Y * turnCos) - (value.X * turnSin);
                    to[2 * columns] = value.Z;
                    to[3 * columns] = value.W;
                }
            }
        }
    }

    private static PixelPlane Local(PixelPlane plane)
    {
        Simd.AddScaled(Blur.Gaussian(plane, Surroundings).Values, -SurroundingsShare, plane.Values);
        return plane;
    }
}
