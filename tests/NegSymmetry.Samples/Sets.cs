using static System.FormattableString;

namespace NegSymmetry.Samples;

/// <summary>A picture with its true group. Order 0 is a circle.</summary>
public sealed record Labelled(string File, Shot Shot, int Order, bool Mirror);

/// <summary>The folders of pictures that the project draws, each with a labels.csv.</summary>
public static class Sets
{
    private static readonly Shot Camera = new(Shapes.Nothing) { Width = 480, Height = 360, Centre = new Point(251.3, 172.6), Radius = 150, Light = 0.08, Noise = 0.008, Tilt = 18 };

    /// <summary>The demo's pictures, on which the examples in the help run too.</summary>
    public static IEnumerable<Labelled> Demo() =>
    [
        new("wheel.png", Camera with { Shape = Shapes.Wheel(5) }, 5, true),
        new("wheel-distorted.png", Camera with { Shape = Shapes.Wheel(5), Stretch = 1.07 }, 5, true),
        new("wheel-chipped.png", Camera with { Shape = Shapes.Wheel(5).WithChip(0.62, 0.16, 0.07), Tilt = 25 }, 5, true),
        new("gear.png", Camera with { Shape = Shapes.Gear(20), Tilt = 4 }, 20, true),
        new("gear-broken.png", Camera with { Shape = Shapes.Gear(20).WithoutTeeth(20, 3), Tilt = 4 }, 20, true),
        new("fan.png", Camera with { Shape = Shapes.Fan(7) }, 7, false),
        new("washer.png", Camera with { Shape = Shapes.Washer }, 0, false),
        new("butterfly.png", Camera with { Shape = Shapes.Butterfly, Tilt = 90 }, 1, true),
        new("clouds.png", Camera with { Cluttered = true, Seed = 2 }, 1, false),
    ];

    /// <summary>A part with two orders, which so has no label of its own.</summary>
    public static Shot Sprocket => Camera with { Shape = Shapes.Gear(45).WithHoles(7, 0.52, 0.12), Tilt = 2 };

    /// <summary>Centred kaleidoscopes of 256 pixels in the paper's proportions, and a fifth without symmetry.</summary>
    public static IEnumerable<Labelled> Kaleidoscopes(int seed, int count)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            (int order, bool mirror) = (i % 21) switch { < 9 and int n => (1 + n, true), < 17 and int n => (n - 7, false), _ => (1, false) };
            Shape shape = order == 1 && !mirror ? Cut(Texture.Of(random.Next())) : Shapes.Kaleidoscope(random.Next(), order, mirror);
            yield return new Labelled(Invariant($"{i:D4}.png"), new Shot(shape) { Width = 256, Height = 256, Radius = 128, Tilt = random.Next(180) }, order, mirror);
        }
    }

    /// <summary>Gears, wheels and fans in front of clutter, off centre, noisy and unevenly lit.</summary>
    public static IEnumerable<Labelled> Cluttered(int seed, int count)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            int order = i % 3 == 0 ? random.Next(10, 61) : random.Next(3, 13), radius = random.Next(60, 170);
            Shot shot = Camera with
            {
                Shape = (i % 3) switch { 0 => Shapes.Gear(order), 1 => Shapes.Wheel(order), _ => Shapes.Fan(order) },
                Centre = new Point(random.Next(radius + 4, 476 - radius), random.Next(radius + 4, 356 - radius)),
                Radius = radius,
                Tilt = random.Next(180),
                Cluttered = true,
                Seed = random.Next(10_000),
            };
            yield return new Labelled(Invariant($"{i:D4}.jpg"), shot, order, i % 3 != 2);
        }
    }

    /// <summary>A wheel that nearly fills a 4:3 photograph of so many megapixels.</summary>
    public static Shot Photograph(double megapixels)
    {
        int height = (int)Math.Sqrt(megapixels * 0.75e6);
        return Camera with { Shape = Shapes.Wheel(5), Width = height * 4 / 3, Height = height, Centre = new Point(0.7 * height, 0.48 * height), Radius = 0.42 * height, Samples = 1 };
    }

    public static void Save(IEnumerable<Labelled> set, string folder)
    {
        Directory.CreateDirectory(folder);
        List<string> labels = ["file,order,mirror,tilt"];
        foreach ((string file, Shot shot, int order, bool mirror) in set)
        {
            shot.Save(Path.Combine(folder, file));
            labels.Add(mirror ? Invariant($"{file},{order},yes,{shot.Tilt % (180.0 / order):0.###}") : Invariant($"{file},{order},no,"));
        }

        File.WriteAllLines(Path.Combine(folder, "labels.csv"), labels);
    }

    private static Shape Cut(Func<double, double, double> texture) => (r, a) => texture(r * Math.Cos(a), r * Math.Sin(a));
}
