using System.Numerics;

namespace NegSymmetry.Samples;

/// <summary>Lines on which something can be missing. Each takes the number of the picture.</summary>
public static class Goods
{
    public static Shape Pin { get; } = Box(0.9, 0.2);

    public static Shape Ring { get; } = (r, _) => r is > 0.3 and < 0.7 ? 0.25 : double.NaN;

    /// <summary>Loose things on a belt, each in another place and at another angle every time.</summary>
    public static Shot Kit(int number, params Shape[] things)
    {
        var random = new Random(number * 7919);
        int[] slots = [.. Enumerable.Range(0, 12).OrderBy(_ => random.Next())];
        (Shape, double, double) Placed(Shape thing, int i)
        {
            double turn = 7 * random.NextDouble();
            return ((r, a) => thing(r, a + turn), (2.4 * ((slots[i] % 4) - 1.5)) + (0.3 * random.NextDouble()), 2.4 * ((slots[i] / 4) - 1));
        }

        return new Shot(Shapes.Tray([.. things.Select(Placed)])) { Radius = 30, Noise = 0.01, Seed = number };
    }

    /// <summary>A plate with one hole, which hangs at another slant each time.</summary>
    public static Shot Plate(int number, Func<Shape, Shape> damage)
    {
        Shape plate = damage(Box(0.75, 0.55).WithChip(0, 0, 0.12));
        return Line.Take(plate.Tipped(15 + (number * 13 % 35), number * 47), number);
    }

    /// <summary>A body with three legs that bend another way each time, over a printed board.</summary>
    public static Shot Component(int number, int cutLeg = -1)
    {
        var random = new Random(number * 7919);
        Func<double, double, double> board = Texture.Of(3);
        double[] bends = [.. Enumerable.Range(-1, 3).Select(leg => (0.3 * leg) + (0.12 * (random.NextDouble() - 0.5)))];
        double LevelAt(Complex place)
        {
            bool IsOnLeg(int leg) => place.Imaginary > (leg == cutLeg ? -0.1 : -0.9)
                && Math.Abs(place.Real - (0.25 * (leg - 1)) + (bends[leg] * Math.Min(0, place.Imaginary))) < 0.035;
            return place.Imaginary is > 0.1 and < 0.8 && Math.Abs(place.Real) < 0.45 ? 0.1
                : place.Imaginary <= 0.1 && Enumerable.Range(0, 3).Any(IsOnLeg) ? 0.85
                : 0.15 + (0.5 * board(place.Real, place.Imaginary));
        }

        var centre = new Point(157 + (6 * random.NextDouble()), 127 + (6 * random.NextDouble()));
        return new Shot((r, a) => LevelAt(Complex.FromPolarCoordinates(r, a))) { Centre = centre, Noise = 0.01, Seed = number };
    }

    /// <summary>A punched strip, twenty times as long as it is wide.</summary>
    public static Shot Strip(int number, Func<Shape, Shape> damage)
    {
        Shape bar = Box(0.96, 0.048);
        Shape punched = (r, a) => Math.Pow(Math.IEEERemainder(r * Math.Cos(a), 0.2), 2) + Math.Pow(r * Math.Sin(a), 2) < 0.0003 ? double.NaN : bar(r, a);
        var centre = new Point(790 + (number * 7.3 % 20), 58 + (number * 1.7 % 12));
        return new Shot(damage(punched)) { Width = 1600, Height = 130, Radius = 750, Centre = centre, Noise = 0.01, Seed = number, Samples = 3 };
    }

    /// <summary>A grainy sheet that fills the frame.</summary>
    public static Shot Sheet(int number, Func<Shape, Shape> damage)
    {
        Func<double, double, double> grain = Texture.Of(number);
        return new Shot(damage((r, a) => 0.4 + (0.25 * grain(9 * r * Math.Cos(a), 9 * r * Math.Sin(a))))) { Noise = 0.01, Seed = number, Samples = 1 };
    }

    private static Shape Box(double across, double down) =>
        (r, a) => Math.Abs(r * Math.Cos(a)) < across && Math.Abs(r * Math.Sin(a)) < down ? 0.25 : double.NaN;
}
