using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Finds a part as a subject on the background, and fits that to the design whatever its shape.</summary>
internal class SubjectLocator : Locator
{
    /// <summary>A subject with this correlation lines up with the design.</summary>
    public const double GoodFit = 0.6;

    /// <summary>A subject is tried at its own size if that is within this factor of the design's.</summary>
    private const double SizeRange = 1.6;

    public static SubjectLocator Instance { get; } = new();

    public override Placing Best(Scene scene, Design design)
    {
        IEnumerable<Placing> placings =
            scene.Things.Where(thing => FitsInSize(thing, design)).Select(thing => Place(scene, design, thing));
        Placing[] outlined = [.. placings.OrderByDescending(placing => placing.Correlation)];
        if (outlined is [Placing best, ..] && (!LinesUp || best.Correlation >= GoodFit))
        {
            return best;
        }

        // An outline misleads where the part has the colour of the belt and seems to be in pieces. Correlation does not.
        return outlined.Append(design.Registration.Find(scene.Picture)).OrderByDescending(placing => placing.Correlation).First();
    }

    public override List<Placing> Find(Scene scene, Design design)
    {
        List<Placing> found = [Best(scene, design)];
        foreach (Subject part in Unclaimed(scene, design, found))
        {
            found.Add(Place(scene, design, part));
        }

        return found;
    }

    public override bool Covers(Design design, Placing placing, Subject thing) =>
        LinesUp && thing.ReachIn(placing.Pose) <= design.Cells.Extent * placing.Pose.Radius
        && design.IsNearPart(placing.ToPart(thing.Inertia.Centre));

    /// <summary>The placing of a part that fills about this disc.</summary>
    protected virtual Placing Fit(GreyPicture picture, Registration registration, Disc disc) =>
        registration.Settle(picture, registration.Rough(picture, disc.Centre, disc.Radius));

    private static bool FitsInSize(Subject thing, Design design) =>
        SizeRange * thing.Disc.Radius > design.Pose.Radius
        && thing.Solidity >= Scene.LeastSolidity
        && Math.Abs(Math.Log(thing.Body.Radius / design.Pose.Radius)) < Math.Log(SizeRange);

    private Placing Place(Scene scene, Design design, Subject part)
    {
        Disc start = FitsInSize(part, design) ? part.Body : part.Disc with { Radius = design.Pose.Radius };
        return Fit(scene.Picture, design.Registration, start);
    }
}
