using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>The convex hull of some points, and the measures taken from it. Points are in image pixels.</summary>
internal static class ConvexHull
{
    /// <summary>The corners of the hull, in order around it (Andrew's monotone chain).</summary>
    public static List<Point> Compute(IEnumerable<Point> points)
    {
        List<Point> sorted = [.. points], hull = [];
        sorted.Sort((a, b) => a.Y != b.Y ? a.Y.CompareTo(b.Y) : a.X.CompareTo(b.X));
        for (int side = 0; side < 2 && sorted.Count > 1; side++, sorted.Reverse())
        {
            int start = hull.Count;
            foreach (Point point in sorted)
            {
                while (hull.Count >= start + 2 && Cross(hull[hull.Count - 2], hull[hull.Count - 1], point) <= 0)
                {
                    hull.RemoveAt(hull.Count - 1);
                }

                hull.Add(point);
            }

            hull.RemoveAt(hull.Count - 1);
        }

        return sorted.Count > 1 ? hull : sorted;
    }

    /// <summary>
    /// The ellipse with the centroid and the proportions of a hull, just large enough to hold it. A shape of order 3 or
    /// more spreads alike in all directions, so this is also how its circles are seen.
    /// </summary>
    public static Pose EllipseOf(IReadOnlyList<Point> hull)
    {
        double area = 0, spread = 0;
        Complex moment = 0, lopsided = 0;
        for (int i = 0; i < hull.Count; i++)
        {
            // Each side makes a triangle with the first corner.
            Complex a = hull[i].OffsetFrom(hull[0]), b = hull[(i + 1) % hull.Count].OffsetFrom(hull[0]);
            double part = Math.Abs((Complex.Conjugate(a) * b).Imaginary) / 2;
            area += part;
            moment += part * (a + b) / 3;
            spread += part * (Scalar.Square(a.Magnitude) + Scalar.Square(b.Magnitude) + (Complex.Conjugate(a) * b).Real) / 6;
            lopsided += part * ((a * a) + (b * b) + (a * b)) / 6;
        }

        if (area < 1)
        {
            return new Pose(hull[0], 1);
        }

        Complex centroid = moment / area, long2 = (lopsided / area) - (centroid * centroid);
        double round2 = (spread / area) - Scalar.Square(centroid.Magnitude);
        var pose = new Pose(hull[0].Moved(centroid), 1) { View = CameraView.FromMoments(round2, long2) };
        return pose with { Radius = hull.Max(corner => pose.ToPart(corner).Magnitude) };
    }

    /// <summary>The fraction that a hull fills of the smallest box around it, which lies along one of its sides.</summary>
    public static double Rectangularity(IReadOnlyList<Point> hull)
    {
        double BoxAlong(int side)
        {
            var back = Complex.FromPolarCoordinates(1, -hull[(side + 1) % hull.Count].OffsetFrom(hull[side]).Phase);
            Complex[] rotated = [.. hull.Select(corner => corner.OffsetFrom(hull[side]) * back)];
            double length = rotated.Max(corner => corner.Real) - rotated.Min(corner => corner.Real);
            return length * rotated.Max(corner => Math.Abs(corner.Imaginary));
        }

        return AreaOf(hull) / (Enumerable.Range(0, hull.Count).Min(BoxAlong) + 1e-9);
    }

    public static bool Contains(IReadOnlyList<Point> hull, Point point) =>
        Enumerable.Range(0, hull.Count).All(i => Cross(hull[i], hull[(i + 1) % hull.Count], point) >= 0);

    public static double AreaOf(IReadOnlyList<Point> hull) =>
        Math.Abs(Enumerable.Range(0, hull.Count).Sum(i => Cross(hull[0], hull[i], hull[(i + 1) % hull.Count]))) / 2;

    private static double Cross(Point a, Point b, Point c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
