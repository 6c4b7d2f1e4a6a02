using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// Segments one foreground object from a cluttered background by colour. Foreground and background histograms are fitted
/// alternately with the mask, as in GrabCut (Rother et al. 2004), with a blur in place of the graph cut.
/// </summary>
internal sealed class ColourSegmentation
{
    private const int Side = 128, Rounds = 3;

    /// <summary>Bins of brightness, and of each colour difference.</summary>
    private const int Bins = 12;

    /// <summary>The background is sampled from this outer fraction of the frame.</summary>
    private const double BorderFraction = 0.06;

    /// <summary>The initial mask reaches this fraction of the way from the middle to the border.</summary>
    private const double MiddleFraction = 0.5;

    /// <summary>The foreground has at least this fraction of the image.</summary>
    private const double MinFraction = 0.01;

    /// <summary>Three quarters of its contour are at least so many times as steep as the image's median gradient.</summary>
    private const double OverGradients = 1.5;

    private readonly PixelPlane[] _colours;
    private readonly int[] _bins;
    private readonly int _width, _height;

    private ColourSegmentation(AnalysisImage image)
    {
        _colours = Array.ConvertAll(image.ReadStretchedColour(image.OverviewWindow(Side)), plane => Blur.Gaussian(plane, 0.6));
        (_width, _height) = (_colours[0].Width, _colours[0].Height);
        _bins = new int[_width * _height];
        foreach (PixelPlane plane in _colours)
        {
            (float low, float high) = plane.Range();
            float perBin = Bins / (Math.Max(high - low, 0.5f) * 1.001f);
            for (int i = 0; i < _bins.Length; i++)
            {
                _bins[i] = (_bins[i] * Bins) + (int)((plane.Data[i] - low) * perBin);
            }
        }
    }

    /// <summary>The foreground; null if nothing stands out.</summary>
    /// <param name="image">The image.</param>
    /// <param name="guess">Roughly where it is. Without this, it is taken to be near the middle.</param>
    public static Blob? Segment(AnalysisImage image, Blob? guess)
    {
        using var scratch = Scratch.Open();
        var foreground = new ColourSegmentation(image);
        List<PixelRun>? mask = foreground.InitialMask(guess);
        for (int round = 0; round < Rounds && mask is not null; round++)
        {
            mask = foreground.Iterate(mask, isFirst: round == 0);
        }

        if (mask is null)
        {
            return null;
        }

        // Colours can be split in any image. Only a contour that follows edges is that of an object.
        PixelPlane gradients = Gradient.MagnitudeOf(Array.ConvertAll(foreground._colours, plane => Blur.Gaussian(plane, 1.5)));
        float contrast = RunMasks.Quantile(gradients, ContourOf(mask, gradients.Window), 0.25);
        bool followsEdges = contrast >= OverGradients * Quantiles.Estimate(gradients.Values, 0.5);
        return followsEdges ? Blob.FromMask(mask, gradients, border: 0, contrast) : null;
    }

    /// <summary>The pixels of a mask with a neighbour outside it on any side, so that a quarter turn changes nothing.</summary>
    [MethodImpl(Simd.Hot)]
    private static List<PixelRun> ContourOf(List<PixelRun> mask, Window window)
    {
        PixelPlane inside = RunMasks.Rasterise(mask, window).Padded(1);
        List<PixelRun> contour = [];
        foreach (PixelRun run in mask)
        {
            for (int x = run.Left; x <= run.Right; x++)
            {
                if (x == run.Left || x == run.Right || inside[x + 1, run.Row] == 0 || inside[x + 1, run.Row + 2] == 0)
                {
                    contour.Add(new PixelRun(run.Row, x, x));
                }
            }
        }

        return contour;
    }

    private List<PixelRun> InitialMask(Blob? guess)
    {
        PixelMapping mapping = _colours[0].Mapping;
        Point middle = guess is null ? new Point(_width / 2.0, _height / 2.0) : mapping.ToPlane(guess.Disc.Centre);
        double across = MiddleFraction * (guess?.Disc.Radius / mapping.Scale ?? _width / 2.0);
        double down = MiddleFraction * (guess?.Disc.Radius / mapping.Scale ?? _height / 2.0);
        int Column(double x) => Scalar.Clamp((int)x, 0, _width - 1);
        var mask = new List<PixelRun>();
        for (int y = Math.Max(0, (int)(middle.Y - down)); y <= Math.Min(_height - 1, middle.Y + down); y++)
        {
            double half = across * Math.Sqrt(Math.Max(0, 1 - Scalar.Square((y - middle.Y) / down)));
            mask.Add(new PixelRun(y, Column(middle.X - half), Column(middle.X + half)));
        }

        return mask;
    }

    /// <summary>One iteration: the largest component of the colours that are likelier in the mask than outside it.</summary>
    [MethodImpl(Simd.Hot)]
    private List<PixelRun>? Iterate(List<PixelRun> mask, bool isFirst)
    {
        using var scratch = Scratch.Open();
        PixelPlane inside = RunMasks.Rasterise(mask, _colours[0].Window);
        float[] foreground = new float[Bins * Bins * Bins], background = new float[foreground.Length];
        int border = Math.Max(1, (int)(BorderFraction * Math.Min(_width, _height)));
        for (int y = 0, i = 0; y < _height; y++)
        {
            for (int x = 0; x < _width; x++, i++)
            {
                // The rest of the foreground may lie outside the mask, so only the border is sure to be background.
                bool isBorder = x < border || y < border || x >= _width - border || y >= _height - border;
                foreground[_bins[i]] += inside.Data[i];
                background[_bins[i]] += isBorder ? 1 : isFirst ? 0 : 0.2f * (1 - inside.Data[i]);
            }
        }

        Normalise(foreground);
        Normalise(background);
        PixelPlane odds = inside.ZerosLike();
        for (int i = 0; i < _bins.Length; i++)
        {
            odds.Data[i] = foreground[_bins[i]] / (foreground[_bins[i]] + background[_bins[i]] + 1e-9f);
        }

        List<PixelRun>? largest =
            RunMasks.ComponentsAbove(Blur.Gaussian(odds, 1), 0.6f).OrderByDescending(RunMasks.AreaOf).FirstOrDefault();
        return largest is null || RunMasks.AreaOf(largest) < MinFraction * _bins.Length
            ? null
            : RunMasks.WithHolesFilled(largest, inside.Window);
    }

    /// <summary>Spreads each bin of a histogram a little to its neighbours, and makes its sum 1.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Normalise(float[] histogram)
    {
        const float spread = 0.2f;
        for (int step = 1; step < histogram.Length; step *= Bins)
        {
            float[] before = [.. histogram];
            Simd.AddScaled(before, spread, histogram.AsSpan(step));
            Simd.AddScaled(before.AsSpan(step), spread, histogram.AsSpan(0, histogram.Length - step));
        }

        float total = histogram.Sum() + 1e-9f;
        for (int i = 0; i < histogram.Length; i++)
        {
            histogram[i] /= total;
        }
    }
}
