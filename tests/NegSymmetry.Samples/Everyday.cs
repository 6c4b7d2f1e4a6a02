using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Samples;

/// <summary>What an ordinary folder holds: flags, logos, flowers and pages.</summary>
public static class Everyday
{
    public static Rgb24 White { get; } = new(255, 255, 255);

    public static Rgb24 Blue { get; } = new(0, 57, 166);

    public static Rgb24 Red { get; } = new(213, 43, 30);

    /// <summary>As bright as <see cref="Red"/>.</summary>
    public static Rgb24 Green { get; } = new(20, 136, 58);

    /// <summary>A blue disc with a white Z on it.</summary>
    public static Painting Badge { get; } = new((x, y) =>
    {
        bool isBar = Math.Abs(Math.Abs(y) - 0.35) < 0.07 && Math.Abs(x) < 0.35;
        bool isSlope = Math.Abs(x - (0.8 * y)) < 0.09 && Math.Abs(y) < 0.35;
        return (x * x) + (y * y) > 0.8 || isBar || isSlope ? White : Blue;
    });

    /// <summary>A shape without symmetry, with a round spot on it.</summary>
    public static Painting SpottedShape { get; } = new((x, y) =>
    {
        double angle = Math.Atan2(y, x), edge = 0.6 + (0.15 * Math.Sin(2 * angle)) + (0.12 * Math.Cos((3 * angle) + 1)) + (0.07 * Math.Sin(5 * angle));
        return Length(x + 0.2, y + 0.1) < 0.16 ? Blue : Length(x, y) < edge ? new Rgb24(230, 180, 120) : White;
    });

    /// <summary>A flag of equal bands, from the top down or from left to right.</summary>
    public static Painting Bands(bool areUpright, params Rgb24[] colours) =>
        new((x, y) => colours[(int)(colours.Length * (areUpright ? (x / 3) + 0.5 : (1 - y) / 2))], 270, 180);

    /// <summary>A photograph of a yellow flower among leaves. Its petals differ in length, width and spacing.</summary>
    public static Painting Flower(int petals, int seed)
    {
        var random = new Random(seed);
        (double Angle, double Length)[] each =
            [.. Enumerable.Range(0, petals).Select(i => (seed + (2 * Math.PI * (i + (0.22 * random.NextDouble())) / petals), 0.7 + (0.15 * random.NextDouble())))];
        Func<double, double, double> leaves = Texture.Of(seed), sheen = Texture.Of(seed + 1);
        Rgb24 Paint(double x, double y)
        {
            bool IsIn((double Angle, double Length) petal)
            {
                double along = ((x * Math.Cos(petal.Angle)) + (y * Math.Sin(petal.Angle))) / petal.Length;
                double across = ((y * Math.Cos(petal.Angle)) - (x * Math.Sin(petal.Angle))) / petal.Length;
                return Length((2 * along) - 1, across * petals / 1.3) < 1;
            }

            double leaf = leaves(x, y), light = 0.7 + (0.3 * sheen(x, y));
            return Array.Exists(each, IsIn) || Length(x, y) < 0.2
                ? new Rgb24((byte)(255 * light), (byte)(225 * light), 30)
                : new Rgb24((byte)(70 * leaf), (byte)(40 + (130 * leaf)), (byte)(60 * leaf));
        }

        return new Painting(Paint, 300, 240) { Noise = 2 };
    }

    /// <summary>Lines of words, whose letters are random strokes.</summary>
    public static Painting Page(int seed) => new((x, y) =>
    {
        (int line, int letter) = ((int)((1 - y) / 0.07), (int)((x + 1) / 0.03));
        (int column, int row) = ((int)((x + 1) / 0.01) % 3, (int)((1 - y) / 0.01) % 7);
        int Hash(int a, int b) => (int)(((uint)((a * 7919) + (b * 104729) + seed) * 0x9E3779B1 >> 9) * 0x85EBCA77 >> 24);
        bool isText = x > -0.6 && x < 0.6 - (Hash(line, 0) / 1000.0) && Math.Abs(y) < 0.84 && Hash(line, letter) > 45;
        return isText && row < 4 && column < 2 && Hash((line * 7) + row, (letter * 3) + column) > 90 ? new Rgb24(20, 20, 20) : White;
    }, 420, 600);

    public static void Save(string folder)
    {
        Directory.CreateDirectory(folder);
        (string Name, Painting Painting)[] all =
        [
            ("badge", Badge), ("flag", Bands(areUpright: true, Blue, White, Red)), ("flower", Flower(5, 1)),
            ("page", Page(1)), ("spotted-shape", SpottedShape), ("leaf", Plain.Leaf(wider: 1.2)),
        ];
        Array.ForEach(all, each => File.WriteAllBytes(Path.Combine(folder, each.Name + ".png"), each.Painting.ToPng()));
    }

    private static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));
}
