using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Counts petals, arms and blades from the Fourier descriptors of a silhouette's radial signature. They differ in length and
/// spacing, so their pixels do not match, but one harmonic of the radius still stands out.
/// </summary>
internal static class LobeProposer
{
    private const int Rays = 256, Rings = 64, MaxLobes = 40;

    /// <summary>With fewer lobes than this no slant is tried, since any rectangle is a square seen aslant.</summary>
    private const int MinStretched = 5;

    /// <summary>A rounder silhouette is taken to be uneven by nature, and no slant is reported for it.</summary>
    private const double SlantAspect = 0.8;

    /// <summary>The least amplitude of the lobes, as a fraction of the radius.</summary>
    private const double MinDepth = 0.04;

    /// <summary>The silhouette's order as a candidate; none if it has no lobes to count.</summary>
    public static IEnumerable<Candidate> Propose(Blob? foreground)
    {
        if (foreground is not { IsCut: false, MomentEllipse: Pose ellipse })
        {
            return [];
        }

        using var scratch = Scratch.Open();
        PixelPlane mask = Blur.Gaussian(foreground.Rasterise(), 0.6);
        Pose Covering(Pose pose) => pose with { Radius = foreground.ReachIn(pose) + mask.Mapping.Scale };
        double[] power = RadiusPower(mask, Covering(ellipse));
        int order = Strongest(power);
        Pose pose = Covering(order < MinStretched ? ellipse with { View = default } : ellipse);
        power = order < MinStretched ? RadiusPower(mask, pose) : power;
        if (Math.Sqrt(power[order]) < MinDepth)
        {
            return [];
        }

        var spectrum = new RingSpectrum(PolarGrid.Sample(mask, pose, Rings, Rays));
        Group group = GroupEstimator.GroupOf(spectrum, spectrum.PowerSpectrum(), order).Group;
        double fraction = FractionOf(power, order);
        pose = ellipse.View.Aspect > SlantAspect ? Covering(ellipse with { View = default }) : pose;
        var proposal = new Proposal(pose, "an outline", 1) { Blob = foreground, Kind = ProposalKind.Lobes };
        return [new Candidate(proposal, pose, group, fraction, EvidenceOf(fraction, order))];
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
        return [.. Enumerable.Range(0, MaxLobes + 2).Select(m => Scalar.Square(2 * Size(m) / (Size(0) + 1e-9)))];
    }

    /// <summary>Any contour has more power in its low harmonics, so a higher one is given a little more weight.</summary>
    private static int Strongest(double[] power) =>
        Enumerable.Range(3, MaxLobes - 2).OrderByDescending(m => power[m] * Math.Sqrt(m)).First();

    /// <summary>The fraction of the power on an order's multiples. Uneven spacing moves some to its two neighbours.</summary>
    private static double FractionOf(double[] power, int order)
    {
        double own = Enumerable.Range(1, MaxLobes / order).Sum(multiple => power[multiple * order]);
        double beside = order < MinStretched ? 0 : (power[order - 1] + power[order + 1]) / 4;
        return (own + beside) / (power.Skip(2).Sum() + 1e-20);
    }

    /// <summary>
    /// Fisher's test: one of n + 1 harmonics of equal mean power has a fraction g by chance with probability (1 − g)^n. The
    /// harmonics below an order are larger by nature, so each counts as a few.
    /// </summary>
    private static double EvidenceOf(double fraction, int order) =>
        -(order < MinStretched ? order - 0.5 : Math.Min(2 * (order - 1), 10)) * Math.Log(1 - Math.Min(fraction, 0.999));
}
