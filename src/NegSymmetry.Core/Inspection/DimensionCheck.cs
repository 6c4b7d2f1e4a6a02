using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>Holds a part's dimensions to stated or learnt limits.</summary>
internal static class DimensionCheck
{
    /// <summary>The verdict on a part of which only the dimensions are judged, before they are.</summary>
    public static Verdict Alone(Measurement part)
    {
        Group group = part.Of(Dimension.ToothCount) is double count ? new Group((int)count) : Group.None;
        var pose = new Pose(part.Disc.Centre, part.Disc.Radius);
        return new Verdict(InspectionReason.Passed, group, pose, 0) { Measurement = part };
    }

    /// <summary>A stated limit is the limit, whatever deviation is allowed. What could not be measured fails.</summary>
    public static Verdict Stated(Verdict verdict, GreyPicture picture, IReadOnlyList<Tolerance> tolerances, double? pixelSize)
    {
        // Another thing than the part asked for has failed already, and its dimensions would only mislead.
        if (verdict is { Deviation: >= Verdict.NoSuchPart, Reason: not (InspectionReason.Defect or InspectionReason.Passed) })
        {
            return verdict;
        }

        Measurement part = verdict.Measurement ?? Measure(verdict, picture);

        // The count of teeth includes any that are lost, so it must not pass a part that has lost some.
        double? ValueOf(Tolerance tolerance) =>
            tolerance.Dimension == Dimension.ToothCount && !part.IsWhole ? null : part.Of(tolerance.Dimension, pixelSize ?? 1);
        foreach (Tolerance tolerance in tolerances)
        {
            double? value = ValueOf(tolerance);
            double share = value is double known ? tolerance.ShareOf(known) : Verdict.NoSuchPart;
            verdict = With(verdict, tolerance.Dimension, share, share > 1 ? tolerance.Breach(value, UnitOf(pixelSize)) : null);
        }

        bool isUnmeasured = tolerances.Any(tolerance => ValueOf(tolerance) is null);
        return verdict with { Measurement = part, Warnings = [.. verdict.Warnings, .. isUnmeasured ? part.Warnings : []] };
    }

    /// <summary>Learnt limits are on the scale of the model's deviation. What cannot be measured is not judged.</summary>
    public static Verdict Learnt(Verdict verdict, GreyPicture picture, IReadOnlyList<Tolerance> tolerances, double limit)
    {
        if (tolerances.Count == 0 || verdict.Reason != InspectionReason.Passed)
        {
            return verdict;
        }

        Measurement part = Measure(verdict, picture);
        foreach (Tolerance tolerance in tolerances)
        {
            if (ToleranceFit.Relative(part, tolerance.Dimension) is double value)
            {
                double deviation = Scalar.Square(tolerance.ShareOf(value));
                double unit = tolerance.Dimension.IsLength() ? 2 * part.Disc.Radius : 1;
                Tolerance inPixels = tolerance with { Least = unit * tolerance.Least, Most = unit * tolerance.Most };
                string? breach = deviation > limit ? inPixels.Breach(unit * value, UnitOf(null)) : null;
                verdict = With(verdict, tolerance.Dimension, deviation, breach);
            }
        }

        return verdict with { Measurement = part };
    }

    public static string UnitOf(double? pixelSize) => pixelSize is null ? "px" : "mm";

    private static Measurement Measure(Verdict verdict, GreyPicture picture) =>
        Gauger.Of(picture, new Disc(verdict.Pose.Centre, verdict.Pose.Radius), () => verdict.Group.Order);

    /// <summary>A dimension may have a stated and a learnt limit, and then has the worse term.</summary>
    private static Verdict With(Verdict verdict, Dimension dimension, double deviation, string? breach)
    {
        string name = dimension.ToString();
        var term = new Term(name, Math.Max(deviation, verdict.Terms.FirstOrDefault(each => each.Name == name).Value));
        bool failsForIt = breach is not null && verdict.Reason == InspectionReason.Passed;
        return verdict with
        {
            Reason = failsForIt ? InspectionReason.OutOfTolerance : verdict.Reason,
            Deviation = Math.Max(verdict.Deviation, deviation),
            Terms = [.. verdict.Terms.Where(each => each.Name != name), term],
            Breaches = breach is null ? verdict.Breaches : [.. verdict.Breaches, breach],
        };
    }
}
