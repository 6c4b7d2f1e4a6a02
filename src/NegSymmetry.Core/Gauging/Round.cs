using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>A rim, a bore or a hole, as it was traced.</summary>
/// <param name="Circle">The circle that was fitted.</param>
/// <param name="Points">The points that it was fitted to, in order.</param>
internal sealed record Round(Disc Circle, List<Point> Points)
{
    /// <summary>A hole is round if this share of its outline lies on its circle. The rest may be a keyway or a flat.</summary>
    private const double LeastOnCircle = 0.6;

    /// <summary>That outline may stray from the circle by this share of the blur, and by this share of the radius.</summary>
    private const double Roughness = 0.15, OutOfRound = 0.01;

    /// <summary>A rim is traced if the caliper finds it on this share of the rays.</summary>
    private const double LeastFound = 0.98;

    /// <summary>The rim is averaged over arcs, so many in a turn, as the anvil of a dial gauge averages it.</summary>
    public const int Arcs = 120;

    private const int MostRaysInArc = 12, LeastPoints = 6;

    /// <summary>How far the way that its points were found may move them all, in pixels.</summary>
    public double Doubt { get; init; }

    /// <summary>How far an edge that is softer on one side, as beside a narrow shadow, may be off there.</summary>
    public double Unevenness { get; init; }

    /// <summary>The mean distance of its points from the circle.</summary>
    public double Scatter => Points.Average(point => CircleFit.ErrorOf(point, Circle));

    /// <summary>That of its radius: those two, and about two standard errors.</summary>
    public double Uncertainty => Doubt + (Unevenness / 2) + (2.5 * Scatter / Math.Sqrt(Points.Count));

    public Complex Ovality => CircleFit.Ovality(Points, Circle);

    /// <summary>About three standard errors of that, where neighbouring points share their noise.</summary>
    public double OvalityDoubt => 10 * Scatter / (Circle.Radius * Math.Sqrt(Points.Count));

    /// <summary>From the blur at each place along an edge. Noise alone makes the softer places a quarter softer.</summary>
    public static double UnevennessOf(IEnumerable<double> blurs)
    {
        double[] sorted = [.. blurs.OrderBy(blur => blur)];
        return 2 * Math.Max(0, sorted[4 * sorted.Length / 5] - (1.25 * sorted[sorted.Length / 5]));
    }

    /// <summary>Null if it has no clean edge all the way round.</summary>
    public static Round? OfRim(Caliper caliper, RoughOutline rough)
    {
        int inArc = Scalar.Clamp((int)(Scalar.Turn * rough.Radii.Max() / Arcs), 1, MostRaysInArc), found = 0;
        (List<Point> points, List<double> blurs) = ([], []);
        for (int arc = 0; arc < Arcs; arc++)
        {
            double AngleOf(double ray) => Scalar.Turn * (arc + (ray / inArc)) / Arcs;
            Edge[] edges =
            [
                .. from ray in Enumerable.Range(0, inArc)
                   let edge = caliper.Find(rough.Centre, AngleOf(ray), rough.RadiusAt(AngleOf(ray)), leavesPart: true)
                   where edge is not null
                   select edge.Value,
            ];
            found += edges.Length;
            if (edges.Length > 0)
            {
                points.Add(rough.Centre.Towards(AngleOf((inArc - 1) / 2.0), edges.Average(edge => edge.Radius)));
                blurs.Add(edges.Average(edge => edge.Blur));
            }
        }

        return found < LeastFound * Arcs * inArc
            ? null
            : new Round(CircleFit.Of(points), points) { Unevenness = UnevennessOf(blurs) };
    }

    /// <summary>Null if it is not round, or has no clean edge.</summary>
    public static Round? OfHole(Caliper caliper, Disc rough)
    {
        int rays = Scalar.Clamp((int)(Scalar.Turn * rough.Radius), 24, 240);
        List<(Point Place, double Blur)> EdgesOn(Point centre, int count, Func<double, double> near) =>
        [
            .. from ray in Enumerable.Range(0, count)
               let angle = Scalar.Turn * ray / count
               let edge = caliper.Find(centre, angle, near(angle), leavesPart: false)
               where edge is not null
               select (centre.Towards(angle, edge.Value.Radius), edge.Value.Blur),
        ];

        // The first round finds the centre, which a keyway draws the rough one away from.
        List<(Point Place, double Blur)> edges = EdgesOn(rough.Centre, rays / 3, angle => FirstEdge(caliper, rough, angle));
        if (edges.Count < LeastPoints)
        {
            return null;
        }

        Disc start = CircleFit.Robust(edges.ConvertAll(edge => edge.Place)).Circle;
        edges = EdgesOn(start.Centre, rays, _ => start.Radius);
        return Among(edges.ConvertAll(edge => edge.Place), rays, caliper) is Round hole
            ? hole with { Unevenness = UnevennessOf(edges.Select(edge => edge.Blur)) }
            : null;
    }

    /// <summary>
    /// The hole that most of some points lie on, which were looked for on so many rays. Null if it is not round.
    /// </summary>
    public static Round? Among(List<Point> points, int rays, Caliper caliper)
    {
        if (points.Count < LeastPoints)
        {
            return null;
        }

        (Disc circle, List<Point> inliers) = CircleFit.Robust(points);
        double error = Math.Sqrt(inliers.Average(point => Scalar.Square(CircleFit.ErrorOf(point, circle))));
        double allowed = (Roughness * Math.Max(1, caliper.Blur)) + (OutOfRound * circle.Radius);
        return inliers.Count >= LeastOnCircle * rays && error < allowed && circle.Radius > 0.75 * caliper.Reach
            ? new Round(circle with { Radius = caliper.Unblurred(circle.Radius) }, inliers)
            : null;
    }

    /// <summary>Where a ray from the middle of a hole first meets the part, to about the caliper's reach.</summary>
    private static double FirstEdge(Caliper caliper, Disc hole, double angle)
    {
        double LevelAt(double radius) => hole.Centre.Towards(angle, radius) is var (x, y) ? caliper.Pixels.At(x, y) : 0;
        double radius = hole.Radius / 2, open = LevelAt(radius);
        while (radius < 1.5 * hole.Radius && (LevelAt(radius) - open) / caliper.Step < 0.4)
        {
            radius += caliper.Reach / 4;
        }

        return radius;
    }
}
