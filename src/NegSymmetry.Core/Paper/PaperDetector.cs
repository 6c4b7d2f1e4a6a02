using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.Paper;

/// <summary>
/// Algorithms 2 and 3 of Migalska and Lewis (2017). docs/method.md lists the choices that the paper leaves open.
/// </summary>
internal static class PaperDetector
{
    public static Group Detect(NegentropyCurves curves, int maxOrder, double tolerance, double angleStep, List<string> evidence)
    {
        IReadOnlyList<NegentropyPoint> reflectional = CurveTracer.Reflectional(curves, angleStep, tolerance).Points;
        var curve = new PeriodicCurve(
            [.. reflectional.Select(point => point.Angle)], [.. reflectional.Select(point => point.Negentropy)]);
        int order = maxOrder;
        for (; order > 1; order--)
        {
            double error = curves.RelativeErrorOf(curves.Rotational(order));
            if (error > tolerance)
            {
                evidence.Add(Invariant($"Order {order} rejected: its negentropy is {error:P1} from the baseline, ")
                    + Invariant($"over the tolerance of {tolerance:P1}."));
                continue;
            }

            double drift = curve.PeriodicityError(180.0 / order);
            string outcome = drift <= tolerance ? "accepted" : "rejected";
            evidence.Add(Invariant($"Order {order} {outcome}: its negentropy is {error:P1} from the baseline, ")
                + Invariant($"and the reflectional curve repeats to within {drift:P1}."));
            if (drift <= tolerance)
            {
                break;
            }
        }

        int[] extrema = [.. Enumerable.Range(0, reflectional.Count).Where(i => reflectional[i].IsCandidate)];
        double? tilt = TiltAngle(curve, extrema, tolerance, evidence);
        return new Group(order, tilt is double degrees ? Scalar.Radians(Scalar.Wrap(degrees, 180.0 / order)) : null);
    }

    private static double? TiltAngle(PeriodicCurve curve, int[] extrema, double tolerance, List<string> evidence)
    {
        double whole = Negentropy.Estimate(curve.Values);
        if (extrema.Length == 0 || whole == 0)
        {
            evidence.Add("No mirror: the reflectional curve has no extremum within the tolerance of the baseline.");
            return null;
        }

        double ErrorAt(int extremum) => Math.Abs(whole - Negentropy.Estimate(curve.FoldedAt(extremum))) / whole;
        (double error, double axis) = extrema.Min(i => (ErrorAt(i), curve.Angles[i]));
        string outcome = error <= tolerance ? "accepted" : "rejected";
        evidence.Add(Invariant($"Axis at {axis} degrees {outcome}: the curve is point-symmetric about it to within {error:P1}."));
        return error <= tolerance ? axis : null;
    }
}
