using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Names the group at a pose, and says how much evidence it has.</summary>
internal static class Judge
{
    /// <summary>A thing is round if at least this share of its power is in circles.</summary>
    public const double RoundScore = 0.8;

    /// <summary>An order is raised to a multiple that loses at most this share of its score: five lug nuts do not halve ten spokes.</summary>
    private const double MinorDetail = 0.1, MinorDetailWhenClean = 0.04;

    /// <summary>A pattern has a mirror if it correlates this well with its image. A cleaner pattern must come closer, by the second times its score.</summary>
    private const double PatternMirror = 0.75, CleanerMirror = 0.2;

    /// <summary>Photographs are full of bars and corners, so a search of one finds half turns far more often than the statistic expects.</summary>
    private const double HalfTurnShare = 0.45;

    /// <summary>A count is in doubt if the harmonic next to it has this share of its power.</summary>
    private const double RivalShare = 0.5;

    /// <summary>The score from which an order is beyond doubt. Chance gives a low order more.</summary>
    public static double ClearScore(int order) => 0.55 + (0.4 / order);

    /// <summary>The group of an order, with mirrors if its pattern has them, and how that pattern correlates with its mirror image.</summary>
    public static (Group Group, double Correlation) GroupOf(RingSpectrum spectrum, Harmonics harmonics, int order)
    {
        // The noise under a pattern has no mirror, so the correlation is taken over the pattern's own power.
        Mirror mirror = new MirrorCurve(spectrum, order).Best();
        (double excess, double floor) = harmonics.On(order);
        bool mirrored = excess > 0 && mirror.Correlation * (excess + floor) / excess >= PatternMirror + (CleanerMirror * harmonics.Score(order));
        return (new Group(order, mirrored ? mirror.Axis : null), mirror.Correlation);
    }

    /// <summary>The best of the rotations, the single mirror and the circle.</summary>
    public static Candidate At(Closeup closeup, Proposal proposal, Pose pose)
    {
        using var scratch = Scratch.Open();
        RingSpectrum spectrum = closeup.Spectrum(pose);
        var reading = new Reading(pose, closeup.HarmonicsOf(spectrum), closeup.SamplesIn(pose));

        // On N rays, order N - K looks like order K. If the pixels could hold that many teeth, more rays must tell them apart.
        int rays = spectrum.Grid.Angles;
        if (reading.Evidence > 0 && rays - reading.Order <= Math.PI * pose.Radius / closeup.Scale)
        {
            spectrum = new RingSpectrum(PolarGrid.Sample(closeup.Plane, pose, spectrum.Rings, 2 * rays));
            reading = new Reading(pose, closeup.HarmonicsOf(spectrum), reading.Samples);
        }

        double charge = Significance.Charge(reading.Samples, proposal.Tries, pose.View), circleScore = reading.Harmonics.CircleScore;
        var circle = new Candidate(proposal, pose, Group.Circle, circleScore, reading.CircleEvidence - charge)
        {
            Samples = reading.Samples,
            CircleScore = circleScore,
            CircleEvidence = Math.Max(0, reading.CircleEvidence - charge),
        };

        Candidate best = Rotation(spectrum, reading, circle, charge);

        // A disc that was found by a search has had too many tries at a single mirror, which has a proposer of its own.
        if (pose.View.IsFrontal && !proposal.IsSearched)
        {
            Mirror mirror = new MirrorCurve(spectrum, 1).Best();
            double evidence = Significance.Evidence(mirror.Correlation, 0.5, reading.AngularSamples) - charge;
            best = best.Or(circle with { Group = new Group(1, mirror.Axis), Score = mirror.Correlation, Evidence = evidence }, Significance.DefaultLevel);
        }

        bool isRound = circleScore >= RoundScore && !closeup.IsCoarse;
        return isRound ? best.Or(circle, Significance.DefaultLevel) : best;
    }

    private static Candidate Rotation(RingSpectrum spectrum, Reading reading, Candidate circle, double charge)
    {
        Harmonics harmonics = reading.Harmonics;
        int order = Raised(harmonics, reading.Order);
        double score = harmonics.Score(order), evidence = Math.Max(reading.Evidence, reading.EvidenceOf(order));

        (Group group, double correlation) = GroupOf(spectrum, harmonics, order);
        if (group.Axis is not null)
        {
            // The mirrors double the group. Their angle is one more thing that was tried.
            (double excess, double floor) = harmonics.On(order);
            double chance = harmonics.Chance(order) / 2, kept = (excess + floor) / harmonics.Angular * (1 + correlation) / 2;
            double doubled = Significance.Evidence((kept - chance) / (1 - chance), chance, reading.AngularSamples);
            evidence = Math.Max(evidence, doubled - Significance.ChargeForOrder(order) - (Math.Log(1 + reading.AngularSamples) / 2));
        }

        return circle with
        {
            Group = group,
            Score = score,
            Evidence = (order == 2 && circle.Proposal.IsSearched ? HalfTurnShare * evidence : evidence) - charge,
            IsInDoubt = order > 8 && Math.Max(harmonics[order - 1], harmonics[order + 1]) > RivalShare * harmonics[order],
        };
    }

    private static int Raised(Harmonics harmonics, int order)
    {
        double score = harmonics.Score(order), least = score * (1 - Scalar.Clamp((1 - score) / 2, MinorDetailWhenClean, MinorDetail));
        int multiple = score > 0 ? harmonics.HighestOrder / order * order : order;
        while (multiple > order && harmonics.Score(multiple) < least)
        {
            multiple -= order;
        }

        return multiple;
    }
}
