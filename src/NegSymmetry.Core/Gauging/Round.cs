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

    /// <summary>That outline may stray from the circle by so many pixels, and by this share of the radius.</summary>
    private const double Roughness = 0.15, OutOfRound = 0.01;

    /// <summary>A rim is traced if the caliper finds it on this share of the rays.</summary>
    private const double LeastFound = 0.98;

    /// <summary>The rim is averaged over arcs, so many in a turn, as the anvil of a dial gauge averages it.</summary>
    private const int Arcs = 120, MostRaysInArc = 12;

    public Complex Ovality => CircleFit.Ovality(Points, Circle);

    /// <summary>About three standard errors of that, where neighbouring points share their noise.</summary>
    public double OvalityDoubt =>
        10 * Points.Average(point => CircleFit.ErrorOf(point, Circle)) / (Circle.Radius * Math.Sqrt(Points.Count));

    /// <summary>Null if it has no clean edge all the way round.</summary>
    public static Round? OfRim(Caliper caliper, RoughOutline rough)
    {
        int inArc = Scalar.Clamp((int)(Scalar.Turn * rough.Radii.Max() / Arcs), 1, MostRaysInArc), found = 0;
        var points = new List<Point>();
        for (int arc = 0; arc < Arcs; arc++)
        {
            double AngleOf(double ray) => Scalar.Turn * (arc + (ray / inArc)) / Arcs;
            double[] radii =
            [
                .. from ray in Enumerable.Range(0, inArc)
                   let edge = caliper.Find(rough.Centre, AngleOf(ray), rough.RadiusAt(AngleOf(ray)), leavesPart: true)
                   where edge is not null
                   select edge.Value.Radius,
            ];
            found += radii.Length;
            points.AddRange(radii.Length == 0 ? [] : [rough.Centre.Towards(AngleOf((inArc - 1) / 2.0), radii.Average())]);
        }

        return found < LeastFound * Arcs * inArc ? null : new Round(CircleFit.Of(points), points);
    }

    /// <summary>Null if it is not round, or has no clean edge.</summary>
    public static Round? OfHole(Caliper caliper, Disc rough)
    {
        int rays = Scalar.Clamp((int)(Scalar.Turn * rough.Radius), 24, 240);
        (Disc circle, List<Point> inliers) = (rough, []);

        // The first round finds the centre, which a keyway draws the rough one away from.
        for (int round = 0; round < 2; round++)
        {
            Disc start = circle;
            List<Point> points =
            [
                .. from ray in Enumerable.Range(0, round == 0 ? rays / 3 : rays)
                   let angle = Scalar.Turn * ray / (round == 0 ? rays / 3 : rays)
                   let near = round == 0 ? FirstEdge(caliper, start, angle) : start.Radius
                   let edge = caliper.Find(start.Centre, angle, near, leavesPart: false)
                   where edge is not null
                   select start.Centre.Towards(angle, edge.Value.Radius),
            ];
            if (points.Count < 6)
            {
                return null;
            }

            (circle, inliers) = CircleFit.Robust(points);
        }

        double error = Math.Sqrt(inliers.Average(point => Scalar.Square(CircleFit.ErrorOf(point, circle))));
        bool isRound = inliers.Count >= LeastOnCircle * rays && error < Roughness + (OutOfRound * circle.Radius);
        return isRound && circle.Radius > 0.75 * caliper.Reach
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
