using NegSymmetry.Models;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>What lies in a frame besides the whole parts of a model.</summary>
/// <param name="scene">The frame.</param>
/// <param name="model">The model.</param>
/// <param name="found">All that was taken for a part, whole or not.</param>
internal sealed class ForeignObjects(Scene scene, PartModel model, List<PartMatch> found)
{
    /// <summary>An object with less than this fraction of the area of the part beside it is a fragment.</summary>
    private const double FragmentFraction = 0.65;

    private readonly List<Blob> _blobs = model.KnowsBlobs
        ? model.Surroundings.UnknownIn(scene, model.Design, found)
        : scene.CutParts.FindAll(blob => !found.Exists(part => IsAt(part, blob)));

    /// <summary>Where the objects are that the frame cuts, and that may be the next parts on the belt.</summary>
    public IEnumerable<Point> Cut => _blobs.Where(MayBeNextPart).Select(blob => blob.Disc.Centre);

    /// <summary>The parts with fragments named as such, and then each other object.</summary>
    public List<Assessment> AddedTo(List<Assessment> parts)
    {
        if (!model.KnowsBlobs)
        {
            return parts;
        }

        double AreaOf(Assessment part) => scene.BlobAt(part.Pose)?.Area ?? 0;
        bool IsFragment(Assessment part) =>
            part.Mismatch == InspectionReason.NoPart
                || (part.Deviation > 1 && AreaOf(part) < FragmentFraction * parts.Max(AreaOf));
        return
        [
            .. parts.Select(part => IsFragment(part) ? Assessment.Foreign(part.Pose) : part),
            .. _blobs.Where(blob => !MayBeNextPart(blob)).Select(blob => Assessment.Foreign(blob.Ellipse)),
        ];
    }

    private static bool IsAt(PartMatch part, Blob blob) =>
        part.Pose.Centre.DistanceTo(blob.Disc.Centre) < 1.5 * part.Pose.Radius;

    private bool MayBeNextPart(Blob blob) =>
        blob.Disc.Radius < 1.2 * model.Design.Pose.Radius && blob.LengthAlong(scene.Image) > 0;
}
