using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;

namespace NegSymmetry.Models;

/// <summary>What the search says of a part that a model is to learn.</summary>
internal sealed record PartSurvey(Pose Pose, Group Group, IReadOnlyList<DesignRing> Rings)
{
    /// <summary>The main part of a picture, without its rings. Null if it shows none.</summary>
    public static PartSurvey? Of(GreyPicture picture, RegionOptions region)
    {
        var subject = Subject.Of(picture, region, 384, []);
        bool found = region.IsPlaced || subject.Match.IsNamed || subject.Object is not null;
        return subject.IsBlank || !found ? null : new PartSurvey(subject.Extent with { InnerRadius = 0 }, subject.Match.Group, []);
    }

    /// <summary>The part in a patch, with its rings. Where the search finds another thing, the patch's own pose stands.</summary>
    public static PartSurvey OfPatch(Patch patch, bool keepsPose)
    {
        PixelPlane grey = patch.Brightness;
        var picture = new GreyPicture(Picture.FromGrey(grey.Values, grey.Width, grey.Height), CancellationToken.None);
        var subject = Subject.Of(picture, new SymmetryOptions(), 384, []);
        Pose pose = patch.Placing.Pose;
        if (!keepsPose && subject.Match.IsNamed && subject.Match.Group.Order != 1 && subject.Pose.Centre.DistanceTo(patch.Middle) < 0.2 * patch.Radius)
        {
            pose = subject.Extent;
        }

        var rings = RingFinder.Find(picture, new SymmetryOptions { Center = pose.Centre, OuterRadius = pose.Radius, MaxOrder = 360 }).Rings;
        return new PartSurvey(pose, subject.Match.Group, [.. rings.Select(r => new DesignRing(r.InnerRadius / pose.Radius, r.OuterRadius / pose.Radius, new Group(r.Order, r.TiltAngle is double t ? Scalar.Radians(t) : null)))]);
    }
}
