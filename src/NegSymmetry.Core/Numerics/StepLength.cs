namespace NegSymmetry.Numerics;

/// <summary>
/// Step-length control for Gauss-Newton, whose steps fall short on a weak match. The ratio of two successive steps estimates the
/// shortfall, as in Aitken's extrapolation.
/// </summary>
/// <param name="longestStep">No step is made longer than this.</param>
internal sealed class StepLength(double longestStep)
{
    private double _gain = 1;
    private double[]? _previous;

    public double[] Next(double[] step)
    {
        double ratio = _previous is null ? 0 : Dot(step, _previous) / Math.Max(1e-30, Dot(_previous, _previous));
        _gain = Scalar.Clamp(_gain / Math.Max(0.25, 1 - ratio), 0.5, 6);
        _previous = step;

        double gain = Math.Min(_gain, longestStep / Math.Max(1e-12, Math.Sqrt(Dot(step, step))));
        return Array.ConvertAll(step, term => gain * term);
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
