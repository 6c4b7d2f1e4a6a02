using System.Numerics;
using SixLabors.ImageSharp.PixelFormats;

namespace NegSymmetry.Samples;

/// <summary>A wallpaper or a frieze, stamped from one crooked motif. Lengths are in pixels, with y upwards.</summary>
/// <param name="Group">The short name of its group.</param>
/// <param name="IsFrieze">Whether that is a frieze group.</param>
public sealed record Tiling(string Group, bool IsFrieze = false)
{
    private static readonly Complex Oblique = new(0.2, 0.75), Oblong = new(0, 0.75), Square = new(0, 1);
    private static readonly Complex Rhombic = Complex.FromPolarCoordinates(1, 1.3), Hexagonal = new(-0.5, Math.Sqrt(0.75));

    /// <summary>The second step over the first, and the general positions of the International Tables, for each wallpaper.</summary>
    private static readonly Dictionary<string, (Complex Step, Func<double, double, (double, double)[]> Orbit)> Wallpapers = new()
    {
        ["p1"] = (Oblique, (x, y) => [(x, y)]),
        ["p2"] = (Oblique, (x, y) => [(x, y), (-x, -y)]),
        ["pm"] = (Oblong, (x, y) => [(x, y), (-x, y)]),
        ["pg"] = (Oblong, (x, y) => [(x, y), (-x, y + 0.5)]),
        ["cm"] = (Rhombic, (x, y) => [(x, y), (y, x)]),
        ["pmm"] = (Oblong, (x, y) => WithHalfTurn([(x, y), (-x, y)])),
        ["pmg"] = (Oblong, (x, y) => WithHalfTurn([(x, y), (0.5 - x, y)])),
        ["pgg"] = (Oblong, (x, y) => WithHalfTurn([(x, y), (0.5 - x, y + 0.5)])),
        ["cmm"] = (Rhombic, (x, y) => WithHalfTurn([(x, y), (y, x)])),
        ["p4"] = (Square, (x, y) => WithHalfTurn([(x, y), (-y, x)])),
        ["p4m"] = (Square, (x, y) => WithHalfTurn([(x, y), (-y, x), (-x, y), (y, x)])),
        ["p4g"] = (Square, (x, y) => WithHalfTurn([(x, y), (-y, x), (0.5 - x, y + 0.5), (y + 0.5, x + 0.5)])),
        ["p3"] = (Hexagonal, Thirds),
        ["p3m1"] = (Hexagonal, (x, y) => [.. Thirds(x, y), .. Thirds(-y, -x)]),
        ["p31m"] = (Hexagonal, (x, y) => [.. Thirds(x, y), .. Thirds(y, x)]),
        ["p6"] = (Hexagonal, (x, y) => WithHalfTurn(Thirds(x, y))),
        ["p6m"] = (Hexagonal, (x, y) => WithHalfTurn([.. Thirds(x, y), .. Thirds(y, x)])),
    };

    private static readonly Dictionary<string, Func<double, double, (double, double)[]>> Friezes = new()
    {
        ["p1"] = (x, y) => [(x, y)],
        ["p11g"] = (x, y) => [(x, y), (x + 0.5, -y)],
        ["p1m1"] = (x, y) => [(x, y), (-x, y)],
        ["p11m"] = (x, y) => [(x, y), (x, -y)],
        ["p2"] = (x, y) => [(x, y), (-x, -y)],
        ["p2mg"] = (x, y) => WithHalfTurn([(x, y), (0.5 - x, y)]),
        ["p2mm"] = (x, y) => WithHalfTurn([(x, y), (-x, y)]),
    };

    /// <summary>The 17 wallpapers and the 7 friezes.</summary>
    public static IReadOnlyList<Tiling> All { get; } =
        [.. Wallpapers.Keys.Select(name => new Tiling(name)), .. Friezes.Keys.Select(name => new Tiling(name, IsFrieze: true))];

    /// <summary>The first step.</summary>
    public Complex A { get; init; } = 64;

    /// <summary>The second step, which spans a frieze's band.</summary>
    public Complex B => A * (IsFrieze ? Oblong : Wallpapers[Group].Step);

    public int Width { get; init; } = 256;

    public int Height { get; init; } = 256;

    /// <summary>Takes a pixel's offset from the middle to the place that it shows.</summary>
    public Func<Complex, Complex> View { get; init; } = offset => offset;

    /// <summary>Lays another colour over some pixels, by their offsets.</summary>
    public Func<Complex, Rgb24?> Flaw { get; init; } = _ => null;

    /// <summary>Whether the copies that a reflection makes have another colour, which leaves only the rotations.</summary>
    public bool IsChiral { get; init; }

    /// <summary>Noise, and light that falls off to one side.</summary>
    public bool IsPhotographed { get; init; }

    public static void Save(string folder)
    {
        Directory.CreateDirectory(folder);
        var cloth = new Tiling("p4g") { A = Complex.FromPolarCoordinates(56, 0.2), Width = 400, Height = 300, IsPhotographed = true };
        (string Name, Painting Image)[] images =
        [
            ("border.png", new Tiling("p11g", IsFrieze: true) { Width = 400, Height = 64 }.ToPainting()),
            ("bricks.png", Plain.Bricks),
            ("cloth.png", cloth.ToPainting()),
            ("cloth-stained.png", (cloth with { Flaw = Spot(new Complex(90, 40), 5) }).ToPainting()),
            ("plate.png", Plate(8, 5)),
            ("plate-blocked.png", Plate(8, 5, (column, row) => (column, row) == (6, 2) ? (0, 0) : (1, 0))),
        ];
        Array.ForEach(images, each => File.WriteAllBytes(Path.Combine(folder, each.Name), each.Image.ToPng()));
    }

