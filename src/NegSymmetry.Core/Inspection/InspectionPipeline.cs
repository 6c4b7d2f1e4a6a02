using NegSymmetry.Numerics;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>
/// The steps of every inspection: locate the parts, align and score each, and account for the rest of the frame. None of
/// them knows the limit, so a deviation cannot depend on it. <see cref="VerdictRule"/> takes the last step.
/// </summary>
/// <typeparam name="TPlace">Where a part is.</typeparam>
/// <typeparam name="TAligned">A part that is registered with its reference. It holds scratch memory.</typeparam>
internal abstract class InspectionPipeline<TPlace, TAligned>(Scene scene)
{
    protected Scene Scene => scene;

    /// <summary>An assessment of each object in the frame, the parts first and in reading order. There is at least one.</summary>
    public List<Assessment> Assess()
    {
        SearchRegion.RequireSize(scene.Image.Stored);
        (List<Assessment> all, List<Point> cut) = AccountForRest(Locate().ConvertAll(Assess));
        double toStored = 1.0 / scene.Image.Enlargement;
        if (cut.Count > 0)
        {
            IEnumerable<Point> stored = cut.Select(position => position.Scaled(toStored));
            string positions = string.Join(", ", stored.Select(position => Invariant($"({position.X:F0}, {position.Y:F0})")));
            all[0] = all[0].Warned($"What is only partly in view was left out, near {positions}.");
        }

        return all.ConvertAll(part => part.Scaled(toStored));
    }

    public Assessment Assess(TPlace position)
    {
        using var scratch = Scratch.Open();
        return Score(Align(position));
    }

    protected abstract List<TPlace> Locate();

    protected abstract TAligned Align(TPlace position);

    protected abstract Assessment Score(TAligned aligned);

    /// <summary>The parts with whatever else lies in the frame, and the places of neighbours that the frame cuts.</summary>
    protected abstract (List<Assessment> All, List<Point> Cut) AccountForRest(List<Assessment> parts);
}
