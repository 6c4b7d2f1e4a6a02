using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Polar;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>
/// Finds the largest group that holds to within noise and sampling. Both terms of the entropy must stay put: the
/// variance, tested place by place so that one small flaw counts, and the negentropy.
/// </summary>
internal sealed class Exactness(Workpiece work, Pose disc, double tolerance, float quantum, List<string> evidence)
{
    private const double PixelsPerSample = 1.6;
    private const int MirrorsTried = 2;

    public Group Largest(Match match)
    {
        if (match.Group.Type == SymmetryType.None || (match.Score >= Thresholds.ExactScore && Holds(match.Group)))
        {
            return match.Group;
        }

        int order = LargestOrder(match.Group.Order == 0 ? match.Reading.Order : match.Group.Order);
        using var scratch = Scratch.Open();
        foreach (Mirror mirror in new MirrorCurve(RingSpectrum.Of(work.Features, disc), order).Peaks(MirrorsTried))
        {
            if (mirror.Correlation >= Thresholds.MirrorScore && Holds(new Group(order, mirror.Axis)))
            {
                return new Group(order, mirror.Axis);
            }
        }

        return new Group(order);
    }

    /// <summary>Rotations of coprime orders combine, so each prime's powers are tried on their own.</summary>
    private int LargestOrder(int multiple)
    {
        int order = 1;
        for (int prime = 2; multiple > 1; prime++)
        {
            bool holds = true;
            for (int power = prime; multiple % prime == 0; power *= prime, multiple /= prime)
            {
                holds = holds && Holds(new Group(power));
                order *= holds ? prime : 1;
            }
        }

        return order;
    }

    private bool Holds(Group group)
    {
        using var scratch = Scratch.Open();
        var sectors = new Sectors(disc, group, PixelsPerSample * work.Scale);
        PolarGrid grid = sectors.Sample(work.Relief.Smooth);
        Lighting.Even(grid, sectors.Mean(grid), 1);
        PolarGrid template = sectors.Mean(grid);

        // One flawed sample among n twins moves their mean with it, and so differs by (n - 1) / n of the flaw.
        double visible = 1 - (1.0 / sectors.Twins), noise = Math.Max(work.Relief.Noise, 0.3 * quantum);
        (float low, float high) = Leeway.Difference(grid, template, visible * Thresholds.ExactShift * work.Scale).AsPlane().Range();
        (float darkest, float lightest) = template.AsPlane().Range();
        double allowed = (visible * Thresholds.ExactContrast * (lightest - darkest)) + (Math.Sqrt(visible) * Thresholds.ExactOverNoise * noise);
        double misfit = Math.Max(-low, high) / Math.Max(allowed, 1e-9), error = misfit > 1 ? 0 : NegentropyError(grid, sectors);
        evidence.Add(misfit > 1
            ? Invariant($"{group.Name} is not exact: its worst place is off by {misfit:F2} times what noise and sampling explain.")
            : Invariant($"{group.Name} is {(error <= tolerance ? "exact" : "not exact")}: every place fits ({misfit:F2} of the allowance), and its negentropy is {error:P1} from the baseline."));
        return misfit <= 1 && error <= tolerance;
    }

    /// <summary>The paper's test, on the evenly lit grid: for the turn nearest to a half one, and for the mirror.</summary>
    private static double NegentropyError(PolarGrid grid, Sectors sectors)
    {
        double baseline = AveragingKernel.Turned(AveragingKernel.Centre(grid), grid, 0);
        double turned = AveragingKernel.Turned(grid, grid, sectors.Order / 2 * (grid.Angles / sectors.Order));
        return Math.Max(Negentropy.RelativeError(turned, baseline), sectors.Mirrored ? Negentropy.RelativeError(AveragingKernel.Mirrored(grid, grid.Angles - 1), baseline) : 0);
    }
}
