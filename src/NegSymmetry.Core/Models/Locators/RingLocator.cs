using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Finds a part by the circles and patterns about its centre, which look the same however it is turned.</summary>
internal sealed class RingLocator : Locator
{
    /// <summary>A further place is a part if it has this share of the best one's correlation.</summary>
    private const double ShareOfBest = 0.7;

    /// <summary>Round parts lie at least this many radii apart, even when they touch or their teeth mesh.</summary>
    private const double Apart = 1.5;

    public static RingLocator Instance { get; } = new();

    public override bool IsRound => true;

    protected override double CorrelationFloor => 0.3;

    public override Placing Best(Scene scene, Design design) => design.Registration.Find(scene.Picture);

    /// <summary>Correlation finds parts that touch, and outlines find those that are too broken to correlate.</summary>
    public override List<Placing> Find(Scene scene, Design design)
    {
        (GreyPicture picture, Registration registration, double radius) =
            (scene.Picture, design.Registration, design.Pose.Radius);
        List<Placing> found = [Best(scene, design)];
        (double x, double y) = found[0].Pose.Centre;
        if (Math.Max(Math.Max(x, picture.Width - x), Math.Max(y, picture.Height - y)) < Apart * radius)
        {
            return found;
        }

        bool IsNew(Point centre) => !found.Exists(other => other.Pose.Centre.DistanceTo(centre) < Apart * radius);
        double least = Math.Max(CorrelationFloor, ShareOfBest * found[0].Correlation);
        foreach (Placing rough in registration.Alike(picture, IsNew))
        {
            bool isWorthSettling = rough.Correlation >= least && IsNew(rough.Pose.Centre);
            if (isWorthSettling && registration.Settle(picture, rough) is var placing && placing.Correlation >= least)
            {
                found.Add(placing);
            }
        }

        foreach (Subject part in Unclaimed(scene, design, found).Where(part => IsNew(part.Disc.Centre)))
        {
            found.Add(registration.Settle(picture, registration.Rough(picture, part.Disc.Centre, radius)));
        }

        return found;
    }
}
