using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>What a picture is of: the candidate that the search or the caller's region leads to, seen at full size.</summary>
/// <param name="Candidate">The best candidate, even if it is not significant.</param>
/// <param name="Group">Its group, or none if it is not.</param>
/// <param name="Closeup">Its pixels.</param>
/// <param name="Radius">The radius to report: the object's own, without the margin that the pose has around it.</param>
internal sealed record Subject(Candidate Candidate, Group Group, Closeup Closeup, double Radius)
{
    /// <summary>The working diameter at which a plain rim is read again, in case it has teeth too fine to have shown.</summary>
    private const int FinestResolution = 800;

    /// <summary>An order above this share of the working diameter may be an alias of a higher one.</summary>
    private const double SafeOrderShare = 0.4;

    /// <summary>A pattern may lie so many working pixels from a given centre and still be named.</summary>
    private const double NearMiss = 2.5;

    /// <summary>Teeth that the search has missed are at most so many working pixels deep.</summary>
    private const double RimDepth = 3;

    public Pose Pose => Candidate.Pose;

    /// <summary>The pose without its margin, and at least a pixel wide.</summary>
    public Pose Extent => Pose with { Radius = Math.Max(Radius, Pose.InnerRadius + 1) };

    public Outline? Outline => Candidate.Proposal.Outline;

    public bool IsNamed => Group.Type != SymmetryType.None;

    /// <summary>Whether the picture shows nothing at all.</summary>
    public bool IsBlank { get; init; }

    /// <summary>The radius of the whole part, even where the caller confined the region to less of it.</summary>
    public double WholeRadius { get; init; } = Radius;

    /// <summary>The subject of one outline, or of the whole picture.</summary>
    public static Subject Of(GreyPicture picture, Region region, List<string> evidence, Outline? outline = null)
    {
        Subject subject = !region.FindsCentre || picture.IsConstant
            ? At(picture, region.Fixed(picture), region, evidence)
            : Of(picture, new Searcher(picture, region, evidence).Finalists(outline), region, evidence);

        // Noise has no symmetry, but the steps of a noise-free ramp can have one of a low order.
        bool patterned = subject is { Candidate.Score: >= Exactness.LeastScore, Group.Order: > 0, IsNamed: true }
            && (subject.Group.Order > 4 || subject.Closeup.Relief.Noise > picture.Quantum);
        return patterned || outline is not null || !Blankness.IsBlank(picture) ? subject : subject with { Group = Group.None, IsBlank = true };
    }

    /// <summary>Each part of a picture, or each separate symmetry of a scene, in reading order. There is always at least one.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="region">Where to look.</param>
    /// <param name="describe">Turns a subject and its evidence into a result. Its pixels are let go afterwards.</param>
    public static List<T> All<T>(GreyPicture picture, Region region, Func<Subject, List<string>, T> describe)
    {
        T Describe(Func<List<string>, Subject> find)
        {
            using var scratch = Scratch.Open();
            var evidence = new List<string>();
            return describe(find(evidence), evidence);
        }

        if (!region.FindsCentre || picture.IsConstant)
        {
            return [Describe(evidence => Of(picture, region, evidence))];
        }

        List<Outline> parts = Parts.Of(picture).Whole;
        List<Candidate> separate = parts.Count > 0 ? [] : new Searcher(picture, region, []).Separate();
        return parts.Count > 1 ? parts.ConvertAll(part => Describe(evidence => Of(picture, region, evidence, part)))
            : separate.Count > 1 ? Parts.InReadingOrder(separate, each => new Disc(each.Pose.Centre, each.Pose.Radius)).ConvertAll(each => Describe(evidence => Of(picture, [each], region, evidence)))
            : [Describe(evidence => Of(picture, region, evidence))];
    }

    /// <summary>The best of some rough candidates at full size.</summary>
    private static Subject Of(GreyPicture picture, List<Candidate> finalists, Region region, List<string> evidence)
    {
        (Candidate candidate, Closeup closeup) = finalists
            .Select(rough => AtFullSize(picture, rough, region))
            .Where((each, i) => i == 0 || each.Candidate.Group.Order > 2)
            .OrderByDescending(each => each.Candidate.RankAt(region.Level))
            .First();
        evidence.Add($"At full size: {candidate}");

        double radius = candidate.Proposal.Outline is Outline outline
            ? Rim.Of(closeup.Relief.Smooth, candidate.Pose with { Radius = outline.ReachIn(candidate.Pose) }, candidate.Group.Order)
            : candidate.Pose.Radius;
        if (!region.IsConfined)
        {
            return new Subject(candidate, Accepted(candidate, region), closeup, radius);
        }

        Subject ring = At(picture, region.Confine(picture, candidate.Pose), region, evidence);
        Candidate confined = ring.Candidate with { Proposal = candidate.Proposal };
        return ring with { Candidate = confined, Radius = region.OuterRadius ?? Math.Max(radius, region.InnerRadius + 1), WholeRadius = radius };
    }

