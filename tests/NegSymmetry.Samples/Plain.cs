using System.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Samples;

/// <summary>Simple pictures whose answer anyone can see: spots, beams, leaves, connectors, bricks and words.</summary>
public static class Plain
{
    /// <summary>Strokes of small letters, on a grid that is 2 wide, with the base line at 0 and the ascender at 5.</summary>
    private static readonly string[] Letters =
    [
        "0005", "0003 0323 2320", "0005 0323 2320", "2000 0003 0323", "0003 0323 2320 2000", "0310 1023", "0323 2300 0020",
        "0005 0123 0120", "2000 0003 0323 2322 2202", "1510 1020 0323", "0300 0020 2023", "0003 0323", "0005 0323 2320 2000",
    ];

    public static Painting Bricks { get; } = new(
        (x, y) => (10 * (y + 1)) % 1 < 0.2 || ((4 * (x + 2)) + (0.5 * (int)(10 * (y + 1)))) % 1 < 0.08 ? new Rgb24(200, 190, 175) : new Rgb24(160, 70, 55),
        400,
        300);

    /// <summary>The photon counts of a crystal's diffraction pattern, which span three decades.</summary>
    /// <param name="order">2, 4 or 6.</param>
    /// <param name="centre">The direct beam, in a frame of 320 pixels.</param>
    /// <param name="seed">Sets the spacing, the angle and the noise.</param>
    /// <param name="isHidden">Says which pixels something shadows.</param>
    public static float[] Diffraction(int order, Point centre, int seed, Func<Point, bool>? isHidden = null)
    {
        var random = new Random(seed * 7919);
        Complex first = Complex.FromPolarCoordinates(26 + (18 * random.NextDouble()), seed);
        Complex second = first * Complex.FromPolarCoordinates(order == 2 ? 1.3 + (0.3 * random.NextDouble()) : 1, Math.PI / (order == 6 ? 3 : 2));
        (double width, double falloff) = (1.5 + (1.5 * random.NextDouble()), 70 + (60 * random.NextDouble()));
        return Grey(320, (x, y) =>
        {
            var place = new Complex(x - centre.X, centre.Y - y);
            double across = Math.Round((place / first).Imaginary / (second / first).Imaginary);
            Complex spot = (across * second) + (first * Math.Round(((place - (across * second)) / first).Real));
            double peak = (spot == 0 ? 50_000 : 8000) * Math.Exp(-Math.Pow(spot.Magnitude / falloff, 2));
            double counts = 15 + (200 * Math.Exp(-place.Magnitude / 40)) + (peak * Math.Exp(-Math.Pow((place - spot).Magnitude / width, 2) / 2));
            counts = isHidden?.Invoke(new Point(x, y)) == true ? 4 : counts;
            return counts + (Math.Sqrt(counts) * Gaussian(random));
        });
    }

    /// <summary>A beam stop that hides the direct beam, on a rod from the right.</summary>
    public static Func<Point, bool> BeamStop(Point centre) => point =>
        Math.Abs(point.Y - centre.Y) < (point.X > centre.X ? 5 : 0) || new Complex(point.X - centre.X, point.Y - centre.Y).Magnitude < 15;

    /// <summary>Writes a hexagonal pattern behind a beam stop, whole and with one spot missing.</summary>
    public static void SaveCrystals(string folder)
    {
        Directory.CreateDirectory(folder);
        var centre = new Point(157.4, 163.2);
        float[] whole = Diffraction(6, centre, seed: 2, BeamStop(centre));
        Point PlaceOf(int pixel) => new(pixel % 320, pixel / 320);
        int spot = Enumerable.Range(0, whole.Length).Where(i => Math.Abs(PlaceOf(i).X - 90) < 25 && Math.Abs(PlaceOf(i).Y - 90) < 25).OrderBy(i => whole[i]).Last();
        bool IsLost(Point point) => Math.Abs(point.X - PlaceOf(spot).X) < 11 && Math.Abs(point.Y - PlaceOf(spot).Y) < 11;
        File.WriteAllBytes(Path.Combine(folder, "flawless.png"), ToPng(whole));
        File.WriteAllBytes(Path.Combine(folder, "missing-spot.png"), ToPng([.. whole.Select((count, i) => IsLost(PlaceOf(i)) ? Math.Min(count, 35) : count)]));
    }

