using SixLabors.ImageSharp.PixelFormats;
using static System.FormattableString;
using static NegSymmetry.Samples.Shapes;

namespace NegSymmetry.Samples;

/// <summary>Pictures for fitting the decision: things that have several symmetries at once, with the one that a person names.</summary>
public sealed class Assorted(int seed)
{
    private const int Count = 80;

    private readonly Random _random = new(seed);

    /// <summary>One folder for each kind.</summary>
    public void SaveAll(string folder)
    {
        SaveShapes(Path.Combine(folder, "shapes-drawn"), noise: 0, isCluttered: false);
        SaveShapes(Path.Combine(folder, "shapes-on-plain"), noise: 0.01, isCluttered: false);
        SaveShapes(Path.Combine(folder, "shapes-in-clutter"), noise: 0.01, isCluttered: true);
        SaveEveryday(Path.Combine(folder, "drawn-everyday"));
        SaveShapeless(Path.Combine(folder, "drawn-shapeless"));
        SaveSparse(Path.Combine(folder, "drawn-sparse"));
        SaveLopsided(Path.Combine(folder, "drawn-lopsided"));
        SaveShaded(Path.Combine(folder, "drawn-shaded"));
        SavePictograms(Path.Combine(folder, "drawn-pictograms"));
    }

    private void SaveShapes(string folder, double noise, bool isCluttered) => Save(folder, number =>
    {
        (Shape shape, string group) = ShapeOf(number);
        double radius = Between(70, 140);
        var shot = new Shot(shape)
        {
            Width = 400,
            Height = 300,
            Centre = new Point(Between(radius + 30, 370 - radius), Between(radius + 6, 294 - radius)),
            Radius = radius,
            Tilt = Between(0, 180),
            Noise = noise,
            Light = 10 * noise * Between(0, 1),
            Cluttered = isCluttered,
            Seed = _random.Next(10_000),
        };
        return (shot.ToPng(), group);
    });

    /// <summary>Flowers, pages, and labels of two colours.</summary>
    private void SaveEveryday(string folder) => Save(folder, number =>
    {
        (int petals, int own, double noise) = (_random.Next(4, 10), _random.Next(1000, 10_000), _random.Next(2) * 3);
        (Painting painting, string group) = (number % 4) switch
        {
            0 or 1 => (Everyday.Flower(petals, own), Invariant($"C{petals}")),
            2 => (Everyday.Page(own) with { Noise = noise }, "C1"),
            _ => (Label() with { Noise = noise }, "D1"),
        };
        return (painting.ToPng(), group);
    });

    /// <summary>Shapeless things with a round spot, and patchy textures.</summary>
    private void SaveShapeless(string folder) => Save(folder, number =>
    {
        int own = _random.Next(1000, 10_000);
        var texture = new Shot(Nothing) { Width = 400, Height = 300, Cluttered = true, Seed = own, Noise = 0.01 };
        return (number % 2 == 0 ? texture.ToPng() : (Spotted(own) with { Noise = _random.Next(4) }).ToPng(), "C1");
    });

    /// <summary>Diffraction patterns, some behind a beam stop or on a square-root scale, and laser beams.</summary>
    private void SaveSparse(string folder) => Save(folder, number =>
    {
        (int order, int own, var centre) = (2 * (number % 4), _random.Next(1000, 10_000), new Point(Between(140, 180), Between(140, 180)));
        if (order == 0)
        {
            bool isRound = _random.Next(2) == 0;
            return (Plain.ToPng(Plain.Beam(isRound ? 1 : Between(0.4, 0.8), centre, own)), isRound ? "O2" : "D2");
        }

        float[] counts = Plain.Diffraction(order, centre, own, _random.Next(3) == 0 ? Plain.BeamStop(centre) : null);
        bool isCompressed = _random.Next(2) == 0;
        return (Plain.ToPng(Array.ConvertAll(counts, count => isCompressed ? (float)Math.Sqrt(Math.Max(0, Math.Min(count, 5000))) : count)), Invariant($"D{order}"));
    });

