using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>Where a ray crosses an edge.</summary>
/// <param name="Radius">The distance along the ray.</param>
/// <param name="Blur">The standard deviation of the edge's blur, in pixels.</param>
/// <param name="Inner">The level just before the edge.</param>
/// <param name="Outer">The level just after it.</param>
internal readonly record struct Edge(double Radius, double Blur, double Inner, double Outer)
{
    /// <summary>
    /// Pixels from its half-height point to the centroid of its gradient. It is 0 for a symmetric edge profile.
    /// </summary>
    public double Skew { get; init; }
}

/// <summary>
/// A caliper tool: subpixel edge location along a ray, at half the height between the levels of the edge's two sides.
/// </summary>
/// <param name="Pixels">The image.</param>
/// <param name="Blur">The expected sigma of the blur in pixels, which says how far from an edge its two sides are flat.</param>
/// <param name="Step">The part's level less the background's. An edge with less than a third of it is none.</param>
internal sealed record Caliper(LinearLightTiles Pixels, double Blur, double Step)
{
    /// <summary>Samples on each side of an edge, and how many of the last give that side's level.</summary>
    private const int Half = 12, Plain = 4;

    /// <summary>How far the samples reach to each side, in pixels.</summary>
    public double Reach => 1.5 + (3.2 * Blur);

    /// <summary>The edge near a distance along a ray; null if there is none.</summary>
    /// <param name="centre">Where the ray starts.</param>
    /// <param name="angle">Its direction.</param>
    /// <param name="near">The distance.</param>
    /// <param name="leavesPart">Whether the ray passes there from the part to the background, and not the other way.</param>
    public Edge? FindEdge(Point centre, double angle, double near, bool leavesPart)
    {
        const int maxMoves = 4;
        double dx = Math.Cos(angle), dy = -Math.Sin(angle), spacing = Reach / Half;
        Span<double> levels = stackalloc double[(2 * Half) + 1];
        for (int move = 0; move < maxMoves; move++)
        {
            for (int i = 0; i < levels.Length; i++)
            {
                double radius = near + ((i - Half) * spacing);
                levels[i] = Pixels.Sample(centre.X + (radius * dx), centre.Y + (radius * dy));
            }

            double inner = Mean(levels.Slice(0, Plain)), outer = Mean(levels.Slice(levels.Length - Plain));
            if ((inner - outer) / (leavesPart ? Step : -Step) < 1 / 3.0)
            {
                return null;
            }

            // The area under the middle half of the ramp gives its middle, with less noise than one crossing would.
            double before = 0, area = 0, spread = 0;
            foreach (double level in levels)
            {
                double fraction = (level - outer) / (inner - outer);
                before += Scalar.Clamp((2 * fraction) - 0.5, 0, 1);
                area += fraction;
                spread += fraction * (1 - fraction);
            }

            // For a Gaussian edge, the integral of alpha × (1 − alpha) is its blur over √π.
            double offset = (before - Half - 0.5) * spacing;
            near += offset;
            if (Math.Abs(offset) < Reach / 8)
            {
                return new Edge(near, Math.Sqrt(Math.PI) * spread * spacing, inner, outer) { Skew = (area - before) * spacing };
            }
        }

        return null;
    }

    /// <summary>Blur biases a curved edge towards its centre. This is the radius without that bias.</summary>
    public double Unblurred(double radius) => radius + (Blur * Blur / (2 * radius));

    private static double Mean(Span<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }
}
