using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// The way through the search. <see cref="Searcher"/> ranks candidates on small copies, <see cref="Sharpener"/> looks at
/// the best at full size, and its p-value decides whether it is accepted.
/// </summary>
internal sealed class Detector(GreyPicture picture, Region region, List<string> evidence)
{
    /// <summary>A pattern may lie so many working pixels from a given centre and still be named.</summary>
    private const double NearMiss = 2.5;

    /// <summary>The symmetry of one outline, or of the whole picture.</summary>
    public static Detection Detect(GreyPicture picture, Region region, List<string> evidence, Outline? outline = null)
    {
        var detector = new Detector(picture, region, evidence);
        Detection found = region.FindsCentre && !picture.IsConstant
            ? detector.AtFullSize(new Searcher(picture, region, evidence).Best(outline))
            : detector.At(region.Fixed(picture));
        bool isBlank = outline is null && !detector.ShowsPattern(found) && Blankness.IsBlank(picture);
        return isBlank ? found with { Group = Group.None, IsBlank = true } : found;
    }

    /// <summary>Each part of a picture, or each separate symmetry of a scene, in reading order. There is at least one.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="region">Where to look.</param>
    /// <param name="describe">Turns a detection and its evidence into a result. Its pixels are let go afterwards.</param>
    public static List<T> DetectAll<T>(GreyPicture picture, Region region, Func<Detection, List<string>, T> describe)
    {
        T Describe(Func<List<string>, Detection> detect, bool isOneOfSeveral = true)
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            return describe(detect(evidence) with { IsOneOfSeveral = isOneOfSeveral }, evidence);
        }

        if (region.FindsCentre && !picture.IsConstant)
        {
            List<Outline> parts = Parts.Of(picture).Whole;
            if (parts.Count > 1)
            {
                return parts.ConvertAll(part => Describe(evidence => Detect(picture, region, evidence, part)));
            }

            if (parts.Count == 0 && new Searcher(picture, region, []).Separate() is { Count: > 1 } separate)
            {
                return Parts.InReadingOrder(separate, each => new Disc(each.Pose.Centre, each.Pose.Radius))
                    .ConvertAll(each => Describe(evidence => new Detector(picture, region, evidence).AtFullSize(each)));
            }
        }

        return [Describe(evidence => Detect(picture, region, evidence), isOneOfSeveral: false)];
    }

    private Detection AtFullSize(Candidate rough)
    {
        (Candidate candidate, Closeup closeup) = new Sharpener(picture, region).Sharpen(rough);
        evidence.Add($"At full size: {candidate}");

        Pose pose = candidate.Pose;
        double radius = candidate.Proposal.Outline is Outline outline
            ? Rim.Of(closeup.Relief.Smooth, pose with { Radius = outline.ReachIn(pose) }, candidate.Group.Order)
            : pose.Radius;
        if (!region.IsConfined)
        {
            return Decided(candidate, closeup, radius);
        }

        // The whole part gave the centre and the view. The ring that the caller asked for gives the group.
        Detection ring = At(region.Confine(picture, candidate.Pose));
        return ring with
        {
            Candidate = ring.Candidate with { Proposal = candidate.Proposal },
            Radius = region.OuterRadius ?? Math.Max(radius, region.InnerRadius + 1),
            WholeRadius = radius,
        };
    }

    /// <summary>The symmetry at a pose that the caller gave, or confined.</summary>
    private Detection At(Pose pose)
    {
        var closeup = Closeup.AtFullSize(picture, pose, region.Resolution);
        Candidate candidate = region.IsConfined
            ? new RingJudge(picture, closeup, pose).At(pose, region.FindsCentre)
            : Unmoved(closeup, pose);
        evidence.Add(candidate.ToString());
        return Decided(candidate, closeup, pose.Radius);
    }

    /// <summary>An icon that sits a pixel off is named as a person would name it, but is scored where it was asked for.</summary>
    private Candidate Unmoved(Closeup closeup, Pose pose)
    {
        static bool IsPlainRotation(Candidate candidate) => candidate is { Group.Order: > 1, Score: >= Candidate.ClearScore };

        var proposal = new Proposal(pose, "the options", 1);
        Candidate here = Judge.At(closeup, proposal, pose);
        if (IsPlainRotation(here))
        {
            return here;
        }

        var estimate = OrderEstimate.Of(closeup, pose);
        Pose moved = new PoseFitter(picture, closeup, staysInFrame: false).Follow(estimate, Freedom.Centre).Pose;
        Candidate near = Judge.At(closeup, proposal, moved);
        bool isNearMiss = IsPlainRotation(near) && moved.Centre.DistanceTo(pose.Centre) <= NearMiss * closeup.Scale;
        return isNearMiss ? near with { Pose = pose, Score = estimate.Harmonics.Score(near.Group.Order) } : here;
    }

    private Detection Decided(Candidate candidate, Closeup closeup, double radius) =>
        new(candidate, region.Accepts(candidate) ? candidate.Group : Group.None, closeup, radius);

    /// <summary>Noise has no symmetry, but the steps of a noise-free ramp can have one of a low order.</summary>
    private bool ShowsPattern(Detection found) =>
        found is { IsNamed: true, Group.Order: > 0, Candidate.Score: >= Exactness.LeastScore }
        && (found.Group.Order > 4 || found.Closeup.Relief.Noise > picture.Quantum);
}
