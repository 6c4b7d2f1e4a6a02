using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// Samples an image in blocks of whole cells. A block is one cell, unless that has too few pixels to be matched by itself.
/// </summary>
internal sealed class BlockSampler
{
    /// <summary>
    /// A cell is reduced to about this many samples each way, but its shorter step to no fewer than the second.
    /// </summary>
    private const double CellSamples = 28, LeastSamples = 10;

    /// <summary>The least side of a block in pixels, for a clean pattern and for a rough one.</summary>
    private const double CleanBlock = 7, RoughBlock = 22;

    /// <summary>A proposal of this quality is of a clean pattern.</summary>
    private const double CleanQuality = 0.5;

    /// <summary>Blocks grow so that an image has at most about this many.</summary>
    private const double MaxBlocks = 20_000;

    private readonly AnalysisImage _image;
    private readonly PixelPlane[] _planes;

    public BlockSampler(AnalysisImage image, LatticeProposal proposal)
    {
        Lattice lattice = proposal.Lattice;
        double scale = Math.Max(1, Math.Min(Math.Sqrt(lattice.Area) / CellSamples, lattice.Shorter / LeastSamples));
        Window window = image.OverviewWindow((int)Math.Ceiling(Math.Max(image.Width, image.Height) / scale));
        PixelPlane grey = Blur.Gaussian(image.ReadGrey(window), Scalar.Clamp(lattice.Shorter / scale / 12, 0.6, 1.1));
        (_image, _planes) = (image, image.ReadMask(window, scale) is PixelPlane mask ? [grey, mask] : [grey]);

        bool isClean = proposal.Quality > CleanQuality || lattice.Shorter > RoughBlock / 2;
        double side = Math.Max(isClean ? CleanBlock : RoughBlock, Math.Sqrt(image.Width * (double)image.Height / MaxBlocks));
        int CellsIn(Complex step) => (2 * (int)Math.Ceiling(((side / step.Magnitude) - 1) / 2)) + 1;
        Block = new Node(CellsIn(lattice.A), proposal.Kind == Periodicity.Frieze ? 1 : CellsIn(lattice.B));
        Columns = Block.I * Scalar.RoundUp(lattice.A.Magnitude / scale, 4);
        Rows = Block.J * Scalar.RoundUp(lattice.B.Magnitude / scale, 4);
    }

    /// <summary>The cells of a block in each direction. Both are odd, so that a block has a middle cell.</summary>
    public Node Block { get; }

    /// <summary>The samples of a block along its first step.</summary>
    public int Columns { get; }

    /// <summary>The same along its second.</summary>
    public int Rows { get; }

    /// <summary>The place of a block's middle.</summary>
    public Complex PlaceOf(Node block) => new(block.I * Block.I, block.J * Block.J);

    /// <summary>A shift in samples, as a change of place.</summary>
    public Complex ToPlaces(Complex samples) => new(samples.Real * Block.I / Columns, samples.Imaginary * Block.J / Rows);

    /// <summary>The block about a place, displaced by some pixels, in the caller's scratch memory.</summary>
    public BlockSamples Sample(Homography view, Complex place, Complex displacement)
    {
        Complex corner = place - ToPlaces(new Complex(Columns - 1, Rows - 1) / 2);
        PointArray points = new LatticeMap(view with { Origin = view.Origin + displacement }, Block)
            .Grid(corner, ToPlaces(new Complex(1, 1)), Columns, Rows);
        float[][] samples = points.Sample(_planes);
        float[] weights = _image.AreInFrame(points, margin: 0);
        for (int i = 0; samples.Length > 1 && i < points.Count; i++)
        {
            weights[i] = samples[1][i] > 0 ? 0 : weights[i];
        }

        return new BlockSamples(samples[0], weights);
    }

    /// <summary>
    /// A block with each of its cells replaced by their mean, so that a template has the period of the lattice.
    /// </summary>
    public PixelPlane Folded(float[] levels)
    {
        var block = new PixelPlane(levels, Columns, Rows, PixelMapping.Identity);
        if (Block == new Node(1, 1))
        {
            return block;
        }

        PixelPlane cell = new(Columns / Block.I, Rows / Block.J, PixelMapping.Identity), folded = block.UninitialisedLike();
        for (int i = 0; i < block.Length; i++)
        {
            cell[i % cell.Width, i / Columns % cell.Height] += levels[i] / (Block.I * Block.J);
        }

        for (int i = 0; i < block.Length; i++)
        {
            folded.Data[i] = cell[i % cell.Width, i / Columns % cell.Height];
        }

        return folded;
    }
}
