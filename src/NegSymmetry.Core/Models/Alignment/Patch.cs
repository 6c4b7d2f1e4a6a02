using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>Moves some places on a part, in place.</summary>
/// <param name="xs">Their first coordinates.</param>
/// <param name="ys">Their second coordinates.</param>
/// <param name="unit">The place, in pixels, that is given as (1, 0).</param>
internal delegate void Displacement(float[] xs, float[] ys, Complex unit);

/// <summary>The sides of a patch, and the radius of the part in it, in its own pixels.</summary>
internal readonly record struct PatchSize(int Radius, int Width, int Height)
{
    /// <summary>Each side is a multiple of this, so that the planes of half the size are whole vectors too.</summary>
    public const int Multiple = 2 * Simd.MaxWidth;

    /// <summary>The bounds for a long part.</summary>
    public const int MaxRadius = 8000, MaxPixels = 2_000_000;

    public Point Middle => new((Width - 1) / 2.0, (Height - 1) / 2.0);

    public static PatchSize Round(int radius)
    {
        int side = Scalar.RoundUp(2 * Patch.Reach * radius, Multiple);
        return new PatchSize(radius, side, side);
    }
}

/// <summary>A part resampled into the model's frame: centred, frontal, and at the model's angle and scale.</summary>
/// <param name="Planes">Brightness, then the two colour differences at half the size if there is any colour.</param>
/// <param name="Radius">The part's radius in the patch's pixels.</param>
internal sealed record Patch(PixelPlane[] Planes, int Radius)
{
    /// <summary>How far a patch reaches, in radii. Filters at the rim need pixels beyond it.</summary>
    public const double Reach = 1.2;

    /// <summary>The bounds of the working radius of a round part, in pixels.</summary>
    public const int MinRadius = 64, MaxRadius = 400;

    public PixelPlane Brightness => Planes[0];

    public PatchSize Size => new(Radius, Brightness.Width, Brightness.Height);

    public Point Middle => Size.Middle;

    /// <summary>The part within the patch.</summary>
    public PartMatch Match => new(new Pose(Middle, Radius), 0);

    /// <summary>The window of an image from which <see cref="Extract"/> takes a patch.</summary>
    public static Window WindowFor(PartMatch match, PatchSize size)
    {
        (Pose pose, double scale) = (match.Pose, match.Pose.Radius / size.Radius);
        if (size == PatchSize.Round(size.Radius))
        {
            return Window.Square(pose.Centre, Reach * pose.Reach, scale);
        }

        (double cos, double sin) = (scale * Math.Abs(Math.Cos(match.Angle)) / 2, scale * Math.Abs(Math.Sin(match.Angle)) / 2);
        return Window.Oblong(
            pose.Centre, (cos * size.Width) + (sin * size.Height), (sin * size.Width) + (cos * size.Height), scale);
    }

    /// <summary>An empty plane of a patch, by its number.</summary>
    public static PixelPlane BlankPlane(PatchSize size, int number)
    {
        int step = number == 0 ? 1 : 2;
        return new PixelPlane(size.Width / step, size.Height / step, new PixelMapping((step - 1) / 2.0, (step - 1) / 2.0, step));
    }

    public static Patch Extract(PixelPlane[] window, PartMatch match, PatchSize size, Displacement? warp = null) =>
        new([.. window.Select((plane, number) => Resample(plane, match, size, BlankPlane(size, number), warp))], size.Radius);

    /// <summary>The median of several patches, pixel by pixel. One that has no colour counts as grey.</summary>
    public static Patch Median(IReadOnlyList<Patch> patches)
    {
        var planes = new PixelPlane[patches.Max(patch => patch.Planes.Length)];
        var values = new Vector<float>[patches.Count];
        (int Low, int High)[] network = SortingNetwork.Build(patches.Count);
        for (int number = 0; number < planes.Length; number++)
        {
            planes[number] = BlankPlane(patches[0].Size, number);
            for (int i = 0; i < planes[number].Length; i += Simd.Width)
            {
                for (int n = 0; n < values.Length; n++)
                {
                    PixelPlane[] own = patches[n].Planes;
                    values[n] = number < own.Length ? Simd.Load(own[number].Data, i) : Vector<float>.Zero;
                }

                SortingNetwork.Median(values, network).CopyTo(planes[number].Data, i);
            }
        }

        return new Patch(planes, patches[0].Radius);
    }

