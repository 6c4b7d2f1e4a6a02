using NegSymmetry.Geometry;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Gauging;

/// <summary>Finds the parts of a frame that are to be measured.</summary>
internal static class FrameGauging
{
    /// <summary>The widest part, with a warning if there are others. A ruler beside it may be longer.</summary>
    public static Measurement Widest(Scene scene, Region region, Optics optics)
    {
        if (scene.Parts.Count < 2)
        {
            return Of(scene, region, optics)[0];
        }

        Measurement main = Of(scene, region, optics, scene.Parts.OrderByDescending(part => part.HalfWidth).First());
        main.Warnings.Add(FormattableString.Invariant($"This is the widest of {scene.Parts.Count} parts. -All measures each."));
        return main;
    }

    /// <summary>Each part in reading order. There is always at least one result.</summary>
    public static List<Measurement> Of(Scene scene, Region region, Optics optics)
    {
        Region.RequireSize(scene.Picture);
        if (scene.Parts.Count > 0)
        {
            return scene.Parts.ConvertAll(part => Of(scene, region, optics, part));
        }

        // On a busy background the part is found by its symmetry.
        Detection found = new Detector(scene, region, []).OfPicture();
        var disc = new Disc(found.Pose.Centre, found.Radius);
        return
        [
            scene.HasCutSubject ? Measurement.Refused(disc, Gauger.CutOff)
            : found.Group.Order == 1 ? Measurement.Refused(disc, "No part was found to measure.")
            : Gauger.Of(scene.Picture, disc, () => found.Group.Order, optics),
        ];
    }

    /// <summary>The whole part about a centre, whatever region of it was inspected.</summary>
    public static Measurement Around(Point centre, Scene scene, Region region, Optics optics)
    {
        var whole = new Region(FindsCentre: true, region.Resolution);
        return scene.Parts.Find(part => Hull.Contains(part.Hull, centre)) is Subject own
            ? Of(scene, whole, optics, own)
            : Widest(scene, whole, optics);
    }

    private static Measurement Of(Scene scene, Region region, Optics optics, Subject part) =>
        Gauger.Of(scene.Picture, part.Disc, () => new Detector(scene, region, []).OfPart(part).Group.Order, optics);
}
