using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// Registers a lattice with an image by region growing. From a seed, each neighbouring block is predicted from those already
/// found and then matched with a template, so the lattice follows perspective and bending, and ends where the pattern does.
/// </summary>
internal sealed class LatticeTracker(AnalysisImage image, LatticeProposal proposal)
{
    /// <summary>A block is tracked if this fraction of it is in view.</summary>
    private const double MinSeen = 0.25;

    /// <summary>It holds the motif from this fraction of the typical correlation, and of the typical contrast.</summary>
    private const double CorrelationFraction = 0.65, GainFraction = 0.2;

    /// <summary>It may lie this fraction of a cell from its prediction.</summary>
    private const double MaxShift = 0.3;

    /// <summary>
    /// A block whose displacement differs from its neighbours' by less than this fraction of a cell is no outlier.
    /// </summary>
    private const double LeastOutlier = 0.06;

    /// <summary>The first round tracks at most this many blocks. It only has to give a template and a view.</summary>
    private const int FirstRoundBlocks = 60;

    /// <summary>Perspective may change the area of a cell by this factor from that which was proposed.</summary>
    private const double MaxAreaRatio = 9;

    private const int MaxSteps = 6, SeedsPerSide = 5;

    private readonly BlockSampler _sampler = new(image, proposal);

    private bool IsBand => proposal.Kind == Periodicity.Frieze;

    /// <summary>Tracks twice: with the seed as the template, and then with the mean block, centred on its motif.</summary>
    /// <param name="start">The view at a block that is known to hold the motif. Null looks for one.</param>
    public RegisteredLattice? Track(Homography? start = null)
    {
        Homography view = start ?? BestSeed();
        PixelPlane template = _sampler.Folded(_sampler.Sample(view, 0, 0).Levels);
        (view, Dictionary<Node, TrackedBlock> blocks) = Grow(view, new BlockMatcher(template), FirstRoundBlocks);
        if (blocks.Values.Count(block => block.HoldsMotif) < 2)
        {
            return null;
        }

        // The origin moves to the motif's middle, so that the cells on the rim of a finite array hold whole elements.
        Complex offset = CentreOfMotif(new BlockMatcher(_sampler.Folded(MeanBlock(view, blocks, 0).Data)).Energy);
        var matcher = new BlockMatcher(_sampler.Folded(MeanBlock(view, blocks, offset).Data));
        Complex origin = blocks[default].Position + view.ToImage(offset) - view.Origin;
        (view, blocks) =
            Grow(view.Rebased(offset, new Lattice(1, Complex.ImaginaryOne)) with { Origin = origin }, matcher, MostBlocks(view));
        NodeField displacement = Filled(new NodeField(sigma: 0.6), view, blocks);
        displacement.RejectOutliers(LeastOutlier * view.Steps.Shorter);
        var found = new RegisteredLattice(
            proposal.Kind, new LatticeMap(view, _sampler.Block, displacement), blocks, EdgeEnergyOf(matcher.Energy));

        // Along a straight edge every step matches, and the lattice may collapse onto a line.
        bool IsSound() => found.Map.StepsAt(found.Middle).Area > proposal.Lattice.Area / MaxAreaRatio;
        return found.Matched.Count > 0 && found.Count >= 2 && IsSound() ? found : null;
    }

    /// <summary>
    /// A lattice that runs towards a horizon has no end. It is followed until its blocks are a few times smaller.
    /// </summary>
    private int MostBlocks(Homography view) =>
        FirstRoundBlocks + (int)(3.0 * image.Width * image.Height / (view.Steps.Area * _sampler.Block.I * _sampler.Block.J));

    private static double EdgeEnergyOf(PixelPlane energy)
    {
        double alongEdge = Enumerable.Range(0, energy.Height).Average(y => energy[1, y] + energy[energy.Width - 2, y]) / 2;
        return alongEdge * energy.Length / (Simd.Sum(energy.Data, 0, energy.Length) + 1e-20);
    }