    private static (Candidate Candidate, Closeup Closeup) AtFullSize(GreyPicture picture, Candidate rough, Region region)
    {
        var refiner = new Refiner(picture, rough.Proposal, region);
        bool promising = rough.Evidence > 0 || (rough.CircleEvidence > 0 && rough.Group.Order != 1);
        var closeup = Closeup.Of(picture, Covering(rough).Pose, promising ? region.Resolution / 2.0 : Closeup.Medium, 0.08);
        if (rough is { Group.Order: > 1, Score: >= Refiner.NearlyExact, Proposal.Outline: null, Evidence: > Significance.BeyondDoubt })
        {
            closeup.Assume(rough.Samples);
        }

        Candidate candidate = promising ? refiner.Sharpen(Covering(rough), closeup) : rough;

        bool mayHideTeeth = candidate.Group.Order == 0 || candidate.Group.Order > SafeOrderShare * region.Resolution || (candidate.IsInDoubt && candidate.CircleEvidence > 0);
        if (mayHideTeeth && !region.KeepsResolution && region.Resolution < FinestResolution && closeup.Scale > 1)
        {
            var finest = Closeup.Of(picture, candidate.Pose, FinestResolution / 2, 0.08);
            Candidate toothed = refiner.Sharpen(candidate with { Evidence = 0 }, finest);
            (candidate, closeup) = toothed.Group.Order > 8 && toothed.PValue <= region.Level ? (toothed, finest) : (candidate, closeup);
        }

        return (candidate.Group.Order == 0 ? WithFineTeeth(candidate, closeup, region) : candidate, closeup);
    }

    /// <summary>Teeth of a few pixels hold little of a disc's power, but nearly all that varies along its rim.</summary>
    private static Candidate WithFineTeeth(Candidate disc, Closeup closeup, Region region)
    {
        double rim = Rim.Of(closeup.Relief.Smooth, disc.Pose), depth = Math.Min(rim / 2, RimDepth * closeup.Scale);
        Candidate teeth = Judge.At(closeup.Unsmoothed(), disc.Proposal, disc.Pose with { Radius = rim + (depth / 2), InnerRadius = rim - depth });
        bool areClear = teeth.Group.Order > Spacing.LeastTeeth && teeth.Score >= Judge.ClearScore(teeth.Group.Order) && teeth.PValue <= region.Level;
        return areClear ? teeth with { Pose = disc.Pose } : disc;
    }

    /// <summary>The candidate with a radius that takes in its outline, so that teeth on the rim are not missed.</summary>
    private static Candidate Covering(Candidate candidate)
    {
        Pose pose = candidate.Pose;
        double reach = candidate.Proposal.Outline?.ReachIn(pose) ?? pose.Radius;
        return reach < 1.15 * pose.Radius ? candidate with { Pose = pose with { Radius = reach } } : candidate;
    }

    private static Group Accepted(Candidate candidate, Region region) => candidate.PValue <= region.Level ? candidate.Group : Group.None;

    /// <summary>The subject at a pose that the caller gave, or confined.</summary>
    private static Subject At(GreyPicture picture, Pose pose, Region region, List<string> evidence)
    {
        var closeup = Closeup.Of(picture, pose, region.Resolution / 2.0, 0.08);
        Candidate candidate = region.IsConfined ? new RingJudge(picture, closeup, pose).At(pose, region.FindsCentre) : Unmoved(picture, closeup, pose);
        evidence.Add(candidate.ToString());
        return new Subject(candidate, Accepted(candidate, region), closeup, pose.Radius);
    }

    /// <summary>An icon that sits a pixel off is still named as a person would name it, but is scored where it was asked for.</summary>
    private static Candidate Unmoved(GreyPicture picture, Closeup closeup, Pose pose)
    {
        var proposal = new Proposal(pose, "the options", 1);
        Candidate here = Judge.At(closeup, proposal, pose);
        if (here.Score >= Refiner.ClearScore && here.Group.Order > 1)
        {
            return here;
        }

        var reading = Reading.Of(closeup, pose);
        Candidate near = Judge.At(closeup, proposal, new Climber(picture, closeup, staysInFrame: false).Follow(reading, Freedom.Centre).Pose);
        bool isNear = near.Score >= Refiner.ClearScore && near.Group.Order > 1 && near.Pose.Centre.DistanceTo(pose.Centre) <= NearMiss * closeup.Scale;
        return isNear ? near with { Pose = pose, Score = reading.Harmonics.Score(near.Group.Order) } : here;
    }
}