    /// <summary>
    /// Fills the margin around a rectangle with its mirror image, in place. A repeated border would look like scratches.
    /// </summary>
    /// <param name="across">Half of its width, in radii.</param>
    /// <param name="down">Half of its height.</param>
    public void MirrorBeyond(double across, double down)
    {
        foreach (PixelPlane plane in Planes)
        {
            int left = (int)Math.Ceiling((plane.Width / 2.0) - (across * Radius / plane.Mapping.Scale));
            int top = (int)Math.Ceiling((plane.Height / 2.0) - (down * Radius / plane.Mapping.Scale));
            for (int y = 0; y < plane.Height; y++)
            {
                for (int x = 0; x < left; x++)
                {
                    int inside = Math.Min((2 * left) - 1 - x, plane.Width / 2);
                    (plane[x, y], plane[plane.Width - 1 - x, y]) = (plane[inside, y], plane[plane.Width - 1 - inside, y]);
                }
            }

            for (int y = 0; y < top; y++)
            {
                int inside = Math.Min((2 * top) - 1 - y, plane.Height / 2);
                plane.Row(inside).CopyTo(plane.Row(y));
                plane.Row(plane.Height - 1 - inside).CopyTo(plane.Row(plane.Height - 1 - y));
            }
        }
    }

    /// <summary>Normalises its exposure to 1, in place, and returns what that was.</summary>
    public double NormaliseExposure()
    {
        double exposure = Exposure();
        Array.ForEach(Planes, plane => plane.Rescale(0, (float)(1 / exposure)));
        return exposure;
    }

    /// <summary>
    /// The mean of the brighter half of the part and its surroundings. Whichever is the brighter shows the lamp best.
    /// </summary>
    private double Exposure()
    {
        using var scratch = Scratch.Open();
        var samples = new List<float>();
        int step = Math.Max(1, Math.Min(Radius / 32, (int)Math.Sqrt(Brightness.Length) / 64));
        for (int y = 0; y < Brightness.Height; y += step)
        {
            for (int x = 0; x < Brightness.Width; x += step)
            {
                if (Middle.DistanceTo(new Point(x, y)) < Reach * Radius)
                {
                    samples.Add(Brightness[x, y]);
                }
            }
        }

        float[] levels = [.. samples];
        Quantiles.Select(levels, levels.Length / 2);
        return Math.Max(1e-20, Math.Abs(levels.Skip(levels.Length / 2).Average()));
    }

    /// <summary>
    /// The grey levels that a mix would have given. Any mix is a sum of the brightness and the two colour differences.
    /// </summary>
    public PixelPlane Grey(ChannelMix mix)
    {
        ChannelMix luma = ChannelMix.Luma;
        if (Planes.Length == 1 || mix with { Backdrop = 0 } == luma)
        {
            return Brightness;
        }

        float light = mix.Red + mix.Green + mix.Blue;
        float[] fractions =
            [light, mix.Red - mix.Green - (light * (luma.Red - luma.Green)), 2 * (mix.Blue - (light * luma.Blue))];
        PixelPlane grey = Brightness.ZerosLike();
        for (int number = 0; number < Planes.Length; number++)
        {
            Simd.AddScaled(Resample(Planes[number], Match, Size, Brightness.ZerosLike()).Values, fractions[number], grey.Values);
        }

        return grey;
    }

    /// <summary>The median brightness just beyond the rim.</summary>
    public float Background()
    {
        using var scratch = Scratch.Open();
        var beyondRim = new Pose(Middle, Reach * Radius, 1.05 * Radius);
        return Quantiles.Estimate(PolarGrid.Sample(Brightness, beyondRim, 16, 128).Values, 0.5);
    }

    public Patch Unpooled() => this with { Planes = Array.ConvertAll(Planes, plane => plane.Unpooled()) };

    private static PixelPlane Resample(
        PixelPlane source, PartMatch match, PatchSize size, PixelPlane target, Displacement? warp = null)
    {
        var step = Complex.FromPolarCoordinates(match.Pose.Radius * target.Mapping.Scale / size.Radius, match.Angle);
        var projection = new PoseProjector(source.Mapping, match.Pose, step);
        Point middle = target.Mapping.ToPlane(size.Middle);
        float[] columns = [.. Enumerable.Range(0, target.Width).Select(column => (float)(column - middle.X))];
        float[] xs = new float[target.Width], ys = new float[target.Width];
        for (int row = 0; row < target.Height; row++)
        {
            columns.CopyTo(xs, 0);
            ys.AsSpan().Fill((float)(middle.Y - row));
            warp?.Invoke(xs, ys, step);
            projection.Sample(source, xs, ys, target.Values.Slice(row * target.Width, target.Width));
        }

        return target;
    }
}
