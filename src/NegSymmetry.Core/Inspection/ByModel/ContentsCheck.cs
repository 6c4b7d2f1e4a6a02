using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Compares the loose objects in a frame with the classes and counts that the good images had.</summary>
internal static class ContentsCheck
{
    /// <summary>An assessment of each object that does not belong, or else one of the frame if any is missing.</summary>
    public static IEnumerable<Assessment> Assess(Scene scene, Contents? contents)
    {
        (List<Blob> surplus, int missing) = contents?.Compare(scene) ?? ([], 0);
        if (surplus.Count + missing == 0)
        {
            return [];
        }

        var frame = new Pose(scene.Image.Middle, scene.Image.DistanceToFrame(scene.Image.Middle));
        string warning = Invariant($"Good pictures hold {contents!.Count} loose things. ")
            + Invariant($"Of those this one lacks {missing}, and it holds {surplus.Count} that do not belong.");
        return surplus.Select(blob => new Pose(blob.Disc.Centre, blob.Disc.Radius)).DefaultIfEmpty(frame)
            .Select(pose => Assessment.Absent(InspectionReason.WrongContents, pose).Warned(warning));
    }
}
