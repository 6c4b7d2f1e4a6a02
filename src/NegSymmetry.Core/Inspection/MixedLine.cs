using NegSymmetry.Geometry;

namespace NegSymmetry.Inspection;

/// <summary>Joins the verdicts of several models on one frame, so that each part has that of its own model.</summary>
internal static class MixedLine
{
    /// <summary>The rank of a verdict on a thing that is not at all like the model's part.</summary>
    private const int Unmatched = 3;

    /// <param name="ofEach">The verdicts of each model.</param>
    public static List<Verdict> Of(IReadOnlyList<List<Verdict>> ofEach)
    {
        IEnumerable<Verdict> all = ofEach.SelectMany((verdicts, model) => verdicts.Select(each => each with { Model = model }));
        var chosen = new List<Verdict>();
        foreach (Verdict verdict in all.OrderBy(Rank).ThenBy(each => each.Deviation))
        {
            // A model that matches no part may be of another station, and what it takes for foreign may be a fixture.
            bool knowsFrame = chosen.Count == 0
                || (Rank(verdict) < Unmatched && verdict.Reason != InspectionReason.StationChanged)
                || chosen.Exists(other => other.Model == verdict.Model);
            if (knowsFrame && !chosen.Exists(other => other.Model != verdict.Model && Covers(other, verdict)))
            {
                chosen.Add(verdict);
            }
        }

        return ReadingOrder.Of(chosen, verdict => new Disc(verdict.Pose.Centre, verdict.Pose.Radius));
    }

    private static int Rank(Verdict verdict) => verdict.Reason switch
    {
        InspectionReason.Passed => 0,
        InspectionReason.WrongSize or InspectionReason.WrongOrder or InspectionReason.WrongHand => 2,
        InspectionReason.NoPart or InspectionReason.Blank or InspectionReason.ForeignObject => Unmatched,
        _ => 1,
    };

    /// <summary>Whether two verdicts are on one part. What another model takes for foreign may be only a piece of it.</summary>
    private static bool Covers(Verdict chosen, Verdict other) =>
        chosen.Pose.Centre.DistanceTo(other.Pose.Centre) < (Rank(other) < Unmatched ? 0.7 : 1.1) * chosen.Pose.Radius;
}
