using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>What the search says of a part that a model is to learn.</summary>
internal sealed record PartSurvey(Pose Pose, Group Group, IReadOnlyList<DesignRing> Rings)
{
    /// <summary>
    /// A part lies in the middle of its patch. Something that is found further off than this, in radii, is another thing.
    /// </summary>
    private const double FurthestCentre = 0.2;

    /// <summary>Whether it is beyond doubt round, or of an order above 2.</summary>
    public bool IsClear { get; private init; }

    /// <summary>The main part of a picture, without its rings. Null if it shows none.</summary>
    public static PartSurvey? Of(Scene scene, Region region)
    {
        var detection = new Detector(scene, region with { InnerRadius = 0 }, []).OfPicture();
        bool found = IsPlaced(region) || detection.Group.Order != 1 || detection.Subject is not null;
        bool isClear = detection.Group.Order is 0 or > 2 && detection.Candidate.Score >= Candidate.ClearScore;
        return detection.IsBlank || !found ? null : new PartSurvey(detection.Extent, detection.Group, []) { IsClear = isClear };
    }

    /// <summary>
    /// The part in a patch, with its rings. Where the caller placed it, or the search finds another thing, the patch's pose
    /// stands.
    /// </summary>
    public static PartSurvey OfPatch(Patch patch, Region region)
    {
        GreyPicture picture = PictureOf(patch.Brightness);
        Region whole = new(FindsCentre: true, region.Resolution);
        var detection = new Detector(new Scene(picture), whole, []).OfPicture();
        bool isInMiddle = detection.Pose.Centre.DistanceTo(patch.Middle) < FurthestCentre * patch.Radius;
        bool isPart = detection.Group.Order != 1 && isInMiddle;
        Pose pose = isPart && !IsPlaced(region) ? detection.Extent with { View = default } : patch.Placing.Pose;

        List<Candidate> rings = RingFinder.Of(picture, pose, whole with { FindsCentre = false }, 0, []);
        DesignRing RingOf(Candidate ring) =>
            new(ring.Pose.InnerRadius / pose.Radius, ring.Pose.Radius / pose.Radius, ring.Group.Within(Group.MostOrder));
        return new PartSurvey(pose, detection.Group.Within(Group.MostOrder), rings.ConvertAll(RingOf));
    }

    public static GreyPicture PictureOf(PixelPlane grey) =>
        new(Picture.FromGrey(grey.Values, grey.Width, grey.Height), CancellationToken.None);

    private static bool IsPlaced(Region region) => !region.FindsCentre || region.OuterRadius is not null;
}
