using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// The cells near the middle of a pattern, band-passed in colour and resampled to one square, and their mean: the unit cell.
/// It lives in scratch memory.
/// </summary>
internal sealed class CellStack
{
    /// <summary>The stack holds about this many samples of each plane.</summary>
    private const int Samples = 100_000;

    /// <summary>The sigmas of the band-pass filter, as fractions of the cell's size.</summary>
    private const double FineSigma = 1 / 56.0, CoarseSigma = 1 / 8.0;

    private readonly Dictionary<Node, (float[][] Levels, float[] Weights)> _cells = [];

    public CellStack(AnalysisImage image, RegisteredLattice found)
    {
        (LatticeMap map, Complex middle) = (found.Map, found.Middle);
        Lattice steps = map.StepsAt(middle);
        Side = steps.Longer < 32 ? 32 : 64;
        List<Node> nodes = [.. found.CellsFromMiddle().Take(Samples / (Side * Side))];
        double size = Math.Max(Math.Sqrt(steps.Area), 0.75 * steps.Longer), scale = Math.Max(1, FineSigma * size);
        Window window = WindowAround(image, [.. nodes.Select(node => map.ToImage(node.Place))], 1.3 * steps.Longer, scale);
        PixelPlane[] planes = Array.ConvertAll(
            image.ReadStretchedColour(window),
            plane => Blur.BandPass(plane, Math.Max(0.7, FineSigma * size / scale), Math.Max(2, CoarseSigma * size / scale)));
        PixelPlane? mask = image.ReadMask(window, scale);
        foreach (Node node in nodes)
        {
            PointArray points = map.Cell(node.Place, Side, Side);

            // The filter is one-sided along the frame. A band that fills the frame has nothing else, and is alike all along it.
            float[] weights = image.AreInFrame(points, margin: found.Kind == Periodicity.Frieze ? -scale : 2 * scale);
            float[]? masked = mask is null ? null : points.Sample([mask])[0];
            for (int i = 0; masked is not null && i < points.Count; i++)
            {
                weights[i] = masked[i] > 0 ? 0 : weights[i];
            }

            _cells[node] = (points.Sample(planes), weights);
        }

        Mean = Array.ConvertAll(planes, _ => new PixelPlane(Side, Side, PixelMapping.Identity));
        (Variance, Mismatch, Depth) = Average();
        DebugDump.Write("unit-cell", Mean[0]);
    }

    /// <summary>The samples along each step.</summary>
    public int Side { get; }

    /// <summary>The unit cell. Sample (i, j) lies at the place (i + ½, j + ½) / Side − (½, ½).</summary>
    public PixelPlane[] Mean { get; }

    /// <summary>The variance that the cells share, on the stretched scale.</summary>
    public double Variance { get; }

    /// <summary>The fraction of the variance that they do not share: 1 less the correlation of two cells.</summary>
    public double Mismatch { get; }

    /// <summary>How many cells were averaged at a typical place.</summary>
    public double Depth { get; }

    /// <summary>The mismatch of the cells that lie a step apart; null if there are no such cells.</summary>
    [MethodImpl(Simd.Hot)]
    public double? MismatchAt(Node step)
    {
        Vector<float> differences = default, energies = default, overlap = default;
        foreach (KeyValuePair<Node, (float[][] Levels, float[] Weights)> cell in _cells)
        {
            for (int plane = 0; plane < Mean.Length && _cells.TryGetValue(cell.Key.Moved(step.I, step.J), out var other); plane++)
            {
                for (int i = 0; i < Side * Side; i += Simd.Width)
                {
                    Vector<float> weight = Simd.Load(cell.Value.Weights, i) * Simd.Load(other.Weights, i);
                    Vector<float> a = Simd.Load(cell.Value.Levels[plane], i), b = Simd.Load(other.Levels[plane], i);
                    differences += weight * (a - b) * (a - b);
                    energies += weight * ((a * a) + (b * b));
                    overlap += weight;
                }
            }
        }

        return Simd.Sum(overlap) < 0.9 * Mean.Length * Side * Side ? null : Simd.Sum(differences) / (Simd.Sum(energies) + 1e-20);
    }

    private static Window WindowAround(AnalysisImage image, List<Point> points, double margin, double scale)
    {
        Geometry.Box box = Geometry.Box.Around(points, 0).Inset(-margin);
        double left = Math.Max(box.Left, image.Frame.X - 0.5), right = Math.Min(box.Right, image.Frame.X + image.Width - 0.5);
        double top = Math.Max(box.Top, image.Frame.Y - 0.5), bottom = Math.Min(box.Bottom, image.Frame.Y + image.Height - 0.5);
        var middle = new Point((left + right) / 2, (top + bottom) / 2);
        return Window.Around(middle, Math.Max(2 * scale, right - left), Math.Max(2 * scale, bottom - top), scale);
    }

    /// <summary>Fills <see cref="Mean"/>, and splits the variance as in a one-way analysis of variance.</summary>
    [MethodImpl(Simd.Hot)]
    private (double Variance, double Mismatch, double Depth) Average()
    {
        Vector<float> total = default, within = default, samples = default, freedom = default;
        for (int plane = 0; plane < Mean.Length; plane++)
        {
            for (int i = 0; i < Side * Side; i += Simd.Width)
            {
                Vector<float> count = default, sum = default, squares = default;
                foreach ((float[][] levels, float[] weights) in _cells.Values)
                {
                    Vector<float> weight = Simd.Load(weights, i), level = weight * Simd.Load(levels[plane], i);
                    (count, sum, squares) = (count + weight, sum + level, squares + (level * level));
                }

                Vector<float> mean = sum / Simd.Max(count, Vector<float>.One);
                mean.CopyTo(Mean[plane].Data, i);
                (total, within) = (total + squares, within + squares - (sum * mean));
                (samples, freedom) = (samples + count, freedom + Simd.Max(count - Vector<float>.One, Vector<float>.Zero));
            }
        }

        double variance = (Simd.Sum(total) / (Simd.Sum(samples) + 1e-9)) + 1e-20;
        double mismatch = Simd.Sum(freedom) < 1 ? 1 : Scalar.Clamp(Simd.Sum(within) / Simd.Sum(freedom) / variance, 0, 1);
        return (Mean.Length * variance * (1 - mismatch), mismatch, Simd.Sum(samples) / (Mean.Length * Side * Side));
    }
}
