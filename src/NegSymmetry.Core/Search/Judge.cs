using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The three kinds of symmetry that one pose may have.</summary>
/// <param name="Rotation">The order with most evidence, with its mirrors if it has them.</param>
/// <param name="Mirror">The best single mirror. None is looked for aslant.</param>
/// <param name="Circle">The circle.</param>
internal sealed record Reading(Candidate Rotation, Candidate? Mirror, Candidate Circle)
{
    public IEnumerable<Candidate> All => Mirror is null ? [Rotation, Circle] : [Rotation, Mirror, Circle];
}

/// <summary>Reads the groups at a pose, and says how much evidence each has.</summary>
internal static class Judge
{
    /// <summary>
    /// An order is raised to a multiple that loses at most this share of its score: five lug nuts do not halve ten spokes.
    /// </summary>
    public const double MinorDetail = 0.07;

    /// <summary>A pattern has a mirror if it correlates this well with its image.</summary>
    public const double PatternMirror = 0.9;

    /// <summary>
    /// The share of its evidence that a searched half turn keeps. Photographs are full of bars and corners, so a search
    /// finds half turns far more often than the statistic expects.
    /// </summary>
    private const double HalfTurnShare = 0.45;

    /// <summary>A count of teeth is in doubt if the harmonic next to it has this share of its power.</summary>
    private const double RivalShare = 0.5;

    public static Reading At(Closeup closeup, Proposal proposal, Pose pose)
    {
        using var scratch = Scratch.Open();
        (RingSpectrum spectrum, OrderEstimate estimate) = Read(closeup, pose);
        double charge = Significance.Charge(estimate.Samples, proposal.Tries, pose.View);
        var circle = new Candidate(proposal, pose, Group.Circle, estimate.Harmonics.CircleScore, estimate.CircleEvidence - charge)
        {
            Samples = estimate.Samples,
            CircleScore = estimate.Harmonics.CircleScore,
            CircleEvidence = Math.Max(0, estimate.CircleEvidence - charge),
        };

        // A disc that was found by a search has had too many tries at a single mirror, which has a proposer of its own.
        Candidate? mirror = null;
        if (pose.View.IsFrontal && !proposal.IsSearched)
        {
            (double axis, double correlation) = new MirrorCurve(spectrum, 1).Best();
            double evidence = Significance.Evidence(correlation, 0.5, estimate.AngularSamples) - charge;
            mirror = circle with { Group = new Group(1, axis), Score = correlation, Evidence = evidence };
        }

        return new Reading(Rotation(spectrum, estimate, circle, charge), mirror, circle);
    }

    /// <summary>
    /// The group of an order, with mirrors if its pattern has them, and that pattern's correlation with its image.
    /// </summary>
    public static (Group Group, double Correlation) GroupOf(RingSpectrum spectrum, Harmonics harmonics, int order)
    {
        // The noise under a pattern has no mirror, so the correlation is taken over the pattern's own power.
        Mirror mirror = new MirrorCurve(spectrum, order).Best();
        (double excess, double floor) = harmonics.On(order);
        bool mirrored = excess > 0 && mirror.Correlation * (excess + floor) / excess >= PatternMirror;
        return (new Group(order, mirrored ? mirror.Axis : null), mirror.Correlation);
    }

    private static (RingSpectrum Spectrum, OrderEstimate Estimate) Read(Closeup closeup, Pose pose)
    {
        RingSpectrum spectrum = closeup.Spectrum(pose);
        var estimate = new OrderEstimate(pose, closeup.HarmonicsOf(spectrum), closeup.SamplesIn(pose));

        // On N rays, order N - K looks like order K. If the pixels could hold that many teeth, more rays must tell them apart.
        int rays = spectrum.Grid.Angles;
        if (estimate.Evidence > 0 && rays - estimate.Order <= Math.PI * pose.Radius / closeup.Scale)
        {
            spectrum = new RingSpectrum(PolarGrid.Sample(closeup.Plane, pose, spectrum.Rings, 2 * rays));
            estimate = new OrderEstimate(pose, closeup.HarmonicsOf(spectrum), estimate.Samples);
        }

        return (spectrum, estimate);
    }

    private static Candidate Rotation(RingSpectrum spectrum, OrderEstimate estimate, Candidate circle, double charge)
    {
        Harmonics harmonics = estimate.Harmonics;
        int order = Raised(harmonics, estimate.Order);
        order = estimate.IsPromising ? RingOrder.Of(spectrum, harmonics, order) : order;
        double evidence = Math.Max(estimate.Evidence, estimate.EvidenceOf(order));
        (Group group, double correlation) = GroupOf(spectrum, harmonics, order);
        if (group.Axis is not null)
        {
            evidence = Math.Max(evidence, EvidenceWithMirrors(estimate, order, correlation));
        }

        double rival = Math.Max(harmonics[order - 1], harmonics[order + 1]);
        return circle with
        {
            Group = group,
            Score = harmonics.Score(order),
            Evidence = (order == 2 && circle.Proposal.IsSearched ? HalfTurnShare * evidence : evidence) - charge,
            IsInDoubt = order > 8 && rival > RivalShare * harmonics[order],
        };
    }

    /// <summary>The mirrors double the group. Their angle is one more thing that was tried.</summary>
    private static double EvidenceWithMirrors(OrderEstimate estimate, int order, double correlation)
    {
        (double excess, double floor) = estimate.Harmonics.On(order);
        double chance = estimate.Harmonics.Chance(order) / 2;
        double kept = (excess + floor) / estimate.Harmonics.Angular * (1 + correlation) / 2;
        return Significance.Evidence((kept - chance) / (1 - chance), chance, estimate.AngularSamples)
            - Significance.ChargeForOrder(order)
            - Significance.ChargeForTerm(estimate.AngularSamples);
    }

    /// <summary>The largest multiple of an order that loses only minor details.</summary>
    public static int Raised(Harmonics harmonics, int order)
    {
        double least = harmonics.Score(order) * (1 - MinorDetail);
        int multiple = least > 0 ? harmonics.HighestOrder / order * order : order;
        while (multiple > order && harmonics.Score(multiple) < least)
        {
            multiple -= order;
        }

        return multiple;
    }
}
