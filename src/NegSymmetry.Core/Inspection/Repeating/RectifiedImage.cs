using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>A rectangle of the rectified image, in scratch memory.</summary>
/// <param name="Planes">Luma and chroma. Their mapping gives the first sample's column and row.</param>
/// <param name="Weights">1 where the image shows a sample and it is not masked, and else 0.</param>
/// <param name="Points">Where each sample is in the image.</param>
internal sealed record RectifiedTile(PixelPlane[] Planes, PixelPlane Weights, PointArray Points);

/// <summary>
/// An image resampled in lattice coordinates at its full resolution, so that every cell is the same rectangle of samples. Cell
/// (0, 0) starts at sample (0, 0). Of a large image, only one tile is ever in memory.
/// </summary>
internal sealed class RectifiedImage(AnalysisImage image, Pattern pattern)
{
    /// <summary>The blur that lets the image be sampled at any angle, in pixels.</summary>
    private const double SamplingSigma = 0.7;

    /// <summary>That blur is one-sided within so many pixels of the frame or a mask.</summary>
    private const double Margin = 1.5;

    /// <summary>An image of at most this many pixels is read once, and not for each tile.</summary>
    private const int MaxKeptPixels = 2_000_000;

    private readonly PixelPlane[]? _whole = image.Width * (double)image.Height <= MaxKeptPixels
        ? ReadSmooth(image, image.OverviewWindow(Math.Max(image.Width, image.Height)))
        : null;

    /// <summary>The samples of a cell along its first step.</summary>
    public int Columns { get; } = (int)Math.Ceiling(pattern.Steps.A.Magnitude);

    /// <summary>The same along its second.</summary>
    public int Rows { get; } = (int)Math.Ceiling(pattern.Steps.B.Magnitude);

    public Complex PlaceOf(double column, double row) => new(((column + 0.5) / Columns) - 0.5, ((row + 0.5) / Rows) - 0.5);

    /// <summary>Some samples; null if none of them is in the frame.</summary>
    /// <param name="left">The first one's column.</param>
    /// <param name="top">Its row.</param>
    /// <param name="width">The columns that they span.</param>
    /// <param name="height">The rows.</param>
    /// <param name="stride">Only every so many of them are read, each way.</param>
    public RectifiedTile? Read(int left, int top, int width, int height, int stride = 1)
    {
        image.Cancellation.ThrowIfCancellationRequested();
        Point Corner(int i) => pattern.Map.ToImage(PlaceOf(left + (i % 3 * width / 2.0), top + (i / 3 * height / 2.0)));
        Box box = Box.Around([.. Enumerable.Range(0, 9).Select(Corner)], 0).Inset(-6);
        PixelBox frame = image.Frame;
        (int x, int y) = ((int)Math.Max(frame.X, box.Left), (int)Math.Max(frame.Y, box.Top));
        int right = (int)Math.Min(frame.X + frame.Width, box.Right);
        int bottom = (int)Math.Min(frame.Y + frame.Height, box.Bottom);
        if (right - x < 2 || bottom - y < 2)
        {
            return null;
        }

        var window = new Window(new PixelMapping(x, y, 1), right - x, bottom - y);
        (width, height) = ((width + stride - 1) / stride, (height + stride - 1) / stride);
        PointArray points = pattern.Map.Grid(PlaceOf(left, top), stride * new Complex(1.0 / Columns, 1.0 / Rows), width, height);
        PixelPlane AsPlane(float[] values) => new(values, width, height, new PixelMapping(left, top, stride));
        PixelPlane[] colours = _whole ?? ReadSmooth(image, window);
        float[] weights = image.AreInFrame(points, Margin);
        float[]? masked = image.ReadMask(window, 2 * Margin) is PixelPlane mask ? points.Sample([mask])[0] : null;
        for (int i = 0; masked is not null && i < points.Count; i++)
        {
            weights[i] = masked[i] > 0 ? 0 : weights[i];
        }

        return new RectifiedTile(Array.ConvertAll(points.Sample(colours), AsPlane), AsPlane(weights), points);
    }

    /// <summary>A plane of one cell, repeated over a tile.</summary>
    public PixelPlane Repeated(PixelPlane cell, Window tile)
    {
        var repeated = PixelPlane.Uninitialised(tile);
        for (int y = 0; y < tile.Height; y++)
        {
            Span<float> source = cell.Row(Scalar.Wrap((int)tile.Mapping.Y + y, Rows)), target = repeated.Row(y);
            for (int from = Scalar.Wrap((int)tile.Mapping.X, Columns); target.Length > 0; from = 0)
            {
                int length = Math.Min(Columns - from, target.Length);
                source.Slice(from, length).CopyTo(target);
                target = target.Slice(length);
            }
        }

        return repeated;
    }

    private static PixelPlane[] ReadSmooth(AnalysisImage image, Window window) =>
        Array.ConvertAll(image.ReadStretchedColour(window), plane => Blur.Gaussian(plane, SamplingSigma));
}
