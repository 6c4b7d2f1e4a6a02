using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// Finds the one thing whose colours set it apart from a busy background. Colour histograms of figure and ground are fitted
/// in turn with the mask, as in GrabCut (Rother et al. 2004), with a blur in place of the graph cut.
/// </summary>
internal sealed class ColourFigure
{
    private const int Side = 128, Rounds = 3;

    /// <summary>Bins of brightness, and of each colour difference.</summary>
    private const int Bins = 12;

    /// <summary>The background is sampled from this outer share of the frame.</summary>
    private const double BorderShare = 0.06;

    /// <summary>The first guess at the figure reaches this share of the way from the middle to the border.</summary>
    private const double MiddleShare = 0.5;

    /// <summary>A figure has at least this share of the picture.</summary>
    private const double LeastShare = 0.01;

    /// <summary>Three quarters of its outline are at least so many times as steep as the picture's median slope.</summary>
    private const double OverSlopes = 1.5;

    private readonly PixelPlane[] _colours;
    private readonly int[] _bins;
    private readonly int _width, _height;

    private ColourFigure(GreyPicture picture)
    {
        _colours = Array.ConvertAll(picture.InColour(picture.OverviewWindow(Side)), plane => Blur.Gaussian(plane, 0.6));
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

    /// <summary>The figure; null if nothing stands out.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="guess">Roughly where it is. Without this, it is taken to be near the middle.</param>
    public static Subject? In(GreyPicture picture, Subject? guess)
    {
        using var scratch = Scratch.Open();
        var figure = new ColourFigure(picture);
        List<Run>? mask = figure.FirstGuess(guess);
        for (int round = 0; round < Rounds && mask is not null; round++)
        {
            mask = figure.Improved(mask, isFirst: round == 0);
        }

        if (mask is null)
        {
            return null;
        }

        // Colours can be split in any picture. Only an outline that follows edges is that of a thing.
        PixelPlane slopes = Gradient.SizeOf(Array.ConvertAll(figure._colours, plane => Blur.Gaussian(plane, 1.5)));
        float contrast = Runs.Quantile(slopes, OutlineOf(mask, slopes.Window), 0.25);
        bool followsEdges = contrast >= OverSlopes * Quantiles.Estimate(slopes.Values, 0.5);
        return followsEdges ? Subject.Of(mask, slopes, border: 0, contrast) : null;
    }

    /// <summary>The pixels of a mask with a neighbour outside it on any side, so that a quarter turn changes nothing.</summary>
    [MethodImpl(Simd.Hot)]
    private static List<Run> OutlineOf(List<Run> mask, Window window)
    {
        PixelPlane inside = Runs.Painted(mask, window).Padded(1);
        List<Run> outline = [];
        foreach (Run run in mask)
        {
            for (int x = run.Left; x <= run.Right; x++)
            {
                if (x == run.Left || x == run.Right || inside[x + 1, run.Row] == 0 || inside[x + 1, run.Row + 2] == 0)
                {
                    outline.Add(new Run(run.Row, x, x));
                }
            }
        }

        return outline;
    }

    private List<Run> FirstGuess(Subject? guess)
    {
        Placement placement = _colours[0].Placement;
        Point middle = guess is null ? new Point(_width / 2.0, _height / 2.0) : placement.ToPlane(guess.Disc.Centre);
        double across = MiddleShare * (guess?.Disc.Radius / placement.Scale ?? _width / 2.0);
        double down = MiddleShare * (guess?.Disc.Radius / placement.Scale ?? _height / 2.0);
        int Column(double x) => Scalar.Clamp((int)x, 0, _width - 1);
        var mask = new List<Run>();
        for (int y = Math.Max(0, (int)(middle.Y - down)); y <= Math.Min(_height - 1, middle.Y + down); y++)
        {
            double half = across * Math.Sqrt(Math.Max(0, 1 - Scalar.Square((y - middle.Y) / down)));
            mask.Add(new Run(y, Column(middle.X - half), Column(middle.X + half)));
        }

        return mask;
    }

    /// <summary>The largest region of the colours that are likelier in a mask than outside it.</summary>
    [MethodImpl(Simd.Hot)]
    private List<Run>? Improved(List<Run> mask, bool isFirst)
    {
        using var scratch = Scratch.Open();
        PixelPlane inside = Runs.Painted(mask, _colours[0].Window);
        float[] figure = new float[Bins * Bins * Bins], ground = new float[figure.Length];
        int border = Math.Max(1, (int)(BorderShare * Math.Min(_width, _height)));
        for (int y = 0, i = 0; y < _height; y++)
        {
            for (int x = 0; x < _width; x++, i++)
            {
                // The rest of the figure may lie outside the mask, so only the border is sure to be ground.
                bool isBorder = x < border || y < border || x >= _width - border || y >= _height - border;
                figure[_bins[i]] += inside.Data[i];
                ground[_bins[i]] += isBorder ? 1 : isFirst ? 0 : 0.2f * (1 - inside.Data[i]);
            }
        }

        Normalise(figure);
        Normalise(ground);
        PixelPlane odds = inside.Blank();
        for (int i = 0; i < _bins.Length; i++)
        {
            odds.Data[i] = figure[_bins[i]] / (figure[_bins[i]] + ground[_bins[i]] + 1e-9f);
        }

        List<Run>? largest = Runs.Above(Blur.Gaussian(odds, 1), 0.6f).OrderByDescending(Runs.AreaOf).FirstOrDefault();
        return largest is null || Runs.AreaOf(largest) < LeastShare * _bins.Length ? null : Runs.Filled(largest, inside.Window);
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
