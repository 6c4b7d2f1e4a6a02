using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The candidates at one pose, one for each kind of symmetry.</summary>
/// <param name="Rotation">The order with most evidence, with its mirrors if it has them.</param>
/// <param name="Mirror">The best single mirror. None is looked for aslant.</param>
/// <param name="Circle">The circle.</param>
internal sealed record PoseCandidates(Candidate Rotation, Candidate? Mirror, Candidate Circle)
{
    public IEnumerable<Candidate> All => Mirror is null ? [Rotation, Circle] : [Rotation, Mirror, Circle];
}

/// <summary>Estimates the groups at a pose from its ring spectrum, with the score and the evidence of each.</summary>
internal static class GroupEstimator
{
    /// <summary>
    /// An order is raised to a multiple that loses at most this fraction of its score, so that ten spokes with five bolts are of
    /// order 10.
    /// </summary>
    public const double MinorDetail = 0.07;

    /// <summary>A pattern has a mirror if it correlates this well with its image.</summary>
    public const double PatternMirror = 0.9;

    /// <summary>
    /// The fraction of its evidence that a searched half turn keeps. Photographs are full of bars and corners, so a search finds
    /// half turns far more often than the statistic expects.
    /// </summary>
    private const double HalfTurnShare = 0.45;

    /// <summary>A count of teeth is in doubt if the harmonic next to it has this fraction of its power.</summary>
    private const double RivalFraction = 0.5;

    public static PoseCandidates Estimate(WorkingCrop crop, Proposal proposal, Pose pose)
    {
        using var scratch = Scratch.Open();
        (RingSpectrum spectrum, OrderEstimate estimate) = Read(crop, pose);
        double penalty = Significance.SearchPenalty(estimate.Samples, proposal.Tries, pose.View);
        var circle = new Candidate(
            proposal, pose, Group.Circle, estimate.Harmonics.CircleScore, estimate.CircleEvidence - penalty)
        {
            Samples = estimate.Samples,
            CircleScore = estimate.Harmonics.CircleScore,
            CircleEvidence = Math.Max(0, estimate.CircleEvidence - penalty),
        };

        // A disc that was found by a search has had too many tries at a single mirror, which has a proposer of its own.
        Candidate? mirror = null;
        if (pose.View.IsFrontal && proposal.Kind != ProposalKind.Searched)
        {
            (double axis, double correlation) = new MirrorCurve(spectrum, 1).Best();
            double evidence = Significance.Evidence(correlation, 0.5, estimate.AngularSamples) - penalty;
            mirror = circle with { Group = new Group(1, axis), Score = correlation, Evidence = evidence };
        }

        return new PoseCandidates(Rotation(spectrum, estimate, circle, penalty), mirror, circle);
    }

    /// <summary>
    /// The group of an order, with mirrors if its pattern has them, and that pattern's correlation with its image.
    /// </summary>
    public static (Group Group, double Correlation) GroupOf(RingSpectrum spectrum, AngularSpectrum harmonics, int order)
    {
        // The noise under a pattern has no mirror, so the correlation is taken over the pattern's own power.
        MirrorPeak mirror = new MirrorCurve(spectrum, order).Best();
        (double excess, double floor) = harmonics.PowerOnMultiples(order);
        bool mirrored = excess > 0 && mirror.Correlation * (excess + floor) / excess >= PatternMirror;
        return (new Group(order, mirrored ? mirror.Axis : null), mirror.Correlation);
    }

    private static (RingSpectrum Spectrum, OrderEstimate Estimate) Read(WorkingCrop crop, Pose pose)
    {
        RingSpectrum spectrum = crop.Spectrum(pose);
        var estimate = new OrderEstimate(pose, crop.HarmonicsOf(spectrum), crop.SamplesIn(pose));

        // On N rays, order N − K aliases to order K. If the pixels could hold that many teeth, more rays must tell them apart.
        int rays = spectrum.Grid.Angles;
        if (estimate.Evidence > 0 && rays - estimate.Order <= Math.PI * pose.Radius / crop.Scale)
        {
            spectrum = new RingSpectrum(PolarGrid.Sample(crop.Plane, pose, spectrum.Rings, 2 * rays));
            estimate = new OrderEstimate(pose, crop.HarmonicsOf(spectrum), estimate.Samples);
        }

        return (spectrum, estimate);
    }

    private static Candidate Rotation(RingSpectrum spectrum, OrderEstimate estimate, Candidate circle, double penalty)
    {
        AngularSpectrum harmonics = estimate.Harmonics;
        int order = RaisedOrder(harmonics, estimate.Order);
        order = estimate.IsPromising ? RingOrder.Restrict(spectrum, harmonics, order) : order;
        double evidence = Math.Max(estimate.Evidence, estimate.EvidenceOf(order));
        (Group group, double correlation) = GroupOf(spectrum, harmonics, order);
        if (group.Axis is not null)
        {
            evidence = Math.Max(evidence, EvidenceWithMirrors(estimate, order, correlation));
        }

        bool isSearchedHalfTurn = order == 2 && circle.Proposal.Kind == ProposalKind.Searched;
        double rival = Math.Max(harmonics[order - 1], harmonics[order + 1]);
        return circle with
        {
            Group = group,
            Score = harmonics.Score(order),
            Evidence = (isSearchedHalfTurn ? HalfTurnShare * evidence : evidence) - penalty,
            IsInDoubt = order > 8 && rival > RivalFraction * harmonics[order],
        };
    }

    /// <summary>Mirrors double the group. Their angle is one more parameter to penalise.</summary>
    private static double EvidenceWithMirrors(OrderEstimate estimate, int order, double correlation)
    {
        (double excess, double floor) = estimate.Harmonics.PowerOnMultiples(order);
        double chance = estimate.Harmonics.Chance(order) / 2;
        double kept = (excess + floor) / estimate.Harmonics.AngularPower * (1 + correlation) / 2;
        return Significance.Evidence((kept - chance) / (1 - chance), chance, estimate.AngularSamples)
            - Significance.OrderPenalty(order)
            - Significance.ParameterPenalty(estimate.AngularSamples);
    }

    /// <summary>The largest multiple of an order that loses only minor details.</summary>
    public static int RaisedOrder(AngularSpectrum harmonics, int order)
    {
        double min = harmonics.Score(order) * (1 - MinorDetail);
        int multiple = min > 0 ? harmonics.HighestOrder / order * order : order;
        while (multiple > order && harmonics.Score(multiple) < min)
        {
            multiple -= order;
        }

        return multiple;
    }
}
