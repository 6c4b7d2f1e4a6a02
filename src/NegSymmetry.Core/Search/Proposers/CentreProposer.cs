using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Proposes discs anywhere in a cluttered picture. Each likely centre gets a quick reading, which also gives it a radius.</summary>
internal sealed class CentreProposer(GreyPicture picture)
{
    /// <summary>The longer sides of the two copies that are read: one for spokes, and one for coarse shapes.</summary>
    private static readonly int[] Sides = [200, 64];

    /// <summary>The radii that are tried about a centre, in sixteenths of the room that it has.</summary>
    private static readonly int[] Sixteenths = [3, 4, 5, 6, 8, 10, 12, 14, 16];

    private const int Shortlist = 2;

    /// <summary>The smallest radius that is searched for, as a share of the frame's.</summary>
    private const double LeastSize = 0.2;

    private readonly double _frameRadius = picture.RoomAround(picture.Middle);
    private readonly PixelPlane[] _reliefs = Array.ConvertAll(Sides, side => Relief.Of(picture.Overview(side), 3.5, picture.Quantum).Structure);

    /// <summary>The discs about some centres that are worth refining, best first.</summary>
    public IEnumerable<Proposal> About(IEnumerable<Point> centres)
    {
        var seen = new List<Point>();
        var found = new List<(Pose Pose, double Evidence)>();
        foreach (Point centre in centres)
        {
            if (picture.RoomAround(centre) >= LeastRadius && !seen.Exists(other => other.DistanceTo(centre) < 1.5 * _reliefs[0].Placement.Scale))
            {
                picture.Cancellation.ThrowIfCancellationRequested();
                seen.Add(centre);
                found.Add(Best(new Pose(centre, picture.RoomAround(centre))));
            }
        }

        var chosen = new List<Pose>();
        foreach ((Pose pose, double evidence) in found.OrderByDescending(each => each.Evidence))
        {
            if (chosen.Count < Shortlist && evidence > 3 && !chosen.Exists(other => other.Centre.DistanceTo(pose.Centre) < 0.05 * pose.Radius))
            {
                chosen.Add(pose);
                yield return For(pose);
            }
        }
    }

    /// <summary>The same centre and view with the radius within which they show most.</summary>
    public Proposal Resized(Pose pose) => For(Best(picture.Fitted(pose with { Radius = 2 * _frameRadius })).Pose);

    private double LeastRadius => Math.Max(Region.LeastRadius, LeastSize * _frameRadius);

    private Proposal For(Pose pose) => new(pose, "a search", 30 * picture.Width * picture.Height / Scalar.Square(2 * pose.Radius)) { IsSearched = true };

    private (Pose Pose, double Evidence) Best(Pose room)
    {
        (Pose Pose, double Evidence) best = (room, double.NegativeInfinity);
        foreach (PixelPlane relief in _reliefs)
        {
            using var scratch = Scratch.Open();
            double pixels = room.Radius / relief.Placement.Scale;
            var spectrum = new RingSpectrum(PolarGrid.Sample(relief, room, pixels > 64 ? 64 : 32, pixels > 40 ? 256 : pixels > 24 ? 128 : 64));
            foreach (int sixteenths in Sixteenths.Where(sixteenths => room.Radius * sixteenths / 16 >= LeastRadius))
            {
                // A relief is about 1 in size wherever it has detail, so its power says how many pixels are busy.
                Harmonics harmonics = spectrum.Profile(0, spectrum.Rings * sixteenths / 16);
                double busyPixels = (harmonics.Concentric + harmonics.Angular) * 4 * Math.PI * pixels * pixels / spectrum.Rings;
                var reading = new Reading(room with { Radius = room.Radius * sixteenths / 16 }, harmonics, busyPixels / 5, leastOrder: 3);

                // Order 2 is what any straight edge has, so it needs more to be worth a closer look.
                double evidence = Math.Max(reading.Evidence, reading.EvidenceOf(2) / 3) + (0.5 * reading.CircleEvidence);
                best = evidence > best.Evidence ? (reading.Pose, evidence) : best;
            }
        }

        return (best.Pose with { Radius = Math.Min(room.Radius, 1.1 * best.Pose.Radius) }, best.Evidence);
    }
}
