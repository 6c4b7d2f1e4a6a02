using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Holds the loose things in a frame to the kinds and numbers that the good pictures had.</summary>
internal static class ContentsCheck
{
    /// <summary>An assessment of each thing that does not belong, or else one of the frame if any is missing.</summary>
    public static IEnumerable<Assessment> Of(Scene scene, Contents? contents)
    {
        (List<Subject> surplus, int missing) = contents?.Compare(scene) ?? ([], 0);
        if (surplus.Count + missing == 0)
        {
            return [];
        }

        var frame = new Pose(scene.Picture.Middle, scene.Picture.RoomAround(scene.Picture.Middle));
        string warning = Invariant($"Good pictures hold {contents!.Count} loose things. ")
            + Invariant($"Of those this one lacks {missing}, and it holds {surplus.Count} that do not belong.");
        return surplus.Select(thing => new Pose(thing.Disc.Centre, thing.Disc.Radius)).DefaultIfEmpty(frame)
            .Select(pose => Assessment.Absent(InspectionReason.WrongContents, pose).Warned(warning));
    }
}
