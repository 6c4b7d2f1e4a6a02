using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>The measures of the imaging conditions. Models store these in this order.</summary>
internal enum StationMeasure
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

    /// <summary>The fraction by which the background brightens for each radius, rightwards and upwards in the frame.</summary>
    TiltRight,
    TiltUp,

    /// <summary>The variance of the blur of the strong edges, in pixels of the patch.</summary>
    Blur,

    /// <summary>The mean size of the colour differences over the brightness. It is 0 for a grey image.</summary>
    Chroma,

    /// <summary>The same as <see cref="Blur"/> without the edges within the part. Models store it from version 5 on.</summary>
    OutlineBlur,
}

/// <summary>The imaging conditions of one image: a number for each <see cref="StationMeasure"/>.</summary>
internal sealed record StationReading(double[] Values)
{
    public const int Count = (int)StationMeasure.OutlineBlur + 1;

    /// <summary>Added to a level before its logarithm is taken, so that black has one.</summary>
    private const double Dark = 0.002;

    /// <summary>The number of places that are read along each side of a patch, roughly.</summary>
    private const int Positions = 56;

    /// <summary>The two blurs whose gradients are compared, in pixels of the patch.</summary>
    private const double FineBlur = 0.8, CoarseBlur = 2.6;

    public double this[StationMeasure gauge] => Values[(int)gauge];

    /// <summary>Two gauges that follow each other, as a vector.</summary>
    public Complex Pair(StationMeasure first) => new(this[first], this[first + 1]);

    public static StationReading Measure(AlignedPatch aligned, Design design)
    {
        (List<PixelSample> back, List<PixelSample> part, bool seesBackground) = SamplesOf(aligned.Patch, design);
        Complex tilt = seesBackground ? TiltOf(back) * Complex.FromPolarCoordinates(1, aligned.Match.Angle) : 0;
        double chroma = part.Concat(back).Average(spot => spot.Chroma.Magnitude);
        double[] colours = [.. ColourOf(back, aligned.Exposure), .. ColourOf(part, aligned.Exposure)];
        (double blur, double outlineBlur) = BlurOf(aligned.Patch.Brightness, design.Matte.Brightness);
        return new StationReading([.. colours, tilt.Real, tilt.Imaginary, blur, chroma, outlineBlur]);
    }

    /// <summary>
    /// Each list runs from dark to light. No background is seen if the frame is the part, or if the cells cover all of the
    /// patch's reach, as they do for contours of very different sizes. The lighter half of the middle then stands in for it.
    /// </summary>
    private static (List<PixelSample> Back, List<PixelSample> Part, bool SeesBackground) SamplesOf(Patch patch, Design design)
    {
        List<PixelSample> back = [], part = [], middle = [];
        int step = 2 * Math.Max(1, patch.Brightness.Width / (2 * Positions));
        for (int y = step / 2; y < patch.Brightness.Height; y += step)
        {
            for (int x = step / 2; x < patch.Brightness.Width; x += step)
            {
                Complex position = new Point(x, y).OffsetFrom(patch.Middle) / patch.Radius;
                Complex chroma = patch.Planes is [_, PixelPlane redGreen, PixelPlane blueYellow]
                    ? new Complex(redGreen[x / 2, y / 2], blueYellow[x / 2, y / 2])
                    : 0;
                double radius = Scalar.Length(position.Real, position.Imaginary);
                var sample = new PixelSample(position, patch.Brightness[x, y], chroma);
                List<PixelSample>? kind = radius > Patch.Reach || !design.Locator.HasBackground ? null
                    : !design.Cells.Covers(position) ? back
                    : design.Matte.Brightness[x, y] > 0.5 ? part
                    : null;
                kind?.Add(sample);
                if (radius < 0.5)
                {
                    middle.Add(sample);
                }
            }
        }

        Array.ForEach([back, part, middle], spots => spots.Sort((one, other) => one.Level.CompareTo(other.Level)));
        return back.Count > 0
            ? (back, part.Count > 0 ? part : back, true)
            : ([.. middle.Skip(middle.Count / 2)], [.. middle.Take(middle.Count / 2)], false);
    }

    /// <summary>An interquartile mean, which leaves out dust, glints and defects.</summary>
    private static double[] ColourOf(List<PixelSample> spots, double exposure)
    {
        List<PixelSample> middle = spots.GetRange(spots.Count / 4, spots.Count - (2 * (spots.Count / 4)));
        double level = middle.Average(spot => spot.Level);
        (double red, double green, double blue) = ChannelMix.ChannelsOf(
            level, middle.Average(spot => spot.Chroma.Real), middle.Average(spot => spot.Chroma.Imaginary));
        double Log(double value) => Math.Log(Math.Max(0, exposure * value) + Dark);
        return [Log(level), Log(red) - Log(green), Log(blue) - Log(green)];
    }

    /// <summary>A plane through the background, by least squares without what is far from its median.</summary>
    private static Complex TiltOf(List<PixelSample> back)
    {
        const double outlier = 0.3;
        double median = Math.Max(Dark, back[back.Count / 2].Level);
        var fit = new LeastSquares(3);
        foreach (PixelSample spot in back.Where(spot => Math.Abs(spot.Level - median) < outlier * median))
        {
            fit.Add([spot.Position.Real, spot.Position.Imaginary, 1], (spot.Level / median) - 1);
        }

        double[] plane = fit.Solve(1e-3);
        return new Complex(plane[0], plane[1]);
    }

    /// <summary>
    /// Defocus by the gradient ratio (Zhuo and Sim 2011): the gradient of an edge of blur w, blurred by s, goes as 1 / √(w² +
    /// s²). The sharpest of the strong edges decide, since the others may be soft on the part itself.
    /// </summary>
    private static (double All, double Outline) BlurOf(PixelPlane brightness, PixelPlane matte)
    {
        const float strongFraction = 0.15f, sharpest = 0.99f, within = 0.9f;
        using var scratch = Scratch.Open();
        PixelPlane fine = Gradient.MagnitudeOf(Blur.Gaussian(brightness, FineBlur));
        PixelPlane coarse = Gradient.MagnitudeOf(Blur.Gaussian(brightness, CoarseBlur));
        float strong = (strongFraction * Quantiles.Estimate(coarse.Values, 0.99)) + 1e-9f;
        (float[] all, float[] outline) = (Scratch.Uninitialised(coarse.Length), Scratch.Uninitialised(coarse.Length));
        (int count, int onOutline) = (0, 0);
        for (int i = 0; i < coarse.Length; i++)
        {
            if (coarse.Data[i] > strong)
            {
                all[count++] = outline[onOutline] = fine.Data[i] / coarse.Data[i];
                onOutline += matte.Data[i] < within ? 1 : 0;
            }
        }

        static double VarianceOf(Span<float> ratios)
        {
            double squared = Scalar.Square(Math.Max(1.02, Quantiles.Estimate(ratios, sharpest)));
            return ((CoarseBlur * CoarseBlur) - (squared * FineBlur * FineBlur)) / (squared - 1);
        }

        return (VarianceOf(all.AsSpan(0, count)), VarianceOf(outline.AsSpan(0, onOutline)));
    }

    /// <summary>One place of a patch, in radii, with its brightness and its two colour differences.</summary>
    private readonly record struct PixelSample(Complex Position, float Level, Complex Chroma);
}
