using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes the hub of a wheel by a grid search. Seen aslant, a recessed hub is seldom in the middle of the rim.
/// </summary>
internal static class HubProposer
{
    /// <summary>The grid of places reaches this many steps each way.</summary>
    private const int Steps = 3;

    /// <summary>A step is this fraction of the radius.</summary>
    private const double Step = 0.07;

    /// <summary>The rim itself is left out, since it does not go round the hub. This fraction of the radius is read.</summary>
    private const double Spokes = 0.85;

    /// <summary>The best place for each of the two orders with most evidence.</summary>
    public static List<Pose> Propose(WorkingCrop crop, Pose rim)
    {
        double samples = crop.SamplesIn(rim);
        OrderEstimate At(Complex offset)
        {
            // The outer rings are taken to be displaced half of the way back to the rim's own centre.
            using var scratch = Scratch.Open();
            CameraView view = rim.View with { Parallax = rim.View.Parallax - (offset / 2) };
            Pose pose = rim with { Centre = rim.Centre.Moved(offset * rim.Radius), Radius = Spokes * rim.Radius, View = view };
            var grid = PolarGrid.Sample(crop.Plane, pose, PolarGrid.RingMultiple, crop.IsCoarse ? 64 : 128);
            return new OrderEstimate(pose, new RingSpectrum(grid).PowerSpectrum(), samples, minOrder: 3);
        }

        IEnumerable<OrderEstimate> estimates =
            from y in Enumerable.Range(-Steps, (2 * Steps) + 1)
            from x in Enumerable.Range(-Steps, (2 * Steps) + 1)
            where (x * x) + (y * y) <= (Steps * Steps) + 1
            select At(Step * new Complex(x, y));
        IEnumerable<Pose> bestOfEachOrder = estimates
            .Where(estimate => estimate.Evidence > 0)
            .OrderByDescending(estimate => estimate.Evidence)
            .GroupBy(estimate => estimate.Order)
            .Select(sameOrder => sameOrder.First().Pose);
        return [.. bestOfEachOrder.Take(2)];
    }
}
