using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Stored pixels with a round spot added to them as they are read.</summary>
/// <param name="source">The pixels.</param>
/// <param name="centre">The spot's centre among them.</param>
/// <param name="radius">Its radius.</param>
/// <param name="step">What is added to each colour channel within it.</param>
internal sealed class Spotted(RowSource source, Point centre, double radius, float step)
    : RowSource(source.Width, source.Height, source.Channels)
{
    public override float Quantum => source.Quantum;

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        source.AddRow(y, x, weight, sums);
        if (Math.Abs(y - centre.Y) > radius + 1)
        {
            return;
        }

        int last = Math.Min(x + (sums.Length / Channels) - 1, (int)(centre.X + radius + 1));
        for (int column = Math.Max(x, (int)(centre.X - radius - 1)); column <= last; column++)
        {
            double cover = Scalar.Clamp(radius + 0.5 - centre.DistanceTo(new Point(column, y)), 0, 1);
            for (int channel = 0; channel < Math.Min(3, Channels); channel++)
            {
                sums[((column - x) * Channels) + channel] += weight * step * (float)cover;
            }
        }
    }
}
