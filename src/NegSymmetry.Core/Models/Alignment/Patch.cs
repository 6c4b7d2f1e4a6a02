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

/// <summary>
/// A part cut out of its picture and laid as the model's part lies: centred, from the front, turned and scaled alike.
/// </summary>
/// <param name="Planes">Brightness, then the two colour differences at half the size if there is any colour.</param>
/// <param name="Radius">The part's radius in the patch's pixels.</param>
internal sealed record Patch(PixelPlane[] Planes, int Radius)
{
    /// <summary>How far a patch reaches, in radii. Filters at the rim need pixels beyond it.</summary>
    public const double Reach = 1.2;

    /// <summary>The bounds of the working radius of a round part, in pixels.</summary>
    public const int LeastRadius = 64, MostRadius = 400;

    public PixelPlane Brightness => Planes[0];

    public Point Middle => MiddleOf(Radius);

    /// <summary>The part within the patch.</summary>
    public Placing Placing => new(new Pose(Middle, Radius), 0);

    /// <summary>The window of a picture from which <see cref="Cut"/> takes a patch.</summary>
    public static Window WindowFor(Pose pose, int radius) => Window.Square(pose.Centre, Reach * pose.Reach, pose.Radius / radius);

    /// <summary>An empty plane of a patch, by its number.</summary>
    public static PixelPlane BlankPlane(int radius, int number)
    {
        int step = number == 0 ? 1 : 2, side = SideOf(radius) / step;
        return new PixelPlane(side, side, new Placement((step - 1) / 2.0, (step - 1) / 2.0, step));
    }

    public static Patch Cut(PixelPlane[] window, Placing placing, int radius, Displacement? warp = null) =>
        new([.. window.Select((plane, number) => Resample(plane, placing, radius, BlankPlane(radius, number), warp))], radius);

    /// <summary>The median of several patches, pixel by pixel. One that has no colour counts as grey.</summary>
    public static Patch Median(IReadOnlyList<Patch> patches)
    {
        int radius = patches[0].Radius;
        var planes = new PixelPlane[patches.Max(patch => patch.Planes.Length)];
        var values = new Vector<float>[patches.Count];
        (int Low, int High)[] network = SortingNetwork.For(patches.Count);
        for (int number = 0; number < planes.Length; number++)
        {
            planes[number] = BlankPlane(radius, number);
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

        return new Patch(planes, radius);
    }

    /// <summary>Divides it by its exposure, in place, and returns that.</summary>
    public double Expose()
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
        int step = Math.Max(1, Radius / 32);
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
        float[] shares = [light, mix.Red - mix.Green - (light * (luma.Red - luma.Green)), 2 * (mix.Blue - (light * luma.Blue))];
        PixelPlane grey = Brightness.Blank();
        for (int number = 0; number < Planes.Length; number++)
        {
            Simd.AddScaled(Resample(Planes[number], Placing, Radius, Brightness.Blank()).Values, shares[number], grey.Values);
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

    public Patch Kept() => this with { Planes = Array.ConvertAll(Planes, plane => plane.Kept()) };

    private static int SideOf(int radius) => Scalar.RoundUp(2 * Reach * radius, 2 * Simd.MaxWidth);

    private static Point MiddleOf(int radius) => new((SideOf(radius) - 1) / 2.0, (SideOf(radius) - 1) / 2.0);

    private static PixelPlane Resample(
        PixelPlane source, Placing placing, int radius, PixelPlane target, Displacement? warp = null)
    {
        var step = Complex.FromPolarCoordinates(placing.Pose.Radius * target.Placement.Scale / radius, placing.Turn);
        var projection = new Projection(source, placing.Pose, step);
        Point middle = target.Placement.ToPlane(MiddleOf(radius));
        float[] columns = [.. Enumerable.Range(0, target.Width).Select(column => (float)(column - middle.X))];
        float[] xs = new float[target.Width], ys = new float[target.Width];
        for (int row = 0; row < target.Height; row++)
        {
            columns.CopyTo(xs, 0);
            ys.AsSpan().Fill((float)(middle.Y - row));
            warp?.Invoke(xs, ys, step);
            projection.Sample(xs, ys, target.Values.Slice(row * target.Width, target.Width));
        }

        return target;
    }
}
