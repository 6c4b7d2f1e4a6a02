using NegSymmetry.Geometry;
using NegSymmetry.Models;

namespace NegSymmetry.Inspection;

/// <summary>Finds the model of each part in a frame, and judges the part by that one.</summary>
/// <param name="inspections">The frame as each model sees it.</param>
/// <param name="limits">The largest deviation that passes under each.</param>
internal sealed class MixedLine(IReadOnlyList<ModelInspection> inspections, IReadOnlyList<double> limits)
{
    /// <summary>The ranks of a part of another size, order or hand than the model's, and of one not at all like it.</summary>
    private const int Similar = 2, Unmatched = 3;

    private readonly Dictionary<int, List<Assessment>> _assessed = [];

    /// <summary>
    /// Locating a part is quick, and finding out why it does not fit a model is slow. So the models judge in the order of their
    /// correlation, and only while they match something that has not passed. What is then left unexplained is shown to them all.
    /// </summary>
    public List<Assessment> Assess()
    {
        List<Placing>[] matches = [.. inspections.Select(inspection => inspection.Matches())];
        int[] models = [.. Enumerable.Range(0, inspections.Count)];
        foreach (int model in models.OrderByDescending(each => matches[each].Max(match => (double?)match.Correlation)))
        {
            List<Assessment> passed = [.. _assessed.Values.SelectMany(parts => parts).Where(part => Rank(part) == 0)];
            if (!matches[model].TrueForAll(match => passed.Exists(part => IsSamePart(part.Pose, match.Pose))))
            {
                Judge(model);
            }
        }

        if (_assessed.Count == 0 || Joined().Exists(part => Rank(part) >= Similar))
        {
            Array.ForEach([.. models.Except(_assessed.Keys)], Judge);
        }

        return Joined();
    }

    private static bool IsSamePart(Pose chosen, Pose other) => chosen.Centre.DistanceTo(other.Centre) < 0.7 * chosen.Radius;

    private void Judge(int model) =>
        _assessed[model] = inspections[model].Assess().ConvertAll(part => part with { Model = model });

    private List<Assessment> Joined()
    {
        var chosen = new List<Assessment>();
        foreach (Assessment part in _assessed.Values.SelectMany(parts => parts).OrderBy(Rank).ThenBy(each => each.Deviation))
        {
            // A model that matches no part may be of another station, and what it takes for foreign may be a fixture.
            bool knowsFrame = chosen.Count == 0
                || (Rank(part) < Unmatched && part.Mismatch != InspectionReason.StationChanged)
                || chosen.Exists(other => other.Model == part.Model);
            if (knowsFrame && !chosen.Exists(other => other.Model != part.Model && Covers(other, part)))
            {
                chosen.Add(part);
            }
        }

        return ReadingOrder.Of(chosen, part => new Disc(part.Pose.Centre, part.Pose.Radius));
    }

    private int Rank(Assessment part) => Decision.ReasonOf(part, Math.Min(1, limits[part.Model])) switch
    {
        InspectionReason.Passed => 0,
        InspectionReason.WrongSize or InspectionReason.WrongOrder or InspectionReason.WrongHand => Similar,
        InspectionReason.NoPart or InspectionReason.Blank or InspectionReason.ForeignObject => Unmatched,
        _ => 1,
    };

    /// <summary>
    /// Whether two assessments are of one part. What another model takes for foreign may be only a piece of it.
    /// </summary>
    private bool Covers(Assessment chosen, Assessment other) => Rank(other) < Unmatched
        ? IsSamePart(chosen.Pose, other.Pose)
        : chosen.Pose.Centre.DistanceTo(other.Pose.Centre) < 1.1 * chosen.Pose.Radius;
}