    /// <summary>Leaves with one half wider, and connectors whose sockets are squarer than their housings.</summary>
    private void SaveLopsided(string folder) => Save(folder, number =>
    {
        (int columns, int rows) = (_random.Next(3, 10), _random.Next(1, 5));
        return number % 2 == 0
            ? ((Plain.Leaf(Between(1, 1.3), _random.Next(1000, 10_000)) with { Noise = 2 * _random.Next(2) }).ToPng(), "D1")
            : (Plain.Connector(columns, rows, Between(-0.15, 0.15)).ToPng(), columns == rows ? "D4" : "D2");
    });

    /// <summary>The simplest icons, with one half darker or with a ramp of light.</summary>
    private void SaveShaded(string folder) => Save(folder, number =>
    {
        (Shape shape, string group) = SimpleShapeOf(number);
        (double tilt, double light) = (Math.PI / 4 * _random.Next(3), Math.PI / 4 * _random.Next(8));
        (bool isStep, double depth, int side) = (_random.Next(3) > 0, Between(0.15, 0.5), _random.Next(48, 256));
        (double red, double green, double blue) = (Between(60, 230), Between(60, 230), Between(60, 230));
        Rgb24 Paint(double x, double y)
        {
            double along = (x * Math.Cos(light)) + (y * Math.Sin(light));
            double level = 1 - (depth * (isStep ? (along > 0 ? 1 : 0) : (1 + along) / 2));
            bool isOutside = double.IsNaN(shape(Math.Sqrt((x * x) + (y * y)) / 0.9, Math.Atan2(y, x) - tilt));
            return isOutside ? Everyday.White : new Rgb24((byte)(red * level), (byte)(green * level), (byte)(blue * level));
        }

        return (new Painting(Paint, side, side).ToPng(), group);
    });

    /// <summary>Solid icons with one mirror, whose outline is close to a triangle's or a square's.</summary>
    private void SavePictograms(string folder) => Save(folder, number =>
    {
        (double form, double tilt) = (Between(0, 1), Math.PI / 2 * _random.Next(4));
        int side = (int)(16 * Math.Pow(2, Between(0, 3)));
        Shape shape = (r, a) => IsInPictogram(number, form, Math.Abs(r * Math.Cos(a - tilt)), r * Math.Sin(a - tilt)) ? 0 : double.NaN;
        return (new Shot(shape) { Width = side, Height = side, Radius = 0.48 * side, Background = 1, Samples = 6 }.ToPng(), "D1");
    });

    /// <summary>A heart, an arrowhead, a house, a kite, a shield, an arrow, a drop or a trapezium.</summary>
    private static bool IsInPictogram(int number, double form, double x, double y) => (number % 8) switch
    {
        0 => Math.Pow((x * x) + (y * y) - 0.55, 3) < (0.5 + (0.6 * form)) * x * x * y * y * y,
        1 => y < 0.9 - (2.2 * x) && y > -0.35 - ((0.4 + (0.4 * form)) * x),
        2 => y < 0.85 - x && y > -0.7 && (x < 0.4 + (0.2 * form) || y > 0.05),
        3 => x < 0.6 * Math.Min((0.9 - y) / (0.35 + (0.2 * form)), (y + 0.9) / (1.45 - (0.2 * form))),
        4 => y < 0.65 && x < 0.7 && y > -0.9 + ((1.3 + form) * x * x),
        5 => y < 0.9 - (1.2 * x) && y > -0.8 && (x < 0.15 + (0.2 * form) || y > 0),
        6 => (x * x) + Math.Pow(y + 0.3, 2) < 0.36 || (y > 0 && x < 0.52 * (1 - (y / (0.8 + (0.15 * form))))),
        _ => Math.Abs(y) < 0.55 && x < 0.55 - ((0.3 + (0.2 * form)) * y),
    };

