using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Lattices;

/// <summary>
/// Finds the repeating pattern of an image: lattice, registration, unit cell, group. It looks at the whole frame first and then
/// ever closer at its middle, so a printer's screen is found only where nothing larger repeats.
/// </summary>
/// <param name="image">The image.</param>
/// <param name="evidence">Takes what was tried, in sentences for people.</param>
internal sealed class PatternFinder(AnalysisImage image, List<string> evidence)
{
    /// <summary>A window's longer side in working pixels. With its longest lag, it fills an FFT of 512.</summary>
    private const int Side = 320;

    /// <summary>Each window is this many times closer than the one before.</summary>
    private const double Zoom = 1.9;

    private const double MinQuality = 0.12;

    /// <summary>A pattern of this probability that covers this fraction of the frame ends the search.</summary>
    private const double ClearProbability = 0.95, ClearCoverage = 0.6;

    /// <summary>Cells that differ by more than this may be parts of a larger cell, which a closer window can show.</summary>
    private const double ClearMismatch = 0.3;

    /// <summary>The longest focal length that perspective is read with, in diagonals of the frame.</summary>
    private const double FocalLength = 1.5;

    /// <summary>The least length of a cell along stripes, in pixels.</summary>
    private const double StripeLength = 24;

    /// <summary>
    /// A band of several rows of a wallpaper is a frieze too, and so counts for only this much of what it explains.
    /// </summary>
    private const double BandDiscount = 0.3;

    private const int MaxRevisions = 3;

    /// <summary>The pattern that explains most of the image, however improbable; null if none was registered.</summary>
    public Pattern? Find()
    {
        // The fine detail of a hand-drawn pattern does not repeat, so the frame is also seen at a quarter of the size.
        List<Window> windows = [.. Windows(image, Side)];
        windows.InsertRange(Math.Min(1, windows.Count), Windows(image, Side / 4).Take(1));

        // Perspective blurs the long lags of a small image, which has no closer window. So its middle is read alone too.
        windows.AddRange(Math.Max(image.Width, image.Height) <= Side ? Windows(image, (int)(Side / Zoom)).Skip(1).Take(1) : []);
        Pattern? best = null;
        void Try(LatticeProposal proposal)
        {
            Pattern? found = IsClear(best) && Explains(best, proposal) ? null : Examine(proposal);
            best = found is not null && (best is null || IsBetter(found, best)) ? found : best;
        }

        // In perspective, only the row along which the distance stays the same may show in the whole frame.
        bool IsSettled() => IsClear(best) && best is { Coverage: > ClearCoverage, Kind: not Periodicity.Frieze };
        IEnumerable<LatticeProposal> proposals = windows.TakeWhile(_ => !IsSettled()).SelectMany(Propose);
        foreach (LatticeProposal proposal in proposals.TakeWhile(_ => !IsSettled()))
        {
            Try(proposal);
        }

        if (best is { Kind: Periodicity.Frieze } band && FriezeBand.RowsWithin(image, band) is LatticeProposal rows)
        {
            Try(rows);
        }

        return best;
    }

    /// <summary>The whole frame, and ever smaller windows about its middle, down to one at full resolution.</summary>
    public static IEnumerable<Window> Windows(AnalysisImage image, int side, double zoom = Zoom)
    {
        double longer = Math.Max(image.Width, image.Height);
        for (double span = longer; span == longer || span > side / zoom; span /= zoom)
        {
            // Whole pixels are read at full resolution, so the window starts on one.
            double scale = Math.Max(1, span / side);
            var window = Window.Around(image.Middle, Math.Min(span, image.Width), Math.Min(span, image.Height), scale);
            PixelMapping whole = new(Math.Floor(window.Mapping.X), Math.Floor(window.Mapping.Y), 1);
            if (Math.Min(window.Width, window.Height) >= 8)
            {
                yield return scale == 1 ? window with { Mapping = whole } : window;
            }
        }
    }

    private static bool IsClear([NotNullWhen(true)] Pattern? pattern) =>
        pattern is { Probability: > ClearProbability, Mismatch: < ClearMismatch };

    /// <summary>
    /// Of two probable patterns, that which explains clearly more of the variance; otherwise the more probable.
    /// </summary>
    private static bool IsBetter(Pattern found, Pattern best)
    {
        static double Discount(Pattern each) => each.Kind switch
        {
            Periodicity.Wallpaper => 1,
            Periodicity.Stripes => Math.Max(BandDiscount, each.Coverage),
            _ => BandDiscount,
        };
        static double Explained(Pattern each) =>
            each.Probability * (1 - each.Mismatch) * Math.Sqrt(each.Variance) * each.Coverage * Discount(each);
        return Math.Min(found.Probability, best.Probability) > 0.5
            ? Explained(found) > 1.2 * Explained(best)
            : found.Probability > best.Probability;
    }

    /// <summary>Whether a proposal has only steps that a pattern has already.</summary>
    private static bool Explains(Pattern pattern, LatticeProposal proposal)
    {
        bool IsStep(Complex vector) =>
            pattern.Steps.ToPlace(vector) is var place && (place - Node.Nearest(place).Place).Magnitude < 0.1
            && (pattern.Kind == Periodicity.Wallpaper || Math.Abs(place.Imaginary) < 0.1);
        return IsStep(proposal.Lattice.A) && (proposal.Kind != Periodicity.Wallpaper || IsStep(proposal.Lattice.B));
    }

    private List<LatticeProposal> Propose(Window window)
    {
        using var scratch = Scratch.Open();
        return new LatticeProposer(image.ReadStretchedColour(window), image.QuantisationStep).Propose(MinQuality);
    }

