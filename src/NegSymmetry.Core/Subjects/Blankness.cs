using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// Recognises an empty frame by fitting a cubic surface: nothing is left but noise once a ramp of light and vignetting are
/// removed.
/// </summary>
internal static class Blankness
{
    private const int Side = 128, Border = 3;

    /// <summary>The number of terms of a cubic surface.</summary>
    private const int Terms = 10;

    /// <summary>A residual of this many times the noise is content.</summary>
    private const double OverNoise = 3.5;

    /// <summary>It must exceed that by this fraction of the range.</summary>
    private const double MinFraction = 0.01;

    /// <summary>No camera's noise, once smoothed, is a larger fraction of white than this. More is a fine texture.</summary>
    private const double MaxNoise = 0.03;

    /// <summary>
    /// The correlation area of noise is its central lobe. That of a repeating pattern is this many times as large.
    /// </summary>
    private const double RepeatingLobes = 3;

    /// <summary>Whether an image shows nothing. What passes for noise may be a fine pattern, such as bricks or a weave.</summary>
    public static bool IsBlank(AnalysisImage image)
    {
        Window[] scales = [image.OverviewWindow(Side), Window.Square(image.Middle, (Side / 2) - 1, 1)];
        return IsFeatureless(image) && (image.IsConstant || !Array.Exists(scales, window => Repeats(image, window)));
    }

    /// <summary>
    /// Whether a cubic surface explains the image everywhere, to within its noise. Stored models depend on this.
    /// </summary>
    public static bool IsFeatureless(AnalysisImage image)
    {
        if (image.IsConstant || image.IsTransparent)
        {
            return image.IsConstant;
        }

        using var scratch = Scratch.Open();
        PixelPlane overview = image.Overview(Side), smooth = Blur.Gaussian(overview, 1.5);
        if (Math.Min(smooth.Width, smooth.Height) < 6 * Border)
        {
            return false;
        }

        var fit = new LeastSquares(Terms);
        Visit(smooth, 5, (terms, value) => fit.Add(terms, value));
        double[] surface = fit.Solve(1e-9);
        double worst = 0;
        Visit(smooth, 2, (terms, value) =>
        {
            for (int i = 0; i < Terms; i++)
            {
                value -= surface[i] * terms[i];
            }

            worst = Math.Max(worst, Math.Abs(value));
        });

        // In a drawing or a tiny image, what looks like noise is its detail.
        bool hasNoise = image.Backdrop is null && Math.Min(image.Width, image.Height) >= Side / 2;
        double noise =
            hasNoise ? Math.Min(ContrastNormalisation.EstimateNoise(Blur.Gaussian(overview, 0.8)), MaxNoise * image.White) : 0;
        return worst <= (OverNoise * noise) + Math.Max(0.7 * image.QuantisationStep, MinFraction);
    }

    private static bool Repeats(AnalysisImage image, Window window)
    {
        using var scratch = Scratch.Open();
        PixelPlane detail = image.ReadGrey(window);
        Simd.AddScaled(Blur.Gaussian(detail, Side / 16.0).Values, -1, detail.Values);
        double power = detail.Values.ToArray().Average(level => level * level);
        return power > Scalar.Square(image.QuantisationStep)
            && new Autocorrelation(detail) is var correlation && correlation.Area > RepeatingLobes * correlation.LobeArea;
    }

    private static void Visit(PixelPlane plane, int step, Action<double[], double> visit)
    {
        double[] t = new double[Terms];
        for (int row = Border; row < plane.Height - Border; row += step)
        {
            for (int column = Border; column < plane.Width - Border; column += step)
            {
                double x = (2.0 * column / plane.Width) - 1, y = (2.0 * row / plane.Height) - 1;
                (t[0], t[1], t[2]) = (1, x, y);
                (t[3], t[4], t[5]) = (x * x, x * y, y * y);
                (t[6], t[7], t[8], t[9]) = (x * x * x, x * x * y, x * y * y, y * y * y);
                visit(t, plane[column, row]);
            }
        }
    }
}