    private (Shape Shape, string Group) SimpleShapeOf(int number)
    {
        (int points, double width) = (_random.Next(4, 9), Between(0.4, 0.65));
        static Shape Where(Func<double, double, bool> holds) =>
            (r, a) => holds(Math.Abs(r * Math.Cos(a)), Math.Abs(r * Math.Sin(a))) ? 1 : double.NaN;
        return (number % 10) switch
        {
            0 => (Polygon(3), "D3"),
            1 or 2 => (Polygon(4), "D4"),
            3 => (Polygon(points), Invariant($"D{points}")),
            4 => ((r, a) => r < 0.75 + (0.25 * Math.Cos(points * a)) ? 1 : double.NaN, Invariant($"D{points}")),
            5 => (Where((x, y) => x < 0.8 && y < 0.8 * width), "D2"),
            6 => (Where((x, y) => x + (y / width) < 1), "D2"),
            7 => (Where((x, y) => (x * x) + (y * y / (width * width)) < 1), "D2"),
            8 => (Where((x, y) => Math.Max(x, y) < 0.9 && Math.Min(x, y) < width / 2), "D4"),
            _ => (Where((x, y) => (x * x) + (y * y) < 1), "O2"),
        };
    }

    private static void Save(string folder, Func<int, (byte[] Png, string Group)> draw)
    {
        Directory.CreateDirectory(folder);
        List<string> labels = ["file,group"];
        for (int number = 0; number < Count; number++)
        {
            (byte[] png, string group) = draw(number);
            File.WriteAllBytes(Path.Combine(folder, Invariant($"{number:D4}.png")), png);
            labels.Add(Invariant($"{number:D4}.png,{group}"));
        }

        File.WriteAllLines(Path.Combine(folder, "labels.csv"), labels);
    }

    private double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    private (Shape Shape, string Group) ShapeOf(int number)
    {
        (int few, int own) = (_random.Next(3, 9), _random.Next(1000, 10_000));
        int teeth = few * _random.Next(3, 7);
        (double slant, double angle, double flaw) = (Between(20, 45), Between(0, 6.28), Between(0.04, 0.1));
        Shape Disc(Shape face) => (r, a) => r < 1 ? face(r, a) : double.NaN;
        static string Of(int order) => Invariant($"D{order}");
        return (number % 16) switch
        {
            0 => (Washer, "O2"),
            1 => (Washer.WithChip(0.97, angle, flaw), "O2"),
            2 => (Washer.Tipped(slant, 57 * angle), "O2"),
            3 => (Washer.WithHoles(few, 0.65, flaw), Of(few)),
            4 => (Gear(teeth).WithHoles(few, 0.5, flaw), Of(teeth)),
            5 => (Gear(teeth).WithoutTeeth(teeth, 1, few).WithKeyway(), Of(teeth)),
            6 => (Wheel(2 * few).WithHoles(few, 0.17, 0.035), Of(2 * few)),
            7 => (Wheel(few).Tipped(slant, 57 * angle), Of(few)),
            8 => (Fan(few).WithChip(0.7, angle, flaw), Invariant($"C{few}")),
            9 => (Butterfly.WithStain(0.3, angle, flaw / 2), "D1"),
            10 => (Polygon(few), Of(few)),
            11 => (Polygon(3), "D3"),
            12 => (Polygon(4).Tipped(Between(40, 55), 45), "D2"),
            13 => (Disc(Kaleidoscope(own, 1, mirror: true)), "D1"),
            14 => (Disc(Kaleidoscope(own, 1, mirror: false)), "C1|O2"),
            _ => (Disc(Kaleidoscope(own, 2, mirror: few % 2 == 0)), "C2|D2"),
        };
    }

    private Painting Label()
    {
        (double across, double down) = (Between(0.55, 0.9), Between(0.2, 0.45));
        Rgb24 other = _random.Next(2) == 0 ? Everyday.Green : Everyday.Blue;
        return new Painting((x, y) => Math.Abs(x) > across || Math.Abs(y) > down ? Everyday.White : x > 0 ? Everyday.Red : other);
    }

    private Painting Spotted(int phase)
    {
        (double left, double up, double size) = (Between(-0.25, 0.25), Between(-0.25, 0.25), Between(0.08, 0.2));
        return new Painting((x, y) =>
        {
            double angle = Math.Atan2(y, x) + phase;
            double edge = 0.6 + (0.13 * Math.Sin(2 * angle)) + (0.12 * Math.Cos((3 * angle) + 0.8)) + (0.08 * Math.Sin(5 * angle));
            bool isSpot = Math.Pow(x - left, 2) + Math.Pow(y - up, 2) < size * size;
            return isSpot ? Everyday.Red : (x * x) + (y * y) < edge * edge ? new Rgb24(150, 190, 220) : Everyday.White;
        });
    }
}
