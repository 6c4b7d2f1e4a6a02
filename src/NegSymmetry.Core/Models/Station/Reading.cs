using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>What is measured of how a picture was taken. Models store these in this order.</summary>
internal enum Gauge
{
    /// <summary>The logarithm of the background's brightness.</summary>
    BackLevel,

    /// <summary>The logarithms of its red and of its blue over its green.</summary>
    BackRed,
    BackBlue,

    /// <summary>The same three of the part.</summary>
    PartLevel,
    PartRed,
    PartBlue,

    /// <summary>The share by which the background brightens for each radius, rightwards and upwards in the frame.</summary>
    TiltRight,
    TiltUp,

    /// <summary>The variance of the blur of the strong edges, in pixels of the patch.</summary>
    Blur,

    /// <summary>The mean size of the colour differences over the brightness. It is 0 for a grey picture.</summary>
    Chroma,
}

/// <summary>One number for each <see cref="Gauge"/>.</summary>
internal sealed record Reading(double[] Values)
{
    public const int Count = (int)Gauge.Chroma + 1;

    /// <summary>Added to a level before its logarithm is taken, so that black has one.</summary>
    private const double Dark = 0.002;

    /// <summary>The number of places that are read along each side of a patch, roughly.</summary>
    private const int Places = 56;

    /// <summary>The two blurs whose slopes are compared, in pixels of the patch.</summary>
    private const double FineBlur = 0.8, CoarseBlur = 2.6;

    public double this[Gauge gauge] => Values[(int)gauge];

    /// <summary>Two gauges that follow each other, as a vector.</summary>
    public Complex Pair(Gauge first) => new(this[first], this[first + 1]);

    public static Reading Of(AlignedPatch aligned, Design design)
    {
        (List<Spot> back, List<Spot> part) = SpotsOf(aligned.Patch, design);
        Complex tilt = !design.Locator.HasBackground ? 0 : TiltOf(back) * Complex.FromPolarCoordinates(1, aligned.Placing.Turn);
        double chroma = part.Concat(back).Average(spot => spot.Hue.Magnitude);
        double[] colours = [.. ColourOf(back, aligned.Exposure), .. ColourOf(part, aligned.Exposure)];
        return new Reading([.. colours, tilt.Real, tilt.Imaginary, BlurOf(aligned.Patch.Brightness), chroma]);
    }

    /// <summary>Each list runs from dark to light. Where the frame is the part, its lighter half is the background.</summary>
    private static (List<Spot> Back, List<Spot> Part) SpotsOf(Patch patch, Design design)
    {
        List<Spot> back = [], part = [], all = [];
        int step = 2 * Math.Max(1, patch.Brightness.Width / (2 * Places));
        for (int y = step / 2; y < patch.Brightness.Height; y += step)
        {
            for (int x = step / 2; x < patch.Brightness.Width; x += step)
            {
                Complex place = new Point(x, y).From(patch.Middle) / patch.Radius;
                Complex hue = patch.Planes is [_, PixelPlane redGreen, PixelPlane blueYellow]
                    ? new Complex(redGreen[x / 2, y / 2], blueYellow[x / 2, y / 2])
                    : 0;
                double radius = Scalar.Length(place.Real, place.Imaginary);
                List<Spot>? kind = radius > Patch.Reach ? null
                    : !design.Locator.HasBackground ? (radius < 0.5 ? all : null)
                    : !design.Cells.Covers(place) ? back
                    : design.Material.Brightness[x, y] > 0.5 ? part
                    : null;
                kind?.Add(new Spot(place, patch.Brightness[x, y], hue));
            }
        }

        Array.ForEach([back, part, all], spots => spots.Sort((one, other) => one.Level.CompareTo(other.Level)));
        return all.Count > 0
            ? ([.. all.Skip(all.Count / 2)], [.. all.Take(all.Count / 2)])
            : (back, part.Count > 0 ? part : back);
    }

    /// <summary>An interquartile mean, which leaves out dust, glints and defects.</summary>
    private static double[] ColourOf(List<Spot> spots, double exposure)
    {
        List<Spot> middle = spots.GetRange(spots.Count / 4, spots.Count - (2 * (spots.Count / 4)));
        double level = middle.Average(spot => spot.Level);
        (double red, double green, double blue) = ChannelMix.ChannelsOf(
            level, middle.Average(spot => spot.Hue.Real), middle.Average(spot => spot.Hue.Imaginary));
        double Log(double value) => Math.Log(Math.Max(0, exposure * value) + Dark);
        return [Log(level), Log(red) - Log(green), Log(blue) - Log(green)];
    }

    /// <summary>A plane through the background, by least squares without what is far from its median.</summary>
    private static Complex TiltOf(List<Spot> back)
    {
        const double outlier = 0.3;
        double median = Math.Max(Dark, back[back.Count / 2].Level);
        var fit = new LeastSquares(3);
        foreach (Spot spot in back.Where(spot => Math.Abs(spot.Level - median) < outlier * median))
        {
            fit.Add([spot.Place.Real, spot.Place.Imaginary, 1], (spot.Level / median) - 1);
        }

        double[] plane = fit.Solve(1e-3);
        return new Complex(plane[0], plane[1]);
    }

    /// <summary>
    /// The gradient ratio: the slope of an edge of blur w, blurred by s, goes as 1 / √(w² + s²). The sharpest of the strong
    /// edges decide, since the others may be soft on the part itself.
    /// </summary>
    private static double BlurOf(PixelPlane brightness)
    {
        const float strongShare = 0.15f, sharpest = 0.99f;
        using var scratch = Scratch.Open();
        PixelPlane fine = Gradient.SizeOf(Blur.Gaussian(brightness, FineBlur));
        PixelPlane coarse = Gradient.SizeOf(Blur.Gaussian(brightness, CoarseBlur));
        float strong = (strongShare * Quantiles.Estimate(coarse.Values, 0.99)) + 1e-9f;
        float[] ratios = Scratch.Unset(coarse.Length);
        int count = 0;
        for (int i = 0; i < coarse.Length; i++)
        {
            if (coarse.Data[i] > strong)
            {
                ratios[count++] = fine.Data[i] / coarse.Data[i];
            }
        }

        double squared = Scalar.Square(Math.Max(1.02, Quantiles.Estimate(ratios.AsSpan(0, count), sharpest)));
        return ((CoarseBlur * CoarseBlur) - (squared * FineBlur * FineBlur)) / (squared - 1);
    }

    /// <summary>One place of a patch, in radii, with its brightness and its two colour differences.</summary>
    private readonly record struct Spot(Complex Place, float Level, Complex Hue);
}
