using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Gives each proposed centre a quick, coarse reading and a radius, so that only the promising few are read in full.</summary>
internal sealed class Screening(GreyPicture picture, double leastRadius)
{
    private const int Side = 200, Steps = 16, Shortlist = 3;

    private static readonly int[] Reaches = [3, 4, 5, 6, 8, 10, 12, 14, 16];

    private readonly PixelPlane _relief = Relief.Of(picture.Overview(Side), 3.5, picture.Quantum).Structure;
    private readonly double _frameRadius = picture.RoomAround(picture.Middle);
    private readonly List<Point> _seen = [];

    /// <summary>The discs worth a full reading, best first.</summary>
    public List<Pose> Promising(List<Point> centres)
    {
        var discs = new List<(Pose Pose, double Promise)>();
        foreach (Point centre in centres)
        {
            if (picture.RoomAround(centre) >= leastRadius && !_seen.Exists(other => other.DistanceTo(centre) < 1.5 * _relief.Placement.Scale))
            {
                picture.Cancellation.ThrowIfCancellationRequested();
                _seen.Add(centre);
                discs.Add(Best(centre));
            }
        }

        return [.. discs.Where(each => each.Promise >= Thresholds.LeastPromise).OrderByDescending(each => each.Promise).Take(Shortlist).Select(each => each.Pose)];
    }

    /// <summary>The radius about a centre within which circles and one order of rotation explain most.</summary>
    public (Pose Pose, double Promise) Best(Point centre)
    {
        using var scratch = Scratch.Open();
        var disc = new Pose(centre, picture.RoomAround(centre));
        var spectrum = new RingSpectrum(PolarGrid.Sample(_relief, disc, 2 * PolarGrid.RingMultiple, 256));
        (double Radius, double Gain, double Promise) best = (disc.Radius, double.NegativeInfinity, 0);
        foreach (int reach in Reaches)
        {
            double radius = disc.Radius * reach / Steps;
            if (radius >= leastRadius)
            {
                Harmonics inside = spectrum.Profile(0, spectrum.Rings * reach / Steps);
                (int order, _) = inside.BestOrder();
                double promise = (Math.Min(3, inside.Evidence(order)) / Thresholds.GuessEvidence(radius / _frameRadius)) + (Thresholds.CirclePromise * inside.CircleScore);
                double gain = inside.Concentric + (inside.Excess(order) * (1 - (1.0 / order))) - (Thresholds.ExtentShare * (inside.Concentric + inside.Angular));

                // Where nothing gains, the most promising radius stands in.
                gain = gain > 0 ? gain : -1 / (promise + 1e-9);
                best = gain > best.Gain ? (radius, gain, Math.Max(best.Promise, promise)) : best with { Promise = Math.Max(best.Promise, promise) };
            }
        }

        return (disc with { Radius = best.Radius >= 0.85 * disc.Radius ? disc.Radius : 1.1 * best.Radius }, best.Promise);
    }
}
