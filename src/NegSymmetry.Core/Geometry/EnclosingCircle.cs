using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>
/// The smallest circle around a set of points. Any symmetry of the set maps this circle to itself, so its centre is the
/// centre of rotation and lies on every mirror; unlike a centroid, it stays put when a tooth is missing.
/// </summary>
internal static class EnclosingCircle
{
    /// <summary>Welzl's method, in a fixed shuffled order. There is at least one point.</summary>
    public static Disc Compute(List<Point> points)
    {
        Point[] p = [.. points];
        for (int i = 1; i < p.Length; i++)
        {
            int other = (int)(((uint)i * 2654435761u >> 8) % (uint)(i + 1));
            (p[i], p[other]) = (p[other], p[i]);
        }

        var circle = new Disc(p[0], 0);
        bool Outside(Point point) =>
            Scalar.Square(point.X - circle.Centre.X) + Scalar.Square(point.Y - circle.Centre.Y)
            > Scalar.Square(circle.Radius + 1e-6);
        for (int i = 1; i < p.Length; i++)
        {
            if (!Outside(p[i]))
            {
                continue;
            }

            circle = new Disc(p[i], 0);
            for (int j = 0; j < i; j++)
            {
                if (!Outside(p[j]))
                {
                    continue;
                }

                circle = new Disc(new Point((p[i].X + p[j].X) / 2, (p[i].Y + p[j].Y) / 2), p[i].DistanceTo(p[j]) / 2);
                for (int k = 0; k < j; k++)
                {
                    circle = Outside(p[k]) ? Through(p[i], p[j], p[k]) ?? circle : circle;
                }
            }
        }

        return circle;
    }

    private static Disc? Through(Point a, Point b, Point c)
    {
        double bx = b.X - a.X, by = b.Y - a.Y, cx = c.X - a.X, cy = c.Y - a.Y, cross = 2 * ((bx * cy) - (by * cx));
        double bb = (bx * bx) + (by * by), cc = (cx * cx) + (cy * cy);
        double x = ((cy * bb) - (by * cc)) / cross, y = ((bx * cc) - (cx * bb)) / cross;
        return Math.Abs(cross) < 1e-9 ? null : new Disc(new Point(a.X + x, a.Y + y), Scalar.Length(x, y));
    }
}
