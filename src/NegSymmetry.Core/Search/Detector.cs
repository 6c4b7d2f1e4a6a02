using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// The way through the search. <see cref="Searcher"/> enters candidates in a <see cref="Contest"/>, which chooses one of them or
/// none, and <see cref="Sharpener"/> refits that one at full size.
/// </summary>
internal sealed class Detector(Scene scene, Region region, List<string> evidence)
{
    /// <summary>A pattern may lie this many working pixels from a given centre and still be named.</summary>
    private const double NearMiss = 2.5;

    private readonly Searcher _searcher = new(scene, region);

    private GreyPicture Picture => scene.Picture;

    /// <summary>The symmetry of what a picture shows.</summary>
    public Detection OfPicture()
    {
        bool searches = region.FindsCentre && !Picture.IsConstant;
        Detection found = searches ? AtFullSize(_searcher.OfPicture()) : At(region.Fixed(Picture));
        bool isBlank = !ShowsPattern(found) && Blankness.IsBlank(Picture.Stored);
        return isBlank ? found with { Group = Group.None, Exact = null, IsBlank = true } : found;
    }

    /// <summary>The pattern of one subject, whatever is beside it.</summary>
    public Detection OfPart(Subject part) => AtFullSize(_searcher.OfPart(part));

    /// <summary>Each part of a picture, or each separate symmetry of a scene, in reading order. There is at least one.</summary>
    /// <param name="scene">The picture.</param>
    /// <param name="region">Where to look.</param>
    /// <param name="describe">Turns a detection and its evidence into a result. Its pixels are let go afterwards.</param>
    public static List<T> OfEach<T>(Scene scene, Region region, Func<Detection, List<string>, T> describe)
    {
        T Describe(Func<Detector, Detection> detect)
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            return describe(detect(new Detector(scene, region, evidence)), evidence);
        }

        bool searches = region.FindsCentre && !scene.Picture.IsConstant;
        if (searches && scene.Parts.Count > 1)
        {
            return scene.Parts.ConvertAll(part => Describe(detector => detector.OfPart(part)));
        }

        // One part with a symmetry of its own is the one result. Otherwise its details, or those of the scene, are listed.
        bool isNamed = true;
        T whole = Describe(detector =>
        {
            Detection found = detector.OfPicture();
            isNamed = found.IsNamed || found.IsBlank;
            return found;
        });
        bool hasDetails = searches && (!isNamed || (scene.Parts.Count == 0 && !scene.IsDrawing));
        List<Choice> details = hasDetails ? new Searcher(scene, region).Details() : [];
        return details.Count <= (isNamed ? 1 : 0)
            ? [whole]
            : ReadingOrder.Of(details, each => new Disc(each.Candidate.Pose.Centre, each.Candidate.Pose.Radius))
                .ConvertAll(each => Describe(detector => detector.AtFullSize(each, Group.None)));
    }

    private Detection AtFullSize(Contest contest)
    {
        evidence.AddRange(contest.Describe());
        Detection found = AtFullSize(contest.Decide(), contest.Exact);
        bool hasPixelTest = !region.IsConfined && (scene.IsDrawing || !contest.AllowsNone);
        return hasPixelTest ? found with { Exact = contest.Exact } : found;
    }

    private Detection AtFullSize(Choice choice, Group exact)
    {
        Candidate rough = region.IsConfined ? choice.Candidate : CandidateOf(choice);
        (Candidate candidate, Closeup closeup) = new Sharpener(Picture, region).Sharpen(rough, exact);
        evidence.Add(choice.IsNamed ? $"At full size: {candidate}" : FormattableString.Invariant($"{choice.OfNone:P0}: None."));

        double radius = candidate.Proposal.Subject is null
            ? candidate.Pose.Radius
            : Rim.Of(closeup.Relief.Smooth, candidate.Covering.Pose, candidate.Group.Order);
        if (!region.IsConfined)
        {
            return Decided(candidate, closeup, radius, choice);
        }

        // The whole part gave the centre and the view. The ring that the caller asked for gives the group.
        Pose pose = region.Confine(Picture, candidate.Pose);
        Detection ring = At(pose);
        return ring with
        {
            Candidate = ring.Candidate with { Proposal = candidate.Proposal },
            Radius = region.OuterRadius is null ? Math.Max(radius, pose.InnerRadius + 1) : pose.Radius,
            WholeRadius = radius,
        };
    }

    /// <summary>The symmetry at a pose that the caller gave, or confined.</summary>
    private Detection At(Pose pose)
    {
        var closeup = Closeup.AtFullSize(Picture, pose, region.Resolution);
        if (region.IsConfined)
        {
            Candidate ring = new RingJudge(Picture, closeup, pose).At(pose, region.FindsCentre);
            evidence.Add(ring.ToString());
            return Decided(ring, closeup, pose.Radius, choice: null);
        }

        // An icon that sits a pixel off is named as a person would name it, but is scored where it was asked for.
        var proposal = new Proposal(pose, "the options", 1);
        var estimate = OrderEstimate.Of(closeup, pose);
        Pose moved = new PoseFitter(Picture, closeup, staysInFrame: false).Follow(estimate, Freedom.Centre).Pose;
        Reading here = Judge.At(closeup, proposal, pose);
        double miss = moved.Centre.DistanceTo(pose.Centre) / Math.Max(closeup.Scale, Picture.Enlargement);
        bool isNearMiss = here.Rotation.Score < Candidate.ClearScore && miss <= NearMiss;
        IEnumerable<Candidate> candidates = isNearMiss ? here.All.Append(Judge.At(closeup, proposal, moved).Rotation) : here.All;
        Contest contest = _searcher.Among(candidates, Scope.Within(pose));
        evidence.AddRange(contest.Describe());

        Choice choice = contest.Decide();
        Candidate found = CandidateOf(choice);
        double score = found.Pose == pose ? found.Score : estimate.Harmonics.Score(found.Group.Order);
        return Decided(found with { Pose = pose, Score = score }, closeup, pose.Radius, choice);
    }

    /// <summary>A symmetry that is there, but lost to None, is no evidence about the picture.</summary>
    private Candidate CandidateOf(Choice choice) =>
        choice.IsNamed || choice.Candidate.PValue > region.RoughLevel ? choice.Candidate : choice.Candidate with { Evidence = 0 };

    private Detection Decided(Candidate candidate, Closeup closeup, double radius, Choice? choice)
    {
        bool isNamed = choice?.IsNamed != false && region.Accepts(candidate);
        return new Detection(candidate, isNamed ? candidate.Group : Group.None, closeup, radius) { Choice = choice };
    }

    /// <summary>Noise has no symmetry, but the steps of a noise-free ramp can have one of a low order.</summary>
    private bool ShowsPattern(Detection found) =>
        found is { IsNamed: true, Group.Order: > 0, Candidate: { Score: >= Exactness.LeastScore, Strip: null } }
        && (found.Group.Order > 4 || found.Closeup.Relief.Noise > Picture.Quantum);
}
