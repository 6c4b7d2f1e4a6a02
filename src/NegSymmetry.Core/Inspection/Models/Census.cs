using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>Everything in a frame that is to be judged against a model.</summary>
/// <param name="Placings">The parts in reading order. There is at least one, even if nothing is like the model.</param>
/// <param name="Cut">Where the neighbours are that the frame cuts.</param>
internal sealed record Census(List<Placing> Placings, List<Point> Cut)
{
    /// <summary>A further place is a part if it has this share of the best one's likeness.</summary>
    private const double LikenessShare = 0.7;

    /// <summary>Parts lie at least this many radii apart, even when they touch or their teeth mesh.</summary>
    private const double Apart = 1.5;

    /// <summary>
    /// An outline that is not like the model is a broken part if it has this share of the radius. A smaller one is dirt.
    /// </summary>
    private const double FragmentShare = 0.5;

    public static Census Of(Scene scene, PartModel model)
    {
        GreyPicture picture = scene.Picture;
        Registration registration = model.Design.Registration;
        double radius = model.Design.Pose.Radius;
        Placing best = registration.Find(picture);
        List<Placing> found = [best];
        bool IsNew(Point centre) => !found.Exists(placing => placing.Pose.Centre.DistanceTo(centre) < Apart * radius);

        // A frame that has no room for a second part needs no further search.
        (double x, double y) = best.Pose.Centre;
        double room = Math.Max(Math.Max(x, picture.Width - x), Math.Max(y, picture.Height - y));
        if (room < Apart * radius)
        {
            return new Census(found, []);
        }

        // Likeness finds parts that touch, and outlines find those that are too broken to be alike.
        double least = Math.Max(DesignFit.LeastLikeness, LikenessShare * best.Likeness);
        foreach (Placing rough in registration.Alike(picture))
        {
            bool isWorthSettling = rough.Likeness >= least && IsNew(rough.Pose.Centre);
            if (isWorthSettling && registration.Settle(picture, rough) is var placing && placing.Likeness >= least)
            {
                found.Add(placing);
            }
        }

        foreach (Subject outline in scene.Parts)
        {
            bool isLargeEnough = outline.Disc.Radius >= FragmentShare * radius;
            if (isLargeEnough && IsNew(outline.Disc.Centre) && !found.Exists(placing => Covers(outline, placing)))
            {
                found.Add(registration.Settle(picture, registration.Rough(picture, outline.Disc.Centre, radius)));
            }
        }

        List<Placing> whole = found.FindAll(placing => !model.Frame.Cuts(picture, placing.Pose));
        if (whole.Count == 0)
        {
            return new Census([best], []);
        }

        List<Point> cut = [.. found.Except(whole).Select(placing => placing.Pose.Centre)];
        cut.AddRange(scene.Cut
            .Where(outline => IsNew(outline.Disc.Centre) && outline.Disc.Radius < 1.2 * radius)
            .Select(outline => outline.Disc.Centre));
        return new Census(ReadingOrder.Of(whole, placing => new Disc(placing.Pose.Centre, placing.Pose.Radius)), cut);
    }

    private static bool Covers(Subject outline, Placing placing) =>
        outline.Disc.Centre.DistanceTo(placing.Pose.Centre) < outline.Disc.Radius;
}
