using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Counts petals, arms and blades by the outline alone. They differ in length and spacing, so their pixels do not match, but
/// one harmonic of the radius still stands out.
/// </summary>
internal static class Silhouette
{
    private const int Rays = 256, Rings = 64, MostLobes = 40;

    /// <summary>With fewer lobes than this no slant is tried, since any rectangle is a square seen aslant.</summary>
    private const int LeastStretched = 5;

    /// <summary>A figure with a rounder aspect is uneven by nature, and no slant is reported for it.</summary>
    private const double SlantAspect = 0.8;

    /// <summary>Lobes swing the radius by at least this share of it.</summary>
    private const double LeastDepth = 0.04;

    /// <summary>The figure's order; nothing if it has no lobes to count.</summary>
    public static IEnumerable<Candidate> Of(Subject? figure)
    {
        if (figure is not { IsCut: false, Inertia: Pose ellipse })
        {
            return [];
        }

        using var scratch = Scratch.Open();
        PixelPlane mask = Blur.Gaussian(figure.Paint(), 0.6);
        Pose Covering(Pose pose) => pose with { Radius = figure.ReachIn(pose) + mask.Placement.Scale };
        double[] power = RadiusPower(mask, Covering(ellipse));
        int order = Strongest(power);
        Pose pose = Covering(order < LeastStretched ? ellipse with { View = default } : ellipse);
        power = order < LeastStretched ? RadiusPower(mask, pose) : power;
        if (Math.Sqrt(power[order]) < LeastDepth)
        {
            return [];
        }

        var spectrum = new RingSpectrum(PolarGrid.Sample(mask, pose, Rings, Rays));
        Group group = Judge.GroupOf(spectrum, spectrum.Profile(), order).Group;
        double share = ShareOf(power, order);
        pose = ellipse.View.Aspect > SlantAspect ? Covering(ellipse with { View = default }) : pose;
        var proposal = new Proposal(pose, "an outline", 1) { Subject = figure, IsSilhouette = true };
        return [new Candidate(proposal, pose, group, share, EvidenceOf(share, order))];
    }

    /// <summary>The power of each harmonic of the mask's length along the rays, over the square of its mean.</summary>
    private static double[] RadiusPower(PixelPlane mask, Pose pose)
    {
        var grid = PolarGrid.Sample(mask, pose, Rings, Rays);
        var lengths = new ComplexGrid(Rays, Simd.MaxWidth);
        for (int ray = 0; ray < Rays; ray++)
        {
            lengths.Data[lengths.IndexOf(ray, 0)] = grid.Ray(ray).ToArray().Sum();
        }

        lengths.Transform();
        double Size(int m) => Scalar.Length(lengths.Data[lengths.IndexOf(m, 0)], lengths.Data[lengths.IndexOf(m, lengths.Lanes)]);
        return [.. Enumerable.Range(0, MostLobes + 2).Select(m => Scalar.Square(2 * Size(m) / (Size(0) + 1e-9)))];
    }

    /// <summary>Any outline has more power in its low harmonics, so a higher one is given a little more weight.</summary>
    private static int Strongest(double[] power) =>
        Enumerable.Range(3, MostLobes - 2).OrderByDescending(m => power[m] * Math.Sqrt(m)).First();

    /// <summary>The share of the power on an order's multiples. Uneven spacing moves some to its two neighbours.</summary>
    private static double ShareOf(double[] power, int order)
    {
        double own = Enumerable.Range(1, MostLobes / order).Sum(multiple => power[multiple * order]);
        double beside = order < LeastStretched ? 0 : (power[order - 1] + power[order + 1]) / 4;
        return (own + beside) / (power.Skip(2).Sum() + 1e-20);
    }

    /// <summary>
    /// Fisher's test: one of n + 1 harmonics of equal mean power has a share g by chance with probability (1 − g)^n. The
    /// harmonics below an order are larger by nature, so each counts as a few.
    /// </summary>
    private static double EvidenceOf(double share, int order) =>
        -(order < LeastStretched ? order - 0.5 : Math.Min(2 * (order - 1), 10)) * Math.Log(1 - Math.Min(share, 0.999));
}