    /// <summary>
    /// Of a grid of starts, that whose block has contrast and matches its neighbours best. The middle wins a tie.
    /// </summary>
    private Homography BestSeed()
    {
        (Window window, Lattice lattice) = (proposal.Window, proposal.Lattice);
        Point middle = window.Mapping.ToImage((window.Width - 1) / 2.0, (window.Height - 1) / 2.0);
        Complex along = lattice.A / lattice.A.Magnitude * Math.Max(image.Width, image.Height);
        Complex size = window.Mapping.Scale * new Complex(window.Width, window.Height);
        List<(Homography View, double Match, double Contrast, double Offset)> starts = [];
        for (int i = 0; i < SeedsPerSide * SeedsPerSide; i++)
        {
            using var scratch = Scratch.Open();
            Complex fraction = IsBand
                ? (i / (SeedsPerSide * SeedsPerSide - 1.0)) - 0.5
                : new Complex((i % SeedsPerSide) - (SeedsPerSide / 2), (i / SeedsPerSide) - (SeedsPerSide / 2)) / SeedsPerSide;
            Complex offset = IsBand ? fraction * along : new(fraction.Real * size.Real, fraction.Imaginary * size.Imaginary);
            var view = new Homography(new Complex(middle.X, middle.Y) + offset, lattice);
            BlockSamples own = _sampler.Sample(view, 0, 0);
            var matcher = new BlockMatcher(_sampler.Folded(own.Levels));
            double MatchWith(Node block) =>
                matcher.Match(_sampler.Sample(view, _sampler.PlaceOf(block), 0)) is { Seen: >= MinSeen } match
                    ? match.Correlation
                    : 0;
            Node[] neighbours = IsBand ? [new(1, 0), new(-1, 0)] : [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];
            double contrast = Math.Sqrt(Simd.Sum(matcher.Energy.Data, 0, matcher.Energy.Length));
            starts.Add((view, neighbours.Average(MatchWith) * matcher.Match(own).Seen, contrast, fraction.Magnitude));
        }

        double strong = (starts.Max(each => each.Contrast) / 3) + 1e-20;
        return starts.OrderByDescending(each => each.Match * Math.Min(1, each.Contrast / strong) * (1 - (0.4 * each.Offset)))
            .First().View;
    }

    /// <summary>Breadth first. The view is fitted again whenever the number of blocks has doubled.</summary>
    private (Homography View, Dictionary<Node, TrackedBlock> Blocks) Grow(Homography view, BlockMatcher matcher, int maxBlocks)
    {
        Dictionary<Node, TrackedBlock> blocks = [];
        var displacement = NewPredictor();
        var open = new Queue<(Node Block, int Gap)>([(default, 0)]);
        HashSet<Node> queued = [default];
        List<double> correlations = [];
        double typical = Math.Max(0.3, proposal.Quality);
        while (open.Count > 0 && correlations.Count < maxBlocks && queued.Count < 20 * maxBlocks)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            (Node node, int gap) = open.Dequeue();
            Complex predicted = displacement.Estimate(node);
            TrackedBlock block = Align(view, matcher, node, predicted, CorrelationFraction * typical);

            // A displaced element misleads the prediction for the next, which is then looked for where a flat sheet has it.
            if (!block.HoldsMotif && predicted.Magnitude / view.Steps.Shorter is > 0.1 and < 0.6
                && Align(view, matcher, node, 0, CorrelationFraction * typical) is { HoldsMotif: true } flat)
            {
                block = flat;
            }

            if (block.Match.Seen >= MinSeen || node == default)
            {
                blocks[node] = block;
            }

            if (block.HoldsMotif)
            {
                correlations.Add(block.Match.Correlation);
                displacement.Set(node, block.Position - view.ToImage(_sampler.PlaceOf(node)), WeightOf(block));
                if (correlations.Count >= 4 && Scalar.PowerOfTwoAtLeast(correlations.Count) == correlations.Count)
                {
                    (view, typical) = (Refit(view, blocks), Quantiles.Median(correlations));
                    displacement = Filled(NewPredictor(), view, blocks);
                }
            }

            // Growth crosses one block that does not match, or a few that are masked.
            bool isMasked = block.Match.Seen < MinSeen
                && image.DistanceToFrame(new Point(block.Position.Real, block.Position.Imaginary)) > 0;
            gap = block.HoldsMotif ? 0 : gap + (isMasked ? 1 : 3);
            Node[] neighbours = [node.Moved(1, 0), node.Moved(-1, 0), node.Moved(0, 1), node.Moved(0, -1)];
            foreach (Node next in neighbours.Take(gap > 3 ? 0 : IsBand ? 2 : 4).Where(queued.Add))
            {
                open.Enqueue((next, gap));
            }
        }

