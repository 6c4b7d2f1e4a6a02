using System.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>What was found of one block of cells.</summary>
/// <param name="Position">Where its middle is in the image.</param>
/// <param name="Match">How it compares with the template there.</param>
/// <param name="HoldsMotif">Whether it matches.</param>
internal sealed record TrackedBlock(Complex Position, BlockMatch Match, bool HoldsMotif);

/// <summary>A lattice that is registered with an image.</summary>
/// <param name="Kind">In how many directions it repeats.</param>
/// <param name="Map">Where its places are.</param>
/// <param name="Blocks">The blocks that hold the motif, and those around them that the image shows.</param>
/// <param name="EdgeEnergy">The gradient energy along a cell's edges, over its mean. A motif that stands alone has none.</param>
internal sealed record RegisteredLattice(
    Periodicity Kind, LatticeMap Map, Dictionary<Node, TrackedBlock> Blocks, double EdgeEnergy)
{
    private Complex? _middle;

    /// <summary>The blocks that hold the motif and are at least half in view.</summary>
    public List<Node> Matched { get; } =
        [.. from block in Blocks where block.Value is { HoldsMotif: true, Match.Seen: >= 0.5 } select block.Key];

    /// <summary>The number of cells that hold the motif. Those that the frame cuts count by what is in view.</summary>
    public int Count =>
        (int)Math.Round(Map.Block.I * Map.Block.J * Blocks.Values.Sum(block => block.HoldsMotif ? block.Match.Seen : 0));

    /// <summary>The place of their centroid.</summary>
    public Complex Middle =>
        _middle ??= new(Map.Block.I * Matched.Average(node => node.I), Map.Block.J * Matched.Average(node => node.J));

    public bool HoldsMotifAt(Complex place)
    {
        Node nearest = Node.Nearest(new Complex(place.Real / Map.Block.I, place.Imaginary / Map.Block.J));
        return Blocks.TryGetValue(nearest, out TrackedBlock? block) && block.HoldsMotif;
    }

    /// <summary>The cells of the blocks that hold the motif in its place, from the middle of the pattern outwards.</summary>
    public IEnumerable<Node> CellsFromMiddle()
    {
        (Complex middle, Lattice steps) = (Middle, Map.View.Steps);
        return Blocks.Where(block => block.Value.HoldsMotif).Select(block => block.Key).Except(Map.Displacement!.Outliers)
            .OrderBy(block => steps.ToVector(Map.PlaceOf(block) - middle).Magnitude).SelectMany(CellsOf);
    }

    public IEnumerable<Node> CellsOf(Node block) =>
        from j in Enumerable.Range(-Map.Block.J / 2, Map.Block.J)
        from i in Enumerable.Range(-Map.Block.I / 2, Map.Block.I)
        select new Node((block.I * Map.Block.I) + i, (block.J * Map.Block.J) + j);
}
