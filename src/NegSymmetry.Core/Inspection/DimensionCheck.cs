using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>Adds a criterion for each dimension that has stated or learnt limits.</summary>
internal static class DimensionCheck
{
    /// <summary>A part of which only the dimensions are judged, before they are.</summary>
    public static Assessment Alone(Measurement measured)
    {
        Group group = measured.Of(Dimension.ToothCount) is double count ? new Group((int)count) : Group.None;
        return new Assessment(group, new Pose(measured.Disc.Centre, measured.Disc.Radius)) { Measurement = measured };
    }

    /// <summary>A stated limit is the limit, whatever deviation is allowed. What could not be measured fails.</summary>
    public static Assessment Stated(Assessment part, GreyPicture picture, IReadOnlyList<Tolerance> tolerances, double? pixelSize)
    {
        // Another thing than the part asked for has failed already, and its dimensions would only mislead.
        if (tolerances.Count == 0 || part.Mismatch is not (null or InspectionReason.Defect))
        {
            return part;
        }

        Measurement measured = part.Measurement ?? Measure(part, picture);

        // The count of teeth includes any that are lost, so it must not pass a part that has lost some.
        double? ValueOf(Tolerance tolerance) => tolerance.Dimension == Dimension.ToothCount && !measured.IsWhole
            ? null
            : measured.Of(tolerance.Dimension, pixelSize ?? 1);
        IEnumerable<Criterion> criteria =
            from tolerance in tolerances
            let value = ValueOf(tolerance)
            let share = value is double known ? tolerance.ShareOf(known) : Assessment.NoSuchPart
            select CriterionOf(tolerance, share, value, pixelSize) with { HasOwnLimit = true };
        bool isUnmeasured = tolerances.Any(tolerance => ValueOf(tolerance) is null);
        return part.Warned(isUnmeasured ? measured.Warnings : []) with
        {
            Measurement = measured,
            Criteria = [.. part.Criteria, .. criteria],
        };
    }

    /// <summary>
    /// Learnt limits are in diameters, on the scale of the model's deviation. What cannot be measured is not judged.
    /// </summary>
    public static Assessment Learnt(Assessment part, GreyPicture picture, IReadOnlyList<Tolerance> tolerances)
    {
        if (tolerances.Count == 0 || part.Mismatch is not null)
        {
            return part;
        }

        Measurement measured = Measure(part, picture);
        IEnumerable<Criterion> criteria =
            from tolerance in tolerances
            let value = measured.InDiameters(tolerance.Dimension)
            where value is not null
            let unit = tolerance.Dimension.IsLength() ? 2 * measured.Disc.Radius : 1
            let inPixels = tolerance with { Least = unit * tolerance.Least, Most = unit * tolerance.Most }
            select CriterionOf(inPixels, Scalar.Square(tolerance.ShareOf(value.Value)), unit * value, pixelSize: null);
        return part with { Measurement = measured, Criteria = [.. part.Criteria, .. criteria] };
    }

    public static string UnitOf(double? pixelSize) => pixelSize is null ? "px" : "mm";

    public static Measurement Measure(Assessment part, GreyPicture picture) =>
        Gauger.Of(picture, new Disc(part.Pose.Centre, part.Pose.Radius), () => part.Group.Order);

    private static Criterion CriterionOf(Tolerance tolerance, double deviation, double? value, double? pixelSize) =>
        new(tolerance.Dimension.ToString(), deviation, InspectionReason.OutOfTolerance)
        {
            Breach = tolerance.Breach(value, UnitOf(pixelSize)),
        };
}
