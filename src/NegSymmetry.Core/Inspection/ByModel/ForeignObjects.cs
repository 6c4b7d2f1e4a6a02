using NegSymmetry.Models;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>What lies in a frame besides the whole parts of a model.</summary>
/// <param name="scene">The frame.</param>
/// <param name="model">The model.</param>
/// <param name="found">All that was taken for a part, whole or not.</param>
internal sealed class ForeignObjects(Scene scene, PartModel model, List<Placing> found)
{
    /// <summary>A thing with less than this share of the area of the part beside it is a fragment.</summary>
    private const double FragmentShare = 0.65;

    private readonly List<Subject> _things = model.KnowsSubjects
        ? model.Surroundings.UnknownIn(scene, model.Design, found)
        : scene.Cut.FindAll(thing => !found.Exists(part => IsAt(part, thing)));

    /// <summary>Where the things are that the frame cuts, and that may be the next parts on the belt.</summary>
    public IEnumerable<Point> Cut => _things.Where(MayBeNextPart).Select(thing => thing.Disc.Centre);

    /// <summary>The parts with fragments named as such, and then each other thing.</summary>
    public List<Assessment> AddedTo(List<Assessment> parts)
    {
        if (!model.KnowsSubjects)
        {
            return parts;
        }

        double AreaOf(Assessment part) => scene.SubjectAt(part.Pose)?.Area ?? 0;
        bool IsFragment(Assessment part) =>
            part.Mismatch == InspectionReason.NoPart || (part.Deviation > 1 && AreaOf(part) < FragmentShare * parts.Max(AreaOf));
        return
        [
            .. parts.Select(part => IsFragment(part) ? Assessment.Foreign(part.Pose) : part),
            .. _things.Where(thing => !MayBeNextPart(thing)).Select(thing => Assessment.Foreign(thing.Ellipse)),
        ];
    }

    private static bool IsAt(Placing part, Subject thing) =>
        part.Pose.Centre.DistanceTo(thing.Disc.Centre) < 1.5 * part.Pose.Radius;

    private bool MayBeNextPart(Subject thing) =>
        thing.Disc.Radius < 1.2 * model.Design.Pose.Radius && thing.LengthAlong(scene.Picture) > 0;
}
