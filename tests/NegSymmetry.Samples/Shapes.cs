namespace NegSymmetry.Samples;

/// <summary>The grey level at a radius, in radii, and an angle, in radians. NaN lets the background through.</summary>
public delegate double Shape(double radius, double angle);

/// <summary>Things of known symmetry. Each has an axis, if it has any, along angle 0.</summary>
public static class Shapes
{
    private const double Turn = 2 * Math.PI, Metal = 0.25;

    public static Shape Washer { get; } = (r, _) => Solid(r is > 0.3 and < 1);

    public static Shape Nothing { get; } = (_, _) => double.NaN;

    /// <summary>A single mirror.</summary>
    public static Shape Butterfly { get; } = (r, a) =>
    {
        double edge = 0.5 + (0.2 * Math.Cos(a)) - (0.12 * Math.Cos(3 * a)) - (0.2 * Math.Cos(4 * a));
        return r > edge ? double.NaN : Near(r, Math.Abs(Math.IEEERemainder(a, Turn)), 0.55, 0.8, 0.12) ? 0.6 : Metal;
    };

    /// <summary>A long part without symmetry: a head, a shank and a slanting thread.</summary>
    public static Shape Screw { get; } = (r, a) =>
    {
        double x = r * Math.Cos(a), y = r * Math.Sin(a);
        double half = x < -0.75 ? 0.28 : x < 0 ? 0.11 : Math.Min(0.1 + (0.04 * Math.Sin((40 * x) + (8 * y))), 0.95 - x);
        return Solid(x > -0.92 && Math.Abs(y) < half);
    };

    /// <summary>One of a kind of nut, each with an outline and a grain of its own.</summary>
    public static Shape Nut(int seed)
    {
        Func<double, double, double> grain = Texture.Of(seed);
        return (r, a) => r < 0.85 + (0.07 * Math.Sin((2 * a) + seed)) + (0.05 * Math.Sin((3 * a) + (seed * seed)))
            ? 0.35 + (0.15 * grain(2 * r * Math.Cos(a), 2 * r * Math.Sin(a)))
            : double.NaN;
    }

    public static Shape Gear(int teeth) => (r, a) =>
    {
        double depth = Math.Min(0.22, 4.0 / teeth);
        return Solid(r > 0.15 && r < 1 - (depth * Math.Min(1, Math.Max(0, (3 * OffAxis(a, teeth)) - 0.9))));
    };

    public static Shape Wheel(int spokes) => (r, a) => Solid(r is > 0.08 and < 1 && (r is < 0.27 or > 0.87 || r * OffAxis(a, spokes) < 0.12 + (0.2 * r)));

    public static Shape Polygon(int corners) => (r, a) =>
        Solid(r * Math.Cos((1 - OffAxis(a, corners)) * Math.PI / corners) < Math.Cos(Math.PI / corners));

    /// <summary>Rotations and no mirror.</summary>
    public static Shape Fan(int blades) => (r, a) => Solid(r < 0.22 || (r < 1 && OffAxis(a - (0.8 * r * r), blades) < 0.45));

    /// <summary>A wedge of a seeded random texture, repeated. It fills any frame.</summary>
    public static Shape Kaleidoscope(int seed, int order, bool mirror)
    {
        Func<double, double, double> texture = Texture.Of(seed);
        return (r, a) =>
        {
            double within = mirror ? OffAxis(a, order) * Math.PI / order : a - (Turn / order * Math.Floor(a * order / Turn));
            return texture(r * Math.Cos(within), r * Math.Sin(within));
        };
    }

    public static Shape WithHoles(this Shape shape, int count, double radius, double size) =>
        (r, a) => Near(r, OffAxis(a, count) * Math.PI / count, radius, 0, size) ? double.NaN : shape(r, a);

    public static Shape WithChip(this Shape shape, double radius, double angle, double size) => (r, a) => Near(r, a, radius, angle, size) ? double.NaN : shape(r, a);

    public static Shape WithStain(this Shape shape, double radius, double angle, double size, double shade = 0.25) =>
        (r, a) => shape(r, a) + (Near(r, a, radius, angle, size) ? shade : 0);

    /// <summary>A slot from the bore outwards, along angle 0.</summary>
    public static Shape WithKeyway(this Shape shape) =>
        (r, a) => r * Math.Cos(a) is > 0 and < 0.28 && Math.Abs(r * Math.Sin(a)) < 0.06 ? double.NaN : shape(r, a);

    public static Shape Mirrored(this Shape shape) => (r, a) => shape(r, -a);

    /// <summary>Several things in one frame, each at its place in radii, with y upwards.</summary>
    public static Shape Tray(params (Shape Shape, double X, double Y)[] things) => (r, a) =>
    {
        foreach ((Shape shape, double left, double up) in things)
        {
            double x = (r * Math.Cos(a)) - left, y = (r * Math.Sin(a)) - up;
            if ((x * x) + (y * y) < 1)
            {
                return shape(Math.Sqrt((x * x) + (y * y)), Math.Atan2(y, x));
            }
        }

        return double.NaN;
    };

    /// <summary>A shape that is tipped by so many degrees about a line at another angle, seen from far away.</summary>
    public static Shape Tipped(this Shape shape, double slant, double axis) => (r, a) =>
    {
        double turn = axis * Math.PI / 180, along = r * Math.Cos(a - turn), across = r * Math.Sin(a - turn) / Math.Cos(slant * Math.PI / 180);
        return shape(Math.Sqrt((along * along) + (across * across)), Math.Atan2(across, along) + turn);
    };

    /// <summary>A gear without some of its teeth, counted from the one along angle 0.</summary>
    public static Shape WithoutTeeth(this Shape gear, int teeth, params int[] missing) => (r, a) =>
        missing.Contains(((int)Math.Round(a * teeth / Turn) + (2 * teeth)) % teeth) ? gear(r, Math.PI / teeth) : gear(r, a);

    /// <summary>A wheel whose spoke along angle 0 bows sideways by so many radians.</summary>
    public static Shape WithBentSpoke(this Shape wheel, int spokes, double bow) => (r, a) =>
        wheel(r, Math.Abs(Math.IEEERemainder(a, Turn)) < Math.PI / spokes && r is > 0.27 and < 0.87 ? a - (bow * Math.Sin((r - 0.27) / 0.6 * Math.PI)) : a);

    /// <summary>0 along a tooth, and 1 midway between two.</summary>
    private static double OffAxis(double angle, int order) => 2 * Math.Abs(Math.IEEERemainder(angle * order / Turn, 1));

    private static bool Near(double r, double a, double radius, double angle, double size) => (r * r) + (radius * radius) - (2 * r * radius * Math.Cos(a - angle)) < size * size;

    private static double Solid(bool inside) => inside ? Metal : double.NaN;
}