    public static Func<Complex, Rgb24?> Spot(Complex at, double radius) => offset => (offset - at).Magnitude < radius ? new Rgb24(40, 130, 60) : null;

    /// <summary>A plate of holes with a pitch of 30 pixels, a little turned.</summary>
    /// <param name="columns">How many there are along it.</param>
    /// <param name="rows">How many there are across it.</param>
    /// <param name="holeAt">For a column and a row from 1 at the top left, the hole's size and its shift in pitches.</param>
    public static Painting Plate(int columns, int rows, Func<int, int, (double Size, double Shift)>? holeAt = null) => new((x, y) =>
    {
        Complex place = new Complex(x, -y) * Complex.FromPolarCoordinates(5, 0.1);
        double column = place.Real + ((columns + 1) / 2.0), row = place.Imaginary + ((rows + 1) / 2.0);
        (int i, int j) = ((int)Math.Round(column), (int)Math.Round(row));
        (double size, double shift) = i < 1 || j < 1 || i > columns || j > rows ? (0, 0) : holeAt?.Invoke(i, j) ?? (1, 0);
        bool isPlate = Math.Abs(place.Real) < (columns / 2.0) + 0.7 && Math.Abs(place.Imaginary) < (rows / 2.0) + 0.7;
        byte level = (byte)(!isPlate ? 70 : new Complex(column - i - shift, row - j).Magnitude < 0.27 * size ? 25 : 175);
        return new Rgb24(level, level, level);
    }, 400, 300)
    { Noise = 2 };

    /// <summary>The grey levels of a plain weave that is a little turned and bent, with noise.</summary>
    public static float[] Weave(int width, int height, double period)
    {
        var random = new Random(1);
        float[] levels = new float[width * height];
        for (int i = 0; i < levels.Length; i++)
        {
            (double x, double y) = (i % width, i / width);
            double u = x + (0.03 * y) + (2 * Math.Sin(y / 300)), v = y - (0.03 * x);
            levels[i] = (float)(0.5 + (0.12 * (Math.Sin(2 * Math.PI * u / period) + Math.Sin(2 * Math.PI * v / period))) + (0.06 * (random.NextDouble() - 0.5)));
        }

        return levels;
    }

    public Painting ToPainting()
    {
        Func<double, double, (double, double)[]> orbit = IsFrieze ? Friezes[Group] : Wallpapers[Group].Orbit;
        (Complex second, int copies) = (B / A, orbit(0, 0).Length);
        Complex seed = IsFrieze ? new(0.13, 0.2) : copies == 12 ? new(0.4, 0.11) : new(0.33, 0.12);
        double size = IsFrieze ? 0.2 : Math.Min(0.27, 0.36 / Math.Sqrt(copies));
        double Turn(int copy) => ((orbit(1, 0)[copy].Item1 - orbit(0, 0)[copy].Item1) * (orbit(0, 1)[copy].Item2 - orbit(0, 0)[copy].Item2))
            - ((orbit(1, 0)[copy].Item2 - orbit(0, 0)[copy].Item2) * (orbit(0, 1)[copy].Item1 - orbit(0, 0)[copy].Item1));
        bool[] isRecoloured = [.. Enumerable.Range(0, copies).Select(copy => IsChiral && Turn(copy) < 0)];
        Rgb24 ColourAt(Complex place)
        {
            // Where copies overlap, the nearest shows, whatever their order.
            double v = place.Imaginary / second.Imaginary;
            (double X, double Y)[] twins = orbit(place.Real - (v * second.Real), v);
            (double Distance, Rgb24 Colour) nearest = (double.MaxValue, new Rgb24(235, 225, 200));
            for (int copy = 0; copy < copies; copy++)
            {
                (double du, double dv) = (twins[copy].X - seed.Real, twins[copy].Y - seed.Imaginary);
                Complex local = (du - Math.Round(du) + ((IsFrieze ? dv : dv - Math.Round(dv)) * second)) / size;
                if (Motif(local) is Rgb24 colour && local.Magnitude < nearest.Distance)
                {
                    nearest = (local.Magnitude, isRecoloured[copy] ? new Rgb24(colour.G, colour.B, colour.R) : colour);
                }
            }

            return nearest.Colour;
        }

        return new Painting((x, y) =>
        {
            Complex offset = new Complex(x, y) * Height / 2;
            Rgb24 colour = Flaw(offset) ?? ColourAt(View(offset) / A);
            double light = IsPhotographed ? 0.85 + (0.25 * offset.Real / Width) : 1;
            return new Rgb24((byte)(light * colour.R), (byte)(light * colour.G), (byte)(light * colour.B));
        }, Width, Height)
        { Noise = IsPhotographed ? 3 : 0 };
    }

    public Picture ToPicture() => ToPainting().ToPicture();

    /// <summary>A pole with a flag at its top, and a dot by its foot.</summary>
    private static Rgb24? Motif(Complex at) =>
        Math.Abs(at.Real + 0.45) < 0.2 && Math.Abs(at.Imaginary) < 0.85 ? Everyday.Blue
        : at.Real > -0.45 && at.Imaginary > 0.05 && at.Imaginary < 0.6 - (0.6 * at.Real) ? Everyday.Red
        : (at - new Complex(0.3, -0.55)).Magnitude < 0.25 ? new Rgb24(30, 30, 30)
        : null;

    private static (double, double)[] Thirds(double x, double y) => [(x, y), (-y, x - y), (y - x, -x)];

    private static (double, double)[] WithHalfTurn((double X, double Y)[] places) => [.. places, .. places.Select(each => (-each.X, -each.Y))];
}
