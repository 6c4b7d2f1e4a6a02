using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>What the search says of a part that a model is to learn.</summary>
internal sealed record PartSurvey(Pose Pose, Group Group, IReadOnlyList<DesignRing> Rings)
{
    /// <summary>
    /// A part lies in the middle of its patch. Something that is found further off than this, in radii, is another object.
    /// </summary>
    private const double FurthestCentre = 0.2;

    /// <summary>A symmetry with less than this fraction of its blob's radius is that of a piece of it.</summary>
    private const double WholeFraction = 0.9;

    /// <summary>A blob with this aspect is round.</summary>
    private const double RoundAspect = 0.88;

    /// <summary>Whether it is beyond doubt round, or of an order above 2.</summary>
    public bool IsClear { get; private init; }

    /// <summary>The main part of an image, without its rings. Null if it has none, and the caller has not placed it.</summary>
    public static PartSurvey? Survey(Scene scene, SearchRegion region)
    {
        var detection = new SymmetryDetector(scene, region with { InnerRadius = 0 }, []).Detect();

        // A count of lobes, a mirror or a half turn gives no centre that is the same from one image to the next.
        bool hasRings = detection.Group.Order is 0 or > 2 && detection.Candidate.Proposal.Kind != ProposalKind.Lobes;
        Pose? pose = IsPlaced(region) ? detection.Extent : hasRings ? Covering(detection, scene.MainPart) : null;
        bool isClear = hasRings && detection.Candidate.Score >= Candidate.ClearScore;
        return pose is null || detection.IsBlank ? null : new PartSurvey(pose.Value, detection.Group, []) { IsClear = isClear };
    }

    /// <summary>
    /// The part in a patch, with its rings. Where the caller placed it, or the search finds another object, the patch's pose
    /// stands.
    /// </summary>
    public static PartSurvey SurveyPatch(Patch patch, SearchRegion region, Locator locator)
    {
        AnalysisImage image = AnalysisImage.FromPlane(patch.Brightness);
        SearchRegion whole = new(FindsCentre: true, region.Resolution);
        var scene = new Scene(image);
        var detection = new SymmetryDetector(scene, whole, []).Detect();
        if (!locator.IsRound)
        {
            // The median of parts that tumble is a blur, and so looks round.
            return new PartSurvey(patch.Match.Pose, detection.Group.Order is 1 or 2 ? detection.Group : Group.None, []);
        }

        bool isInMiddle = detection.Pose.Centre.DistanceTo(patch.Middle) < FurthestCentre * patch.Radius;
        bool isPart = detection.Group.Order != 1 && isInMiddle;
        Pose? found = isPart && !IsPlaced(region) ? Covering(detection, scene.MainPart) : null;
        Pose pose = (found ?? patch.Match.Pose) with { View = default };

        List<Candidate> rings = RingSegmentation.Segment(image, pose, whole with { FindsCentre = false }, 0, []);
        DesignRing RingOf(Candidate ring) => new(
            ring.Pose.InnerRadius / pose.Radius, ring.Pose.Radius / pose.Radius, ring.Group.LargestSubgroupUpTo(Group.MostOrder));
        return new PartSurvey(pose, detection.Group.LargestSubgroupUpTo(Group.MostOrder), rings.ConvertAll(RingOf));
    }

    /// <summary>
    /// The pose of a symmetry out to its blob's contour, as for the bore of a nut. Null if the blob does not go round it.
    /// </summary>
    private static Pose? Covering(Detection detection, Blob? main)
    {
        Pose pose = detection.Extent;
        if (main is null || !ConvexHull.Contains(main.Hull, pose.Centre))
        {
            return pose;
        }

        Disc body = main.Body;
        bool isRound = main.MomentEllipse.View.Aspect > RoundAspect;
        if (pose.Radius < WholeFraction * body.Radius)
        {
            bool goesRound = isRound && pose.Centre.DistanceTo(body.Centre) < FurthestCentre * body.Radius;
            return goesRound ? new Pose(pose.Centre, body.Radius) : null;
        }

        // Any rectangle is a square seen aslant.
        return isRound || detection.Group.Order is 0 or > 4 ? pose : null;
    }

    public static bool IsPlaced(SearchRegion region) => !region.FindsCentre || region.OuterRadius is not null;
}
