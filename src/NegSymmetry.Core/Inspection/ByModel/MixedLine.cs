using NegSymmetry.Geometry;

namespace NegSymmetry.Inspection;

/// <summary>Joins what several models measured in one frame, so that each part is judged by its own model.</summary>
internal static class MixedLine
{
    /// <summary>The rank of a thing that is not at all like the model's part.</summary>
    private const int Unmatched = 3;

    /// <param name="ofEach">What each model measured.</param>
    public static List<Assessment> Of(IReadOnlyList<List<Assessment>> ofEach)
    {
        IEnumerable<Assessment> all = ofEach.SelectMany((parts, model) => parts.Select(each => each with { Model = model }));
        var chosen = new List<Assessment>();
        foreach (Assessment part in all.OrderBy(Rank).ThenBy(each => each.Deviation))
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

    private static int Rank(Assessment part) => Decision.ReasonOf(part) switch
    {
        InspectionReason.Passed => 0,
        InspectionReason.WrongSize or InspectionReason.WrongOrder or InspectionReason.WrongHand => 2,
        InspectionReason.NoPart or InspectionReason.Blank or InspectionReason.ForeignObject => Unmatched,
        _ => 1,
    };

    /// <summary>
    /// Whether two assessments are of one part. What another model takes for foreign may be only a piece of it.
    /// </summary>
    private static bool Covers(Assessment chosen, Assessment other) =>
        chosen.Pose.Centre.DistanceTo(other.Pose.Centre) < (Rank(other) < Unmatched ? 0.7 : 1.1) * chosen.Pose.Radius;
}
