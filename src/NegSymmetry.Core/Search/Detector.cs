using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// The way through the search. <see cref="Searcher"/> ranks candidates on small copies, <see cref="Sharpener"/> looks at
/// the best at full size, and its p-value decides whether it is accepted. <see cref="DrawingSearch"/> names a drawing.
/// </summary>
internal sealed class Detector(Scene scene, Region region, List<string> evidence)
{
    /// <summary>A pattern may lie so many working pixels from a given centre and still be named.</summary>
    private const double NearMiss = 2.5;

    /// <summary>What lies beside a subject with less than this share of a drawing's edges is dust.</summary>
    private const double DustShare = 0.05;

    private GreyPicture Picture => scene.Picture;

    private bool Searches => region.FindsCentre && !Picture.IsConstant;

    private bool NamesDrawing => scene.IsDrawing && !region.IsConfined;

    /// <summary>The symmetry of what a picture shows.</summary>
    public Detection OfPicture()
    {
        Detection found = !Searches ? At(region.Fixed(Picture))
            : !scene.IsDrawing ? OfPhotograph()
            : NamesDrawing ? OfDrawing(OfPart(MainOfDrawing()), scene.Whole, isAlone: true)
            : OfPart(MainOfDrawing());
        bool isBlank = !ShowsPattern(found) && Blankness.IsBlank(Picture);
        return isBlank ? found with { Group = Group.None, Exact = null, IsBlank = true } : found;
    }

    /// <summary>The pattern of one subject, or of the frame, whatever else is on it or beside it.</summary>
    public Detection OfPart(Subject? subject) => AtFullSize(new Searcher(scene, region, evidence).In(subject));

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
            return scene.Parts.ConvertAll(part => Describe(detector => detector.OfOneAmongOthers(part)));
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
        List<Candidate> details = hasDetails ? new Searcher(scene, region, []).Separate() : [];
        return details.Count <= (isNamed ? 1 : 0)
            ? [whole]
            : ReadingOrder.Of(details, each => new Disc(each.Pose.Centre, each.Pose.Radius))
                .ConvertAll(each => Describe(detector => detector.AtFullSize(each)));
    }

    private Detection OfPhotograph()
    {
        var searcher = new Searcher(scene, region, evidence);
        Candidate rough = searcher.Best();
        if (!rough.IsPattern && searcher.RoundPart is Candidate round && round != rough
            && AtFullSize(round) is { IsNamed: true, Candidate.IsPattern: true } toothed)
        {
            return toothed;
        }

        Detection found = AtFullSize(rough);

        // At full size another group may show, and that one too must be the picture's own.
        bool isNew = found.IsNamed && !region.IsConfined && (found.Group.Name != rough.Group.Name || !region.Accepts(rough));
        return isNew && !searcher.Relevance.NamesPicture(found.Candidate) ? found.Refused : found;
    }

    private Detection OfOneAmongOthers(Subject part) =>
        NamesDrawing ? OfDrawing(OfPart(part), part, isAlone: false) : OfPart(part);

    /// <summary>All that is drawn on a backdrop, without any dust beside it.</summary>
    private Subject? MainOfDrawing()
    {
        bool isOneThing = scene.Whole is Subject whole && scene.Things[0].Strength >= (1 - DustShare) * whole.Strength;
        return isOneThing ? scene.Things[0] : scene.Whole;
    }

    private Detection OfDrawing(Detection searched, Subject? subject, bool isAlone)
    {
        Candidate inGrey = searched.Candidate with { Group = searched.Group };

        // The search may have needed more pixels for fine teeth.
        int resolution = Math.Max(region.Resolution, (int)(2 * searched.Pose.Radius / searched.Closeup.Scale));
        (Candidate? named, Group exact) = new DrawingSearch(Picture, subject, isAlone, resolution, evidence).Name(inGrey);
        if (named is null)
        {
            return searched.Refused;
        }

        if (named == inGrey)
        {
            return searched with { Exact = exact };
        }

        var closeup = Closeup.AtFullSize(Picture, named.Pose, region.Resolution);
        return Decided(named, closeup, RadiusOf(named, closeup)) with { Exact = exact };
    }

    private static double RadiusOf(Candidate candidate, Closeup closeup) => candidate.Proposal.Subject is Subject subject
        ? Rim.Of(closeup.Relief.Smooth, candidate.Pose with { Radius = subject.ReachIn(candidate.Pose) }, candidate.Group.Order)
        : candidate.Pose.Radius;

    private Detection AtFullSize(Candidate rough)
    {
        (Candidate candidate, Closeup closeup) = new Sharpener(Picture, region).Sharpen(rough);
        evidence.Add($"At full size: {candidate}");

        double radius = RadiusOf(candidate, closeup);
        if (!region.IsConfined)
        {
            return Decided(candidate, closeup, radius);
        }

        // The whole part gave the centre and the view. The ring that the caller asked for gives the group.
        Detection ring = At(region.Confine(Picture, candidate.Pose));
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
        var closeup = Closeup.AtFullSize(Picture, pose, region.Resolution);
        Candidate candidate = region.IsConfined
            ? new RingJudge(Picture, closeup, pose).At(pose, region.FindsCentre)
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
        Pose moved = new PoseFitter(Picture, closeup, staysInFrame: false).Follow(estimate, Freedom.Centre).Pose;
        Candidate near = Judge.At(closeup, proposal, moved);
        bool isNearMiss = IsPlainRotation(near) && moved.Centre.DistanceTo(pose.Centre) <= NearMiss * closeup.Scale;
        return isNearMiss ? near with { Pose = pose, Score = estimate.Harmonics.Score(near.Group.Order) } : here;
    }

    private Detection Decided(Candidate candidate, Closeup closeup, double radius) =>
        new(candidate, region.Accepts(candidate) ? candidate.Group : Group.None, closeup, radius);

    /// <summary>Noise has no symmetry, but the steps of a noise-free ramp can have one of a low order.</summary>
    private bool ShowsPattern(Detection found) =>
        found is { IsNamed: true, Group.Order: > 0, Candidate.Score: >= Exactness.LeastScore }
        && (found.Group.Order > 4 || found.Closeup.Relief.Noise > Picture.Quantum);
}
