using NegSymmetry.Numerics;

namespace NegSymmetry.Paper;

/// <summary>
/// Samples the paper's rotational and reflectional negentropy curves, and tests each point against the tolerance.
/// </summary>
internal static class CurveTracer
{
    public static NegentropyCurve Rotational(NegentropyCurves curves, int maxOrder, double tolerance) =>
        new(curves.Baseline, [.. Enumerable.Range(1, maxOrder).Select(order =>
        {
            double value = curves.Rotational(order), error = curves.RelativeErrorOf(value);
            return new NegentropyPoint(360.0 / order, value, error, false, error <= tolerance && curves.Baseline > 0);
        })]);

    public static NegentropyCurve Reflectional(NegentropyCurves curves, double step, double tolerance)
    {
        double[] axes = [.. Enumerable.Range(0, (int)Math.Ceiling((180 / step) - 1e-9)).Select(i => Math.Round(i * step, 9))];
        double[] values = Array.ConvertAll(axes, curves.Reflectional);
        var points = new NegentropyPoint[axes.Length];
        for (int i = 0; i < points.Length; i++)
        {
            double overPrevious = values[i] - values[Scalar.Wrap(i - 1, values.Length)];
            double overNext = values[i] - values[(i + 1) % values.Length];
            bool extremum = overPrevious * overNext > 0;
            double error = curves.RelativeErrorOf(values[i]);
            points[i] = new NegentropyPoint(axes[i], values[i], error, extremum, extremum && error <= tolerance);
        }

        return new NegentropyCurve(curves.Baseline, points);
    }
}