    /// <summary>A laser's Gaussian spot in a frame of 320 pixels, in levels up to 210.</summary>
    public static float[] Beam(double aspect, Point centre, int seed)
    {
        var random = new Random(seed * 7919);
        Complex length = Complex.FromPolarCoordinates(25 + (30 * random.NextDouble()), seed);
        return Grey(320, (x, y) =>
        {
            Complex place = new Complex(x - centre.X, centre.Y - y) / length;
            return 10 + (200 * Math.Exp(-Math.Pow(place.Real, 2) - Math.Pow(place.Imaginary / aspect, 2))) + (1.5 * Gaussian(random));
        });
    }

    /// <summary>A square of counts as a 16-bit PNG.</summary>
    public static byte[] ToPng(float[] counts)
    {
        int side = (int)Math.Sqrt(counts.Length);
        using var image = Image.LoadPixelData(Array.ConvertAll(counts, count => new L16((ushort)Math.Max(0, Math.Min(65535, count)))), side, side);
        using var file = new MemoryStream();
        image.SaveAsPng(file);
        return file.ToArray();
    }

    /// <summary>An upright leaf with a midrib and veins, whose right half is wider by a factor.</summary>
    public static Painting Leaf(double wider, int seed = 1)
    {
        var random = new Random(seed * 7919);
        (double width, double taper, double teeth) = (0.25 + (0.25 * random.NextDouble()), 0.1 + (0.4 * random.NextDouble()), 0.05 * random.NextDouble());
        return new Painting((x, y) =>
        {
            double across = Math.Abs(x > 0 ? x / wider : x), along = y / 0.8;
            double edge = width * (1 - (along * along)) * (1 - (taper * along)) * (1 + (teeth * Math.Sin(50 * along)));
            bool isVein = across < 0.008 || (5 * (along + 3 - across)) % 1 < 0.06;
            return across > edge ? Everyday.White : isVein ? new Rgb24(120, 170, 90) : new Rgb24(50, 120, 40);
        }, 300, 300);
    }

    /// <summary>A photograph of a dark housing with rows of square sockets, a little turned.</summary>
    public static Painting Connector(int columns, int rows, double turn = 0.04) => new((x, y) =>
    {
        double pitch = Math.Min(1.9 / (columns + 1), 1.3 / (rows + 1));
        Complex place = new Complex(x - 0.03, y - 0.02) * Complex.FromPolarCoordinates(1 / pitch, -turn);
        double ToSocket(double at, int count) => Math.Abs(Math.Abs(at) > count / 2.0 ? 1 : Math.IEEERemainder(at + ((count - 1) / 2.0), 1));
        double distance = Math.Max(ToSocket(place.Real, columns), ToSocket(place.Imaginary, rows));
        bool isHousing = Math.Abs(place.Real) < (columns + 1) / 2.0 && Math.Abs(place.Imaginary) < (rows + 1) / 2.0;
        byte level = (byte)(!isHousing ? 200 : distance < 0.1 ? 220 : distance < 0.27 ? 20 : 80);
        return new Rgb24(level, level, level);
    }, 400, 300)
    { Noise = 2 };

    /// <summary>A word of five to eight small letters, in black on white.</summary>
    public static Painting Word(int seed)
    {
        var random = new Random(seed * 7919);
        string[][] word = [.. Enumerable.Range(0, random.Next(5, 9)).Select(_ => Letters[random.Next(Letters.Length)].Split(' '))];
        return new Painting((x, y) =>
        {
            var place = new Complex((x * 4.6) + (1.5 * word.Length), (y * 4.6) + 2.2);
            int letter = (int)Math.Floor(place.Real / 3);
            bool IsOn(string stroke)
            {
                Complex from = new Complex(stroke[0] - '0' + (3 * letter) + 0.5, stroke[1] - '0'), along = new(stroke[2] - stroke[0], stroke[3] - stroke[1]);
                return (place - from - (along * Math.Max(0, Math.Min(1, ((place - from) / along).Real)))).Magnitude < 0.25;
            }

            return letter >= 0 && letter < word.Length && Array.Exists(word[letter], IsOn) ? default : Everyday.White;
        }, 400, 120);
    }

    private static float[] Grey(int side, Func<int, int, double> level) => [.. Enumerable.Range(0, side * side).Select(i => (float)level(i % side, i / side))];

    private static double Gaussian(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
