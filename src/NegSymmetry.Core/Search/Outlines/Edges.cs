using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The edges of a small copy of a picture, and the outlines that they form at each of a few strengths.</summary>
internal sealed class Edges
{
    /// <summary>Outlines are taken at so many strengths, each so many times that of the one before.</summary>
    public const int Levels = 4;

    private const int Margin = 4;

    /// <summary>An edge is at least so many times as steep as the quiet fifth of the picture.</summary>
    private const double OverNoise = 5;

    /// <summary>The faintest and the strongest level, as shares of the picture's strong edges.</summary>
    private const double FaintestShare = 0.025, StrongestShare = 0.45;

    /// <summary>An outline spans at least so many pixels of the small copy.</summary>
    private const int LeastSpan = 7;

    /// <summary>A smaller share of the picture than this is not a background, but its corners.</summary>
    private const double LeastBackground = 0.12;

    private readonly PixelPlane _slopes;
    private readonly List<Outline>?[] _outlines = new List<Outline>?[Levels];
    private readonly Dictionary<Outline, double> _regularity = [];
    private readonly double _faintest, _strongest;
    private readonly int _border;

    /// <param name="picture">The picture.</param>
    /// <param name="side">The longer side of the copy.</param>
    /// <param name="withHue">Whether edges of hue count too.</param>
    public Edges(GreyPicture picture, int side, bool withHue)
    {
        Grey = Blur.Gaussian(picture.Overview(side, Margin), 0.8);
        _slopes = Gradient.Of(Grey).Size;
        foreach (PixelPlane hue in withHue ? picture.HuesOf(Grey.Window) : [])
        {
            using var scratch = Scratch.Open();
            PixelPlane slopes = Gradient.Of(Blur.Gaussian(hue, 1.2)).Size;
            for (int i = 0; i < slopes.Length; i += Simd.Width)
            {
                Vector<float> light = Simd.Load(_slopes.Data, i), colour = 2f * Simd.Load(slopes.Data, i);
                Vector.SquareRoot((light * light) + (colour * colour)).CopyTo(_slopes.Data, i);
            }
        }

        // A drawing's backdrop goes on beyond the frame, so only what runs into the margin is cut.
        _border = picture.Backdrop is null ? Margin + 1 : 0;
        double strong = Math.Max(Quantiles.Estimate(_slopes.Values, 0.995), 0.4 * _slopes.Range().High);
        double noise = picture.Backdrop is null ? OverNoise * Quantiles.Estimate(_slopes.Values, 0.2) : 0;
        _faintest = Math.Max(Math.Max(FaintestShare * strong, noise), Math.Max(0.4 * picture.Quantum, 1e-6));
        _strongest = Math.Max(StrongestShare * strong, 1.5 * _faintest);
    }

    /// <summary>Outlines with a smaller share of the edges are not traced.</summary>
    public double LeastShare { get; init; }

    /// <summary>The small copy.</summary>
    public PixelPlane Grey { get; }

    /// <summary>The outlines at a level, largest first. Level 0 has the faintest edges.</summary>
    public List<Outline> At(int level) =>
        _outlines[level] ??= Trace(_faintest * Math.Pow(_strongest / _faintest, level / (Levels - 1.0)));

    /// <summary>The outlines of a level that lie within no other, each joined with those within it.</summary>
    public List<Outline> Outermost(int level)
    {
        var groups = new List<List<Outline>>();
        foreach (Outline outline in At(level))
        {
            if (groups.Find(group => group[0].IsClosed && group[0].Holds(outline)) is List<Outline> around)
            {
                around.Add(outline);
            }
            else
            {
                groups.Add([outline]);
            }
        }

        return groups.ConvertAll(Outline.Join);
    }

    /// <summary>
    /// The mean slope outside some outlines over that inside them. It is small on a plain background, and about 1 among clutter.
    /// </summary>
    public double Clutter(params Outline[] outlines) => Clutter(Array.ConvertAll(outlines, outline => outline.Disc));

    /// <inheritdoc cref="Clutter(Outline[])"/>
    public double Clutter(Disc[] discs, double leastBackground = LeastBackground)
    {
        using var scratch = Scratch.Open();
        PixelPlane covered = _slopes.Blank();
        foreach (Disc disc in discs)
        {
            Point centre = _slopes.Placement.ToPlane(disc.Centre);
            double radius = (disc.Radius / _slopes.Placement.Scale) + 1;
            for (int y = Math.Max(0, (int)(centre.Y - radius)); y < Math.Min(covered.Height, centre.Y + radius); y++)
            {
                double half = Math.Sqrt(Math.Max(0, (radius * radius) - Scalar.Square(y - centre.Y)));
                int left = Scalar.Clamp((int)(centre.X - half), 0, covered.Width);
                int end = Scalar.Clamp((int)(centre.X + half) + 1, left, covered.Width);
                covered.Values.Slice((y * covered.Width) + left, end - left).Fill(1);
            }
        }

        double inside = 0, outside = 0;
        int insideCount = 0, outsideCount = 0;
        for (int y = Margin; y < _slopes.Height - Margin; y += 2)
        {
            for (int x = Margin; x < _slopes.Width - Margin; x += 2)
            {
                (covered[x, y] > 0 ? ref inside : ref outside) += _slopes[x, y];
                (covered[x, y] > 0 ? ref insideCount : ref outsideCount)++;
            }
        }

        bool hasBoth = insideCount > 0 && outsideCount > leastBackground * (insideCount + outsideCount);
        return hasBoth ? outside * insideCount / ((inside * outsideCount) + 1e-20) : 1;
    }

    /// <summary>
    /// The share of an outline's edges that circles and one order explain, from the front or in its own ellipse.
    /// </summary>
    public double Regularity(Outline outline)
    {
        double Within(Pose pose)
        {
            using var scratch = Scratch.Open();
            Pose rim = pose with { InnerRadius = 0.45 * pose.Radius, Radius = 1.15 * pose.Radius };
            var grid = PolarGrid.Sample(_slopes, rim, PolarGrid.RingMultiple, 256);
            grid.AsPlane().Rescale((float)grid.Mean(), 1);
            Harmonics harmonics = new RingSpectrum(grid).Profile();
            double pattern = Enumerable.Range(3, harmonics.HighestOrder - 2).Max(order => harmonics.On(order).Excess);
            return (harmonics.Concentric + pattern) / (harmonics.Concentric + harmonics.Angular + 1e-20);
        }

        if (!_regularity.TryGetValue(outline, out double regularity))
        {
            regularity = Within(new Pose(outline.Disc.Centre, outline.Disc.Radius));
            if (outline.Ellipse.View.Aspect > 0.6)
            {
                regularity = Math.Max(regularity, Within(outline.Ellipse));
            }

            _regularity[outline] = regularity;
        }

        return regularity;
    }

    private List<Outline> Trace(double threshold)
    {
        static bool IsLarge(List<Run> runs) =>
            runs[runs.Count - 1].Row - runs[0].Row >= LeastSpan - 1 || runs.Exists(run => run.Right - run.Left >= LeastSpan - 1);

        List<List<Run>> sets = Runs.Above(_slopes, (float)threshold).FindAll(IsLarge);
        List<float> strengths = sets.ConvertAll(Runs.SumOf);
        double least = LeastShare * strengths.Sum();
        IEnumerable<Outline> outlines = sets
            .Where((_, i) => strengths[i] >= least)
            .Select(runs => Outline.Of(runs, _slopes, _border));
        return [.. outlines.OrderByDescending(outline => outline.Disc.Radius)];
    }
}
