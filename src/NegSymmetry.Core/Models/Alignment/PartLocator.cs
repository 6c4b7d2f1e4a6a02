using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Finds the parts of a design in a frame.</summary>
internal sealed class PartLocator(Scene scene, Design design)
{
    /// <summary>A subject with this correlation lines up with the design.</summary>
    public const double LinesUp = 0.6;

    /// <summary>A further place is a part if it has this share of the best one's correlation.</summary>
    private const double CorrelationShare = 0.7;

    /// <summary>It has at least this correlation.</summary>
    private const double LeastCorrelation = 0.3;

    /// <summary>Round parts lie at least this many radii apart, even when they touch or their teeth mesh.</summary>
    private const double Apart = 1.5;

    /// <summary>A subject with this share of the radius is judged as a part, however unlike one it is.</summary>
    private const double FragmentShare = 0.5;

    /// <summary>A subject is tried at its own size if that is within this factor of the design's.</summary>
    private const double SizeRange = 1.6;

    private GreyPicture Picture => scene.Picture;

    private Registration Registration => design.Registration;

    /// <summary>The place that is most like the design, even if it is not much like it.</summary>
    public Placing Best()
    {
        if (design.Anchor == Anchor.Frame)
        {
            return Registration.Hold(Picture, Picture.Middle);
        }

        List<Subject> subjects = design.Anchor == Anchor.Rings ? [] : scene.Things.FindAll(FitsInSize);
        Placing[] outlined = [.. subjects.Select(Place).OrderByDescending(placing => placing.Correlation)];
        if (outlined is [Placing best, ..] && (design.Anchor == Anchor.Outline || best.Correlation >= LinesUp))
        {
            return best;
        }

        // An outline misleads where the part has the colour of the belt and seems to be in pieces. Correlation does not.
        return outlined.Append(Registration.Find(Picture)).OrderByDescending(placing => placing.Correlation).First();
    }

    /// <summary>All that is to be judged as a part, the best place first.</summary>
    public List<Placing> All()
    {
        List<Placing> found = [Best()];
        (double x, double y) = found[0].Pose.Centre;
        double radius = design.Pose.Radius, room = Math.Max(Math.Max(x, Picture.Width - x), Math.Max(y, Picture.Height - y));
        bool isRound = design.Anchor == Anchor.Rings;
        if (design.Anchor == Anchor.Frame || (isRound && room < Apart * radius))
        {
            return found;
        }

        // Correlation finds parts that touch, and outlines find those that are too broken to be alike.
        bool IsNew(Point centre) => !isRound || !found.Exists(other => other.Pose.Centre.DistanceTo(centre) < Apart * radius);
        double least = Math.Max(LeastCorrelation, CorrelationShare * found[0].Correlation);
        foreach (Placing rough in isRound ? Registration.Alike(Picture) : [])
        {
            bool isWorthSettling = rough.Correlation >= least && IsNew(rough.Pose.Centre);
            if (isWorthSettling && Registration.Settle(Picture, rough) is var placing && placing.Correlation >= least)
            {
                found.Add(placing);
            }
        }

        foreach (Subject part in scene.Parts.Where(part => part.Disc.Radius >= FragmentShare * radius))
        {
            bool IsOf(Placing placing) => Hull.Contains(part.Hull, placing.Pose.Centre) || design.Covers(placing, part);
            if (IsNew(part.Disc.Centre) && !found.Exists(IsOf))
            {
                found.Add(Place(part));
            }
        }

        return found;
    }

    private bool FitsInSize(Subject thing) =>
        SizeRange * thing.Disc.Radius > design.Pose.Radius
        && thing.Solidity >= Scene.LeastSolidity
        && Math.Abs(Math.Log(thing.Body.Radius / design.Pose.Radius)) < Math.Log(SizeRange);

    private Placing Place(Subject part)
    {
        bool givesSize = design.Anchor != Anchor.Rings && FitsInSize(part);
        Disc start = givesSize ? part.Body : part.Disc with { Radius = design.Pose.Radius };
        return design.Anchor == Anchor.Outline
            ? Registration.Turned(Picture, start)
            : Registration.Settle(Picture, Registration.Rough(Picture, start.Centre, start.Radius));
    }
}
