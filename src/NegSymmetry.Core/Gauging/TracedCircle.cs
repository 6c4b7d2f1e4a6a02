using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>A rim, a bore or a hole: its edge points and the circle fitted to them, in image pixels.</summary>
/// <param name="Circle">The circle that was fitted.</param>
/// <param name="Points">The points that it was fitted to, in order.</param>
internal sealed record TracedCircle(Disc Circle, List<Point> Points)
{
    /// <summary>A hole is round if this fraction of its contour lies on its circle. The rest may be a keyway or a flat.</summary>
    private const double MinOnCircle = 0.6;

    /// <summary>
    /// That contour may stray from the circle by this fraction of the blur, and by this fraction of the radius.
    /// </summary>
    private const double Roughness = 0.15, OutOfRound = 0.01;

    /// <summary>A rim is traced if the caliper finds it on this fraction of the rays.</summary>
    private const double MinFound = 0.98;

    /// <summary>The rim is averaged over arcs, so many in a rotation, as the anvil of a dial gauge averages it.</summary>
    public const int Arcs = 120;

    private const int MaxRaysInArc = 12, MinPoints = 6;

    /// <summary>The systematic uncertainty that is common to all its points, in pixels.</summary>
    public double Bias { get; init; }

    /// <summary>How far an edge that is softer on one side, as beside a narrow shadow, may be off there.</summary>
    public double Unevenness { get; init; }

    /// <summary>The mean distance of its points from the circle.</summary>
    public double Spread => Points.Average(point => CircleFit.ErrorOf(point, Circle));

    /// <summary>That of its radius: those two, and about two standard errors.</summary>
    public double Uncertainty => Bias + (Unevenness / 2) + (2.5 * Spread / Math.Sqrt(Points.Count));

    public Complex Ovality => CircleFit.Ovality(Points, Circle);

    /// <summary>About three standard errors of that, where neighbouring points share their noise.</summary>
    public double OvalityUncertainty => 10 * Spread / (Circle.Radius * Math.Sqrt(Points.Count));

    /// <summary>From the blur at each place along an edge. Noise alone makes the softer places a quarter softer.</summary>
    public static double UnevennessOf(IEnumerable<double> blurs)
    {
        double[] sorted = [.. blurs.OrderBy(blur => blur)];
        return 2 * Math.Max(0, sorted[4 * sorted.Length / 5] - (1.25 * sorted[sorted.Length / 5]));
    }

    /// <summary>Null if it has no clean edge all the way round.</summary>
    public static TracedCircle? TraceRim(Caliper caliper, CoarseContour coarse)
    {
        int inArc = Scalar.Clamp((int)(Scalar.Tau * coarse.Radii.Max() / Arcs), 1, MaxRaysInArc), found = 0;
        (List<Point> points, List<double> blurs) = ([], []);
        for (int arc = 0; arc < Arcs; arc++)
        {
            double AngleOf(double ray) => Scalar.Tau * (arc + (ray / inArc)) / Arcs;
            Edge[] edges =
            [
                .. from ray in Enumerable.Range(0, inArc)
                   let edge = caliper.FindEdge(coarse.Centre, AngleOf(ray), coarse.RadiusAt(AngleOf(ray)), leavesPart: true)
                   where edge is not null
                   select edge.Value,
            ];
            found += edges.Length;
            if (edges.Length > 0)
            {
                points.Add(coarse.Centre.Towards(AngleOf((inArc - 1) / 2.0), edges.Average(edge => edge.Radius)));
                blurs.Add(edges.Average(edge => edge.Blur));
            }
        }

        return found < MinFound * Arcs * inArc
            ? null
            : new TracedCircle(CircleFit.Fit(points), points) { Unevenness = UnevennessOf(blurs) };
    }

    /// <summary>Null if it is not round, or has no clean edge.</summary>
    public static TracedCircle? TraceHole(Caliper caliper, Disc coarse)
    {
        int rays = Scalar.Clamp((int)(Scalar.Tau * coarse.Radius), 24, 240);
        List<(Point Place, double Blur)> EdgesOn(Point centre, int count, Func<double, double> near) =>
        [
            .. from ray in Enumerable.Range(0, count)
               let angle = Scalar.Tau * ray / count
               let edge = caliper.FindEdge(centre, angle, near(angle), leavesPart: false)
               where edge is not null
               select (centre.Towards(angle, edge.Value.Radius), edge.Value.Blur),
        ];

        // The first round finds the centre, which a keyway draws the coarse one away from.
        List<(Point Place, double Blur)> edges = EdgesOn(coarse.Centre, rays / 3, angle => FirstEdge(caliper, coarse, angle));
        if (edges.Count < MinPoints)
        {
            return null;
        }

        Disc start = CircleFit.FitRobustly(edges.ConvertAll(edge => edge.Place)).Circle;
        edges = EdgesOn(start.Centre, rays, _ => start.Radius);
        return FitHole(edges.ConvertAll(edge => edge.Place), rays, caliper) is TracedCircle hole
            ? hole with { Unevenness = UnevennessOf(edges.Select(edge => edge.Blur)) }
            : null;
    }

    /// <summary>
    /// The hole that most of some points lie on, which were looked for on so many rays. Null if it is not round.
    /// </summary>
    public static TracedCircle? FitHole(List<Point> points, int rays, Caliper caliper)
    {
        if (points.Count < MinPoints)
        {
            return null;
        }

        (Disc circle, List<Point> inliers) = CircleFit.FitRobustly(points);
        double error = Math.Sqrt(inliers.Average(point => Scalar.Square(CircleFit.ErrorOf(point, circle))));
        double allowed = (Roughness * Math.Max(1, caliper.Blur)) + (OutOfRound * circle.Radius);
        return inliers.Count >= MinOnCircle * rays && error < allowed && circle.Radius > 0.75 * caliper.Reach
            ? new TracedCircle(circle with { Radius = caliper.Unblurred(circle.Radius) }, inliers)
            : null;
    }

    /// <summary>Where a ray from the middle of a hole first meets the part, to about the caliper's reach.</summary>
    private static double FirstEdge(Caliper caliper, Disc hole, double angle)
    {
        double LevelAt(double radius) => hole.Centre.Towards(angle, radius) is var (x, y) ? caliper.Pixels.Sample(x, y) : 0;
        double radius = hole.Radius / 2, open = LevelAt(radius);
        while (radius < 1.5 * hole.Radius && (LevelAt(radius) - open) / caliper.Step < 0.4)
        {
            radius += caliper.Reach / 4;
        }

        return radius;
    }
}