    /// <summary>Registers a proposal, and again whenever its cell turns out not to be the primitive one.</summary>
    private Pattern? Examine(LatticeProposal proposal)
    {
        Homography? start = null;
        for (int revision = 0; ; revision++)
        {
            using var scratch = Scratch.Open();
            proposal = start is null ? Prepared(proposal) : proposal;
            if (new LatticeTracker(image, proposal).Track(start) is not RegisteredLattice found)
            {
                return null;
            }

            var cells = new CellStack(image, found);
            var correlation = new CellCorrelation(cells);
            if (revision == MaxRevisions || Revised(proposal, found, cells, correlation) is not var (revised, view))
            {
                return Describe(proposal, found, cells, correlation);
            }

            (proposal, start) = (revised, view);
        }
    }

    /// <summary>A better proposal, with the view to start from if that is known; null if the cell is the primitive one.</summary>
    private static (LatticeProposal Proposal, Homography? Start)? Revised(
        LatticeProposal proposal, RegisteredLattice found, CellStack cells, CellCorrelation correlation)
    {
        if (PrimitiveCell.StepOfStripes(found, cells) is Complex across)
        {
            return (proposal with { Kind = Periodicity.Stripes, Lattice = Lattice.Across(across, 1) }, null);
        }

        if (PrimitiveCell.StepOfBand(found, cells) is Complex along)
        {
            return (proposal with { Kind = Periodicity.Frieze, Lattice = Lattice.Across(along, 1) }, null);
        }

        if ((PrimitiveCell.Larger(found, cells) ?? PrimitiveCell.Smaller(found, cells, correlation)) is not Lattice basis)
        {
            return null;
        }

        Homography start = found.Map.View.Rebased(0, basis);
        start = proposal.Kind == Periodicity.Wallpaper ? InReadingOrder(start) : start;
        return (proposal with { Lattice = start.Steps }, start);
    }

    private static Homography InReadingOrder(Homography view)
    {
        Lattice ordered = view.Steps.InReadingOrder();
        return view.Rebased(0, new Lattice(view.Steps.ToPlace(ordered.A), view.Steps.ToPlace(ordered.B)));
    }

    /// <summary>Steps run rightwards or downwards, and a frieze has its band.</summary>
    private LatticeProposal Prepared(LatticeProposal proposal)
    {
        Complex a = proposal.Lattice.A;
        Complex forwards = a.Real + a.Imaginary < 0 ? -a : a;
        return proposal.Kind switch
        {
            Periodicity.Wallpaper => proposal with { Lattice = proposal.Lattice.InReadingOrder() },
            Periodicity.Stripes => proposal with { Lattice = Lattice.Across(forwards, Math.Max(a.Magnitude, StripeLength)) },
            _ => FriezeBand.Locate(image, proposal with { Lattice = Lattice.Across(forwards, 1) }),
        };
    }

    private Pattern Describe(LatticeProposal proposal, RegisteredLattice found, CellStack cells, CellCorrelation correlation)
    {
        LatticeMap map = found.Map;
        int count = found.Kind == Periodicity.Stripes
            ? map.Block.I * found.Matched.Select(block => block.I).Distinct().Count()
            : found.Count;
        double area = found.Blocks.Where(block => block.Value.HoldsMotif)
            .Sum(block => block.Value.Match.Seen * map.Block.I * map.Block.J * map.View.StepsAt(map.PlaceOf(block.Key)).Area);
        double coverage = Math.Min(1, area / image.Width / image.Height);

        Lattice steps = map.StepsAt(found.Middle);
        double length = found.Kind != Periodicity.Frieze
            ? 0
            : Math.Min(1, count / Math.Min(image.Width / Math.Abs(steps.A.Real), image.Height / Math.Abs(steps.A.Imaginary)));
        double probability = ProbabilityOf(proposal, cells.Mismatch, count, Math.Max(coverage, length * length / 2));
        List<GroupFit> groups = GroupFit.Rank(found, cells, correlation, ForeshorteningOf(map.View));
        evidence.Add(
            Invariant($"{probability:P0}: {found.Kind} with steps of {steps.A.Magnitude:F1} and {steps.B.Magnitude:F1} pixels; ")
            + Invariant($"{count} cells cover {coverage:P0} and correlate by {1 - cells.Mismatch:F3}."));
        return new Pattern(found, count, coverage, cells.Mismatch, cells.Variance, probability, groups) { Length = length };
    }

    /// <summary>
    /// A logistic regression, fitted to whether images repeat (docs/accuracy.md).
    /// Two like things, such as eyes, are seldom a pattern.
    /// </summary>
    private static double ProbabilityOf(LatticeProposal proposal, double mismatch, int count, double extent)
    {
        (double Weight, double Term)[] terms =
        [
            (-4.65, 1),
            (2.35, Math.Log((1.02 - mismatch) / (0.04 + mismatch))),
            (1.93, Math.Log(Math.Min(count, 200))),
            (-2.59, count <= 2 ? 1 : 0),
            (3.36, Math.Log(extent + 0.003)),
            (3.20, proposal.Quality),
            (-0.39, proposal.Kind == Periodicity.Wallpaper ? 1 : 0),
        ];
        return 1 / (1 + Math.Exp(-terms.Sum(each => each.Weight * each.Term)));
    }

    /// <summary>The distance of a plane changes across the image by the tangent of its slant over the focal length.</summary>
    private double ForeshorteningOf(Homography view)
    {
        double Change(Complex vector) => view.Steps.ToPlace(vector) is var place
            ? (place.Real * view.Depth.Real) + (place.Imaginary * view.Depth.Imaginary)
            : 0;
        double tangent =
            FocalLength * Scalar.Length(image.Width, image.Height) * Scalar.Length(Change(1), Change(Complex.ImaginaryOne));
        return Scalar.Length(1, tangent) - 1;
    }
}
