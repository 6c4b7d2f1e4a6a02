namespace NegSymmetry.Numerics;

/// <summary>
/// Lengthens Gauss-Newton steps, which fall short when a match is faint. The ratio of two steps says by how much.
/// </summary>
/// <param name="longestStep">No step is made longer than this.</param>
internal sealed class Pace(double longestStep)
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