        // The first blocks were judged before the typical correlation was known.
        double least = CorrelationFraction * Quantiles.Median(correlations.DefaultIfEmpty());
        blocks = blocks.ToDictionary(
            each => each.Key,
            each => each.Value with { HoldsMotif = each.Value.HoldsMotif && each.Value.Match.Correlation >= least });
        return (Refit(Refit(view, blocks), blocks), blocks);
    }

    private TrackedBlock Align(Homography view, BlockMatcher matcher, Node node, Complex predicted, double leastCorrelation)
    {
        Complex place = _sampler.PlaceOf(node), moved = 0;
        Lattice steps = view.StepsAt(place);
        BlockMatch match = default;
        for (int step = 0; step < MaxSteps && moved.Magnitude <= MaxShift; step++)
        {
            using var scratch = Scratch.Open();
            match = matcher.Match(_sampler.Sample(view, place, predicted + steps.ToVector(moved)));
            Complex shift = match.Seen < MinSeen ? 0 : proposal.Kind == Periodicity.Stripes ? match.Shift.Real : match.Shift;
            moved -= _sampler.ToPlaces(shift / Math.Max(1, shift.Magnitude / 1.5));
            if (shift.Magnitude < 0.1)
            {
                break;
            }
        }

        bool isInScale = Math.Abs(Math.Log(steps.Area / proposal.Lattice.Area)) < Math.Log(MaxAreaRatio);
        bool holds = isInScale && match is { Seen: >= MinSeen, Gain: > GainFraction } && match.Correlation >= leastCorrelation
            && moved.Magnitude <= MaxShift;
        return new TrackedBlock(view.ToImage(place) + predicted + (holds ? steps.ToVector(moved) : 0), match, holds);
    }

    private static double WeightOf(TrackedBlock block) => Math.Pow(block.Match.Seen * block.Match.Correlation, 4);

    /// <summary>
    /// A band gives only the first step, and stripes only the direction of the second. They stay at a right angle.
    /// </summary>
    private Homography Refit(Homography view, Dictionary<Node, TrackedBlock> blocks)
    {
        var measured = (from each in blocks
                        where each.Value.HoldsMotif
                        let place = _sampler.PlaceOf(each.Key)
                        let error = (each.Value.Position - view.ToImage(place)).Magnitude
                        select (Place: place, Block: each.Value, Error: error)).ToList();

        // Cauchy weights keep a displaced element from bending the view.
        double scale = 0.1 + (2 * Quantiles.Median(measured.Select(each => each.Error).DefaultIfEmpty()));
        Homography fitted = view.FittedTo(
            from each in measured
            select (each.Place, each.Block.Position, WeightOf(each.Block) / (1 + Scalar.Square(each.Error / scale))));
        (Complex a, Complex b) = fitted.Steps;
        Complex first = IsBand ? a : -Complex.ImaginaryOne * b * Lattice.Cross(a, b) / Scalar.Square(b.Magnitude);
        return proposal.Kind == Periodicity.Wallpaper
            ? fitted
            : fitted with { Steps = Lattice.Across(first, view.Steps.B.Magnitude) };
    }

    /// <summary>It extrapolates with caution, since the last block may be displaced.</summary>
    private static NodeField NewPredictor() => new(sigma: 1, slopePrior: 0.2);

    /// <summary>A field, given the displacement of each block that holds the motif.</summary>
    private NodeField Filled(NodeField field, Homography view, Dictionary<Node, TrackedBlock> blocks)
    {
        foreach (KeyValuePair<Node, TrackedBlock> each in blocks.Where(each => each.Value.HoldsMotif))
        {
            field.Set(each.Key, each.Value.Position - view.ToImage(_sampler.PlaceOf(each.Key)), WeightOf(each.Value));
        }

        return field;
    }

    /// <summary>The mean of the blocks that hold the motif, each sampled at an offset from its place.</summary>
    private PixelPlane MeanBlock(Homography view, Dictionary<Node, TrackedBlock> blocks, Complex offset)
    {
        var sums = new PixelPlane(_sampler.Columns, _sampler.Rows, PixelMapping.Identity);
        using var scratch = Scratch.Open();
        PixelPlane counts = sums.ZerosLike();
        foreach (KeyValuePair<Node, TrackedBlock> each in blocks.Where(each => each.Value.HoldsMotif))
        {
            Complex place = _sampler.PlaceOf(each.Key);
            BlockSamples patch = _sampler.Sample(view, place + offset, each.Value.Position - view.ToImage(place));
            for (int i = 0; i < sums.Length; i += Simd.Width)
            {
                Vector<float> weight = Simd.Load(patch.Weights, i) + new Vector<float>(1e-4f);
                (Simd.Load(sums.Data, i) + (weight * Simd.Load(patch.Levels, i))).CopyTo(sums.Data, i);
                (Simd.Load(counts.Data, i) + weight).CopyTo(counts.Data, i);
            }
        }

        for (int i = 0; i < sums.Length; i++)
        {
            sums.Data[i] /= counts.Data[i];
        }

        return sums;
    }

    /// <summary>The circular mean of a block's gradient energy over the cell, as a place.</summary>
    private Complex CentreOfMotif(PixelPlane energy)
    {
        Complex alongU = 0, alongV = 0;
        for (int i = 0; i < energy.Length; i++)
        {
            Complex place = _sampler.ToPlaces(
                new Complex((i % energy.Width) - ((energy.Width - 1) / 2.0), (i / energy.Width) - ((energy.Height - 1) / 2.0)));
            alongU += Complex.FromPolarCoordinates(energy.Data[i], Scalar.Tau * place.Real);
            alongV += Complex.FromPolarCoordinates(energy.Data[i], Scalar.Tau * place.Imaginary);
        }

        return new Complex(alongU.Phase, proposal.Kind == Periodicity.Wallpaper ? alongV.Phase : 0) / Scalar.Tau;
    }
}
