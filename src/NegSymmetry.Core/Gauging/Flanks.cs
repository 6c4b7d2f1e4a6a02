using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>Where the flanks of the teeth cross one circle about the datum, as a gear tester reads them (ISO 1328-1).</summary>
/// <param name="Leading">The angle of each flank that faces clockwise, in order.</param>
/// <param name="Trailing">That of the other flank of the same tooth.</param>
/// <param name="Radius">The circle's radius.</param>
internal sealed record Flanks(double[] Leading, double[] Trailing, double Radius)
{
    /// <summary>The largest error of the arc from one flank to the next like it.</summary>
    public double SinglePitch => Sides.Max(side => side.Select((off, i) => Math.Abs(side[(i + 1) % side.Length] - off)).Max());

    /// <summary>The same between any two like flanks.</summary>
    public double TotalPitch => Sides.Max(side => side.Max() - side.Min());

    /// <summary>The mean arc across a tooth.</summary>
    public double Thickness => Radius * Leading.Select((angle, i) => Trailing[i] - angle).Average();

    /// <summary>For each side, the arc from where each flank is due to where it is.</summary>
    private IEnumerable<double[]> Sides => new[] { Leading, Trailing }
        .Select(side => side.Select((angle, i) => Radius * (angle - (Scalar.Tau * i / side.Length))).ToArray());

    /// <summary>Null unless the circle crosses each tooth once, at clean edges.</summary>
    /// <param name="caliper">Finds the edges.</param>
    /// <param name="circle">The circle.</param>
    /// <param name="tips">The tip of each tooth, for the levels of the part and the background there.</param>
    public static Flanks? Measure(Caliper caliper, Disc circle, Crest[] tips)
    {
        int samples = (int)(Scalar.Tau * circle.Radius / Math.Max(1, caliper.Blur));
        double first = tips[0].Position.OffsetFrom(circle.Centre).Phase;
        bool IsMatte(int sample)
        {
            (double x, double y) = circle.Centre.Towards(first + (Scalar.Tau * sample / samples), circle.Radius);
            Edge edge = tips[(int)Math.Round(tips.Length * sample / (double)samples) % tips.Length].Edge;
            return (caliper.Pixels.Sample(x, y) - edge.Outer) / (edge.Inner - edge.Outer) > 0.5;
        }

        // The crossings are listed from a gap on, so that they alternate between the two sides.
        bool[] matte = [.. Enumerable.Range(0, samples).Select(IsMatte)];
        int gap = Math.Max(0, Array.IndexOf(matte, false));
        double?[] angles =
        [
            .. from sample in Enumerable.Range(gap, samples)
               where matte[sample % samples] != matte[(sample + 1) % samples]
               select CrossingAt(caliper, circle, first + (Scalar.Tau * (sample + 0.5) / samples), matte[sample % samples]),
        ];
        double[] Side(int side) => [.. angles.Where((_, i) => i % 2 == side).OfType<double>()];
        return angles.Length == 2 * tips.Length && !angles.Contains(null) ? new Flanks(Side(0), Side(1), circle.Radius) : null;
    }

    /// <summary>
    /// The mean along three neighbouring tangents, which averages the noise and keeps a straight flank's place.
    /// </summary>
    private static double? CrossingAt(Caliper caliper, Disc circle, double angle, bool leavesPart)
    {
        double? sum = 0;
        for (int side = -1; side <= 1; side++)
        {
            Point start = circle.Centre.Towards(angle, circle.Radius + (side * Math.Max(1, caliper.Blur)));
            sum += caliper.FindEdge(start, angle + (Math.PI / 2), near: 0, leavesPart)?.Radius;
        }

        return angle + (sum / 3 / circle.Radius);
    }
}
