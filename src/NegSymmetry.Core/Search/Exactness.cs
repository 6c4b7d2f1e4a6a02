using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>
/// Finds the largest group that holds to within noise and sampling. Averaging over its twins must change neither
/// term of the entropy: the variance, tested place by place so that one small flaw counts, nor the negentropy.
/// </summary>
internal sealed class Exactness(AnalysisImage image, WorkingCrop crop, Pose pose, double tolerance, List<string> evidence)
{
    /// <summary>A group or a mirror that scores less than this cannot be exact.</summary>
    public const double MinScore = 0.6;

    private const double PixelsPerSample = 1.6;
    private const int MirrorsTried = 2;

    /// <summary>Sampling explains this fraction of the contrast.</summary>
    private const double ContrastFraction = 0.06;

    /// <summary>The blur carries what is masked this many working pixels.</summary>
    private const double MaskReach = 4;

    /// <summary>Noise explains this many times its own standard deviation.</summary>
    private const double OverNoise = 6;

    /// <summary>The exact group of the image as it is.</summary>
    public static Group LargestExactGroup(
        AnalysisImage image, Detection detection, SearchRegion region, double tolerance, List<string> evidence)
    {
        Group AtMostHalfTurn(Disc disc)
        {
            var whole = new Pose(disc.Centre, disc.Radius);
            var pixels = WorkingCrop.AtFullSize(image, whole, region.Resolution);
            return new Exactness(image, pixels, whole, tolerance, evidence)
                .Largest(new Group(2), score: 0, within: Group.Circle);
        }

        if (!detection.IsNamed)
        {
            return Group.None;
        }

        if (detection.Exact is Group ofDrawing)
        {
            return ofDrawing;
        }

        // What is seen aslant can keep only a half turn and mirrors.
        Pose pose = detection.Pose;
        var exactness = new Exactness(image, detection.Crop, pose, tolerance, evidence);
        return pose.View.IsFrontal
            ? exactness.Largest(detection.Group, detection.Candidate.Score, within: detection.Group)
            : AtMostHalfTurn(detection.Blob?.Disc ?? new Disc(pose.Centre, pose.Radius));
    }

    private Group Largest(Group group, double score, Group within)
    {
        if (score >= MinScore && Holds(group))
        {
            return group;
        }

        int order = LargestOrder(group.Order == 0 ? OrderEstimate.Compute(crop, pose).Order : group.Order);
        using var scratch = Scratch.Open();
        foreach (MirrorPeak mirror in
            new MirrorCurve(RingSpectrum.Compute(crop.Contrast.Normalised, pose), order).Peaks(MirrorsTried))
        {
            var mirrored = new Group(order, mirror.Axis);
            if (mirror.Correlation >= MinScore && within.Contains(mirrored) && Holds(mirrored))
            {
                return mirrored;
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
        var twins = new RayTwins(pose, group, PixelsPerSample * crop.Scale);
        PolarGrid grid = twins.Sample(crop.Contrast.Smooth);
        CorrectLighting(grid, twins);
        (float darkest, float lightest) = twins.Consensus(grid, Statistic.Mean).AsPlane().Range();
        TwinComparison comparison = Compare(grid, twins);
        double residual = RelativeResidual(comparison, crop.Contrast.Noise, ContrastFraction * (lightest - darkest));
        if (residual > 1)
        {
            evidence.Add(Invariant($"{group.Name} is not exact: its worst place is off by {residual:F2} times ")
                + "what noise and sampling explain.");
            return false;
        }

        if (ChromaResidual(twins) > 1)
        {
            evidence.Add($"{group.Name} is not exact: it holds in grey, but not in colour.");
            return false;
        }

        double error = NegentropyError(grid, twins);
        string outcome = error <= tolerance ? "exact" : "not exact";
        evidence.Add(Invariant($"{group.Name} is {outcome}: every place fits ({residual:F2} of the allowance)")
            + Invariant($", and its negentropy is {error:P1} from the baseline."));
        return error <= tolerance;
    }

    /// <summary>
    /// Uneven light is no asymmetry. A ramp on a noiseless figure before a flat backdrop is painted, and is one.
    /// </summary>
    private void CorrectLighting(PolarGrid grid, RayTwins twins)
    {
        if (image.Backdrop is null || crop.Contrast.Noise > image.QuantisationStep)
        {
            FlatField.Correct(grid, twins.Consensus(grid, Statistic.Mean), 1);
        }
    }

    private double ChromaResidual(RayTwins twins)
    {
        double ResidualOf(PixelPlane chroma)
        {
            // JPEG stores chroma at half the resolution, so it is compared at a coarser blur.
            PixelPlane smooth = Blur.Gaussian(chroma, 2);
            PolarGrid grid = twins.Sample(smooth);
            CorrectLighting(grid, twins);
            return RelativeResidual(Compare(grid, twins), ContrastNormalisation.EstimateNoise(smooth), ContrastFraction);
        }

        return image.ReadChroma(crop.Contrast.Smooth.Window).Select(ResidualOf).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// Masked samples are left out of the comparison, and then replaced in the grid by the mean of their twins.
    /// </summary>
    private TwinComparison Compare(PolarGrid grid, RayTwins twins)
    {
        double resolution = Math.Max(crop.Scale, image.Enlargement);
        if (image.ReadMask(crop.Plane.Window, MaskReach * resolution) is not PixelPlane mask)
        {
            return new([grid.AsPlane()], twins, Statistic.Mean, resolution);
        }

        PixelPlane observed = ImageMask.AsNaN(grid.AsPlane(), twins.Sample(mask).AsPlane());
        var comparison = new TwinComparison([observed], twins, Statistic.Mean, resolution);
        ImageMask.Impute(grid.AsPlane(), observed, comparison.Consensus[0]);
        return comparison;
    }

    /// <summary>The largest residual, over what noise and sampling explain.</summary>
    private double RelativeResidual(TwinComparison comparison, double noise, double floor)
    {
        double deviation = Math.Sqrt(comparison.Gain) * Math.Max(noise, 0.3 * image.QuantisationStep);
        return comparison.Residual.Range().High / Math.Max(floor + (OverNoise * deviation), 1e-9);
    }

    /// <summary>The paper's test, on the evenly lit grid: for the rotation nearest to a half one, and for the mirror.</summary>
    private static double NegentropyError(PolarGrid grid, RayTwins twins)
    {
        double baseline = AveragingKernel.RotatedNegentropy(AveragingKernel.SubtractMean(grid), grid, 0);
        double rotated = AveragingKernel.RotatedNegentropy(grid, grid, twins.Order / 2 * (grid.Angles / twins.Order));
        double mirrored = twins.IsMirrored ? AveragingKernel.ReflectedNegentropy(grid, grid.Angles - 1) : baseline;
        return Math.Max(Negentropy.RelativeError(rotated, baseline), Negentropy.RelativeError(mirrored, baseline));
    }
}
