using System.Globalization;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Search;

namespace NegSymmetry.Fit;

/// <summary>What a row of a labels.csv accepts as the answer. docs/accuracy.md lists its columns.</summary>
/// <param name="Orders">The orders that are equally fair, where 0 is a circle and 1 a single mirror.</param>
/// <param name="AllowsNone">Whether None is fair.</param>
internal sealed record Label(IReadOnlyList<int> Orders, bool AllowsNone)
{
    /// <summary>The competitions' rule: an axis passes within this share of a marked segment's length of its middle.</summary>
    private const double SegmentShare = 0.2;

    /// <summary>The direction of a mirror in radians, if it is given.</summary>
    public double? Axis { get; init; }

    /// <summary>A stretch of a mirror's axis, if one was marked.</summary>
    public (Point From, Point To)? Segment { get; init; }

    /// <summary>The label of a row; null if the row does not say what its picture is.</summary>
    public static Label? Of(IReadOnlyDictionary<string, string> row)
    {
        string? Text(string column) => row.GetValueOrDefault(column) is { Length: > 0 } text ? text : null;
        double? Number(string column) => Text(column) is string text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
        double? axis = (Number("axis") ?? Number("tilt")) is double degrees ? Scalar.Radians(degrees) : null;
        if (Text("group")?.Split('|') is string[] groups)
        {
            static int OrderOf(string group) => group == "O2" ? 0 : int.Parse(group[1..], CultureInfo.InvariantCulture);
            return new Label([.. groups.Where(group => group != "C1").Select(OrderOf)], groups.Contains("C1")) { Axis = axis };
        }

        if ((Number("x1"), Number("y1"), Number("x2"), Number("y2")) is (double x1, double y1, double x2, double y2))
        {
            return new Label([1, 2, 3, 4, 5, 6, 7, 8], AllowsNone: false)
            {
                Axis = Math.Atan2(y1 - y2, x2 - x1),
                Segment = (new Point(x1, y1), new Point(x2, y2)),
            };
        }

        int order = (int)(Number("order") ?? 1);
        return Text("asymmetric") == "no" ? null
            : order == 1 && Text("mirror") != "yes" ? new Label([], AllowsNone: true)
            : new Label([order], AllowsNone: false) { Axis = axis };
    }

    public Label Scaled(double factor) =>
        Segment is (Point from, Point to) ? this with { Segment = (from.Scaled(factor), to.Scaled(factor)) } : this;

    /// <summary>Whether a pattern has mirrors is not asked: the refit at full size settles that.</summary>
    public bool Accepts(Candidate candidate)
    {
        Group group = candidate.Group;
        bool needsAxis = Axis is not null && (group.Order == 1 || Segment is not null);
        return Orders.Contains(group.Order) && (!needsAxis || (group.SharesAxis(new Group(1, Axis)) && IsOnSegment(candidate)));
    }

    private bool IsOnSegment(Candidate candidate)
    {
        if (Segment is not (Point from, Point to))
        {
            return true;
        }

        Point middle = new((from.X + to.X) / 2, (from.Y + to.Y) / 2);
        return (candidate with { Group = new Group(1, Axis) }).OffsetOf(middle) < SegmentShare * from.DistanceTo(to);
    }
}
