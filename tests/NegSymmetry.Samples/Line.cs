using static System.FormattableString;

namespace NegSymmetry.Samples;

/// <summary>A production line of keyed gears, which lie anywhere under the camera and at any angle.</summary>
public static class Line
{
    public static Shape KeyedGear { get; } = Shapes.Gear(18).WithKeyway();

    /// <summary>Three gears in one frame. The middle one lacks a tooth.</summary>
    public static Shot Tray { get; } =
        new(Shapes.Tray((Shapes.Gear(20), -2.3, 0.1), (Shapes.Gear(20).WithoutTeeth(20, 3), 0, -0.1), (Shapes.Gear(20), 2.3, 0)))
        { Width = 720, Height = 280, Radius = 95, Noise = 0.008 };

    /// <summary>The picture that the camera takes of its nth part.</summary>
    public static Shot Take(Shape part, int number)
    {
        var random = new Random(number * 7919);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        return new Shot(part)
        {
            Centre = new Point(Between(135, 185), Between(118, 142)),
            Radius = Between(99.8, 100.2),
            Tilt = Between(0, 360),
            Light = 0.06,
            Noise = 0.01,
            Seed = number,
        };
    }

    /// <summary>Writes pictures of good parts, with each side so many times as long as usual.</summary>
    public static void SaveGood(string folder, int count, int scale)
    {
        Directory.CreateDirectory(folder);
        for (int i = 1; i <= count; i++)
        {
            Shot shot = Take(KeyedGear, i);
            shot = shot with { Width = scale * shot.Width, Height = scale * shot.Height, Radius = scale * shot.Radius, Centre = new Point(scale * shot.Middle.X, scale * shot.Middle.Y) };
            (shot with { Samples = scale > 4 ? 1 : 2 }).Save(Path.Combine(folder, Invariant($"{i:D4}.jpg")));
        }
    }

    /// <summary>Writes the folders of the tutorial. "camera" has one good part and four bad ones.</summary>
    public static void Save(string folder)
    {
        string good = Directory.CreateDirectory(Path.Combine(folder, "good")).FullName;
        for (int i = 1; i <= 20; i++)
        {
            Take(KeyedGear, i).Save(Path.Combine(good, Invariant($"{i:D2}.png")));
        }

        string spare = Directory.CreateDirectory(Path.Combine(folder, "spare")).FullName;
        for (int i = 31; i <= 36; i++)
        {
            Take(KeyedGear, i).Save(Path.Combine(spare, Invariant($"{i:D2}.png")));
        }

        string rejects = Directory.CreateDirectory(Path.Combine(folder, "rejects")).FullName;
        Take(KeyedGear.WithChip(0.6, 4, 0.05), 41).Save(Path.Combine(rejects, "pitted.png"));
        Take(KeyedGear.WithoutTeeth(18, 5), 42).Save(Path.Combine(rejects, "lost-tooth.png"));
        Take(Shapes.Gear(18), 43).Save(Path.Combine(rejects, "no-keyway.png"));
        (Take(KeyedGear, 44) with { Radius = 105 }).Save(Path.Combine(rejects, "too-large.png"));

        string camera = Directory.CreateDirectory(Path.Combine(folder, "camera")).FullName;
        Take(KeyedGear, 21).Save(Path.Combine(camera, "sound.png"));
        Take(KeyedGear.WithChip(0.8, 2, 0.06), 22).Save(Path.Combine(camera, "chipped.png"));
        Take(Shapes.Gear(18), 23).Save(Path.Combine(camera, "no-keyway.png"));
        Take(Shapes.Gear(19).WithKeyway(), 24).Save(Path.Combine(camera, "19-teeth.png"));
        (Take(KeyedGear, 25) with { Radius = 94 }).Save(Path.Combine(camera, "too-small.png"));
        Tray.Save(Path.Combine(folder, "tray.jpg"));
    }
}
