using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Lattices;

/// <summary>
/// The twins under a plane group. An image is folded into one cell, and that cell is unfolded again wherever the pattern lies.
/// </summary>
/// <param name="image">Says which places are observed.</param>
/// <param name="pattern">The pattern.</param>
/// <param name="region">Where it lies. Other places keep their values.</param>
/// <param name="operations">Those of its group, or the identity alone for twins by translation.</param>
internal sealed class CellTwins(
    AnalysisImage image, Pattern pattern, PatternRegion region, IReadOnlyList<Operation> operations) : TwinSet
{
    private const int MaxCells = 25;

    /// <summary>
    /// A cell has so many samples to a pixel, since it is interpolated again, and at most so many along a step.
    /// </summary>
    private const double Oversampling = 1.5, MaxSamples = 2048;

    private readonly List<Node> _cells = [.. pattern.Registration.CellsFromMiddle().Take(MaxCells)];

    public override int Count => _cells.Count * operations.Count;

    public override PixelPlane[] Consensus(PixelPlane[] planes, Statistic statistic)
    {
        PixelPlane[] cell = Fold(points => points.Sample(planes), planes.Length, planes[0].Mapping.Scale, statistic);
        return Unfold(cell, planes);
    }

    /// <summary>The consensus cell. It has a border of one sample that repeats the opposite edge, and maps to places.</summary>
    /// <param name="sample">Reads the image.</param>
    /// <param name="channels">How many it gives.</param>
    /// <param name="scale">The image's pixels to one of the sampler's.</param>
    /// <param name="statistic">How the cells are combined. The images of that under the operations are averaged.</param>
    public PixelPlane[] Fold(ChannelSampler sample, int channels, double scale, Statistic statistic)
    {
        int Samples(Complex step) => (int)Scalar.Clamp(Oversampling * step.Magnitude / scale, 4, MaxSamples);
        (int columns, int rows) = (Samples(pattern.Steps.A), Samples(pattern.Steps.B));
        PixelPlane[] cell =
            [.. Enumerable.Range(0, channels).Select(_ => new PixelPlane(columns + 2, rows + 2, PixelMapping.Identity))];
        var reducer = new TwinReducer(_cells.Count, statistic);
        var spacing = new Complex(1.0 / columns, 1.0 / rows);
        for (int row = 0; row < rows + 2; row++)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            using var scratch = Scratch.Open();
            List<float[][]> twins = _cells.ConvertAll(each =>
                Observed(sample, pattern.Map.Grid(each.Place + PlaceOf(cell[0], 0, row), spacing, columns + 2, 1)));
            for (int channel = 0; channel < channels; channel++)
            {
                var output = new SampleRun(cell[channel].Data, row * (columns + 2));
                reducer.Reduce([.. twins.Select(twin => new SampleRun(twin[channel], 0))], columns + 2, output);
            }
        }

        return operations.Count == 1 ? cell : Averaged(cell);
    }

    /// <summary>A cell's channels at some places.</summary>
    public float[][] Sample(PixelPlane[] cell, IReadOnlyList<Complex> places)
    {
        var points = new PointArray(places.Count);
        for (int i = 0; i < places.Count; i++)
        {
            // A band does not repeat across its width.
            Complex within = places[i] - Node.Nearest(pattern.Kind == Periodicity.Frieze ? places[i].Real : places[i]).Place;
            points[i] = new Point(
                ((within.Real + 0.5) * (cell[0].Width - 2)) + 0.5, ((within.Imaginary + 0.5) * (cell[0].Height - 2)) + 0.5);
        }

        return points.Sample(cell);
    }

    /// <summary>Copies of planes in which the pattern is replaced by a cell.</summary>
    public PixelPlane[] Unfold(PixelPlane[] cell, PixelPlane[] planes)
    {
        PixelPlane[] unfolded = Array.ConvertAll(planes, plane => plane.Copy());
        for (int y = 0; y < planes[0].Height; y++)
        {
            using var scratch = Scratch.Open();
            Point[] points = [.. Enumerable.Range(0, planes[0].Width).Select(x => planes[0].Mapping.ToImage(x, y))];
            Complex[] places = Array.ConvertAll(points, pattern.Map.ToPlace);
            float[][] levels = Sample(cell, places);
            bool HasTwins(int x) => region.Covers(points[x], places[x]) && !float.IsNaN(levels[0][x]);
            foreach (int x in Enumerable.Range(0, points.Length).Where(HasTwins))
            {
                for (int channel = 0; channel < planes.Length; channel++)
                {
                    unfolded[channel][x, y] = levels[channel][x];
                }
            }
        }

        return unfolded;
    }

    private static Complex PlaceOf(PixelPlane cell, int x, int y) =>
        new(((x - 0.5) / (cell.Width - 2)) - 0.5, ((y - 0.5) / (cell.Height - 2)) - 0.5);

    private float[][] Observed(ChannelSampler sample, PointArray points)
    {
        float[][] channels = sample(points);
        float[] isInFrame = image.AreInFrame(points, margin: 0);
        for (int i = 0; i < points.Count; i++)
        {
            for (int channel = 0; isInFrame[i] == 0 && channel < channels.Length; channel++)
            {
                channels[channel][i] = float.NaN;
            }
        }

        return channels;
    }

    private PixelPlane[] Averaged(PixelPlane[] cell)
    {
        PixelPlane[] mean = Array.ConvertAll(cell, plane => plane.ZerosLike());
        var reducer = new TwinReducer(operations.Count, Statistic.Mean);
        for (int y = 0; y < cell[0].Height; y++)
        {
            using var scratch = Scratch.Open();
            Complex[] places = [.. Enumerable.Range(0, cell[0].Width).Select(x => PlaceOf(cell[0], x, y))];
            List<float[][]> twins = [.. operations.Select(operation => Sample(cell, Array.ConvertAll(places, operation.Apply)))];
            for (int channel = 0; channel < cell.Length; channel++)
            {
                var output = new SampleRun(mean[channel].Data, y * places.Length);
                reducer.Reduce([.. twins.Select(twin => new SampleRun(twin[channel], 0))], places.Length, output);
            }
        }

        return mean;
    }
}
