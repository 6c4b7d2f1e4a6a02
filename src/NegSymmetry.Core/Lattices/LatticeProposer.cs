using System.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>A lattice to be tried, in the image's pixels.</summary>
/// <param name="Kind">In how many directions it repeats.</param>
/// <param name="Lattice">Its steps. A frieze's band is not yet known.</param>
/// <param name="Quality">The worst <see cref="LagPeak.Quality"/> of its shortest steps.</param>
/// <param name="Window">Where it was seen.</param>
internal sealed record LatticeProposal(Periodicity Kind, Lattice Lattice, double Quality, Window Window);

/// <summary>Reads lattices from the autocorrelation of one window: the best in two directions, and the best in one.</summary>
internal sealed class LatticeProposer
{
    /// <summary>So many of the highest peaks are paired, and as many of the shortest.</summary>
    private const int PairedPeaks = 10;

    /// <summary>A smaller cell is preferred if its error is at most this multiple of the least, plus a margin.</summary>
    private const double ErrorRatio = 1.1, ErrorMargin = 0.02;

    /// <summary>Two directions need this fraction of the quality of one.</summary>
    private const double MinOfSingle = 0.3;

    /// <summary>The sum of two steps may miss its peak by this fraction of the shorter, as it does in perspective.</summary>
    private const double PeakReach = 0.1;

    private readonly LagCorrelation _correlation;
    private readonly Window _window;
    private readonly List<LagPeak> _peaks;

    public LatticeProposer(PixelPlane[] colours, float quantisationStep)
    {
        (_window, _correlation) = (colours[0].Window, new LagCorrelation(colours, quantisationStep));
        List<LagPeak> all = [.. _correlation.Peaks().OrderByDescending(peak => peak.Quality)];
        IEnumerable<LagPeak> shortest =
            all.Where(peak => peak.Quality > all[0].Quality / 2).OrderBy(peak => peak.Lag.Magnitude).Take(PairedPeaks);
        _peaks = [.. all.Take(PairedPeaks).Union(shortest)];
    }

    /// <summary>The proposals of at least some quality, the likelier first.</summary>
    public List<LatticeProposal> Propose(double minQuality)
    {
        LatticeProposal? single = Smallest([.. _peaks.Select(InOneDirection)]);
        LatticeProposal? plane = Smallest([.. _peaks.SelectMany((a, i) => _peaks.Take(i).Select(b => InTwoDirections(a, b)))]);
        plane = plane?.Quality >= MinOfSingle * single?.Quality ? plane : null;
        return
        [
            .. from proposal in new[] { plane, single }
               where proposal?.Quality >= minQuality
               select proposal with { Lattice = proposal.Lattice.Scaled(_window.Mapping.Scale) },
        ];
    }

    /// <summary>Every multiple of a lattice matches too, so the smallest cell among the best is taken.</summary>
    private static LatticeProposal? Smallest(List<LatticeProposal?> proposals)
    {
        double best = proposals.Max(each => each?.Quality) ?? 0;
        return proposals.OfType<LatticeProposal>().Where(each => 1 - each.Quality <= (ErrorRatio * (1 - best)) + ErrorMargin)
            .OrderBy(each => each.Lattice.Area).FirstOrDefault();
    }

    private LatticeProposal InOneDirection(LagPeak peak) =>
        new(Periodicity.Frieze, Lattice.Across(peak.Lag, 1), peak.Quality, _window);

    private LatticeProposal? InTwoDirections(LagPeak first, LagPeak second)
    {
        Lattice paired = new Lattice(first.Lag, second.Lag).Reduced();
        double reach = PeakReach * paired.Shorter;
        if (paired.Shorter < 2.5 || paired.Shorter < paired.Longer / 12
            || _correlation.PeakNear(paired.A, reach) is not LagPeak a || _correlation.PeakNear(paired.B, reach) is not LagPeak b)
        {
            return null;
        }

        Complex diagonal = (b.Lag / a.Lag).Real > 0 ? b.Lag - a.Lag : b.Lag + a.Lag;
        double quality = Math.Min(Math.Min(a.Quality, b.Quality), _correlation.PeakNear(diagonal, reach)?.Quality ?? 1);
        var lattice = new Lattice(a.Lag, b.Lag);
        return lattice.Area > paired.Area / 2 ? new(Periodicity.Wallpaper, lattice, quality, _window) : null;
    }
}
