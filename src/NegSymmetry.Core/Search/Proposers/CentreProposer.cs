using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Proposes discs anywhere in a cluttered picture. A quick look at each likely centre gives it a radius.</summary>
internal sealed class CentreProposer(GreyPicture picture)
{
    /// <summary>At most this many discs are refined.</summary>
    private const int Shortlist = 2;

    /// <summary>A disc whose quick look gives less evidence than this is not.</summary>
    private const double LeastEvidence = 3;

    /// <summary>The smallest radius that is searched for, as a share of the frame's.</summary>
    private const double LeastSize = 0.2;

    /// <summary>The longer sides of the two copies that are read: one for spokes, and one for coarse shapes.</summary>
    private static readonly int[] Sides = [200, 64];

    /// <summary>The radii that are tried about a centre, in sixteenths of the room that it has.</summary>
    private static readonly int[] Sixteenths = [3, 4, 5, 6, 8, 10, 12, 14, 16];

    private readonly double _leastRadius = Math.Max(Region.LeastRadius, LeastSize * picture.RoomAround(picture.Middle));

    private readonly PixelPlane[] _reliefs =
        Array.ConvertAll(Sides, side => Relief.Of(picture.Overview(side), 3.5, picture.Quantum).Structure);

    public static bool IsLargeEnough(GreyPicture picture, Disc disc) =>
        disc.Radius >= LeastSize * picture.RoomAround(picture.Middle);

    /// <summary>The discs that are worth refining, best first.</summary>
    /// <param name="exactOnly">Whether a loose symmetry is of no interest, which spares the search for one.</param>
    public List<Proposal> Best(bool exactOnly = false)
    {
        List<Point> loose = exactOnly ? [] : CentreVotes.ByEdges(picture);
        var discs = Distinct([.. loose, .. TurnedCopies.CentresIn(picture)])
            .Select(BestAbout)
            .Where(disc => disc.Evidence > LeastEvidence)
            .OrderByDescending(disc => disc.Evidence);

        var chosen = new List<Pose>();
        foreach ((Pose pose, _) in discs)
        {
            if (chosen.Count < Shortlist && !chosen.Exists(other => other.Centre.DistanceTo(pose.Centre) < 0.05 * pose.Radius))
            {
                chosen.Add(pose);
            }
        }

        return chosen.ConvertAll(For);
    }

    private Proposal For(Pose pose)
    {
        double discsInFrame = picture.Width * (double)picture.Height / Scalar.Square(2 * pose.Radius);
        return new Proposal(pose, "a search", discsInFrame) { IsSearched = true };
    }

    /// <summary>
    /// The centres that have room for a disc, without those that the finer copy cannot tell from an earlier one.
    /// </summary>
    private List<Point> Distinct(List<Point> centres)
    {
        var distinct = new List<Point>();
        foreach (Point centre in centres.Where(centre => picture.RoomAround(centre) >= _leastRadius))
        {
            if (!distinct.Exists(other => other.DistanceTo(centre) < 1.5 * _reliefs[0].Placement.Scale))
            {
                distinct.Add(centre);
            }
        }

        return distinct;
    }

    private (Pose Pose, double Evidence) BestAbout(Point centre)
    {
        picture.Cancellation.ThrowIfCancellationRequested();
        var room = new Pose(centre, picture.RoomAround(centre));
        (Pose Pose, double Evidence) best = (room, double.NegativeInfinity);
        foreach (PixelPlane relief in _reliefs)
        {
            using var scratch = Scratch.Open();
            double pixels = room.Radius / relief.Placement.Scale;
            int rings = pixels > 64 ? 64 : 32;
            int rays = pixels > 40 ? 256 : pixels > 24 ? 128 : 64;
            var spectrum = new RingSpectrum(PolarGrid.Sample(relief, room, rings, rays));
            foreach (int sixteenths in Sixteenths.Where(sixteenths => room.Radius * sixteenths / 16 >= _leastRadius))
            {
                // A relief is about 1 in size wherever it has detail, so its power says how many pixels are busy.
                Harmonics harmonics = spectrum.Profile(0, spectrum.Rings * sixteenths / 16);
                double busyPixels = (harmonics.Concentric + harmonics.Angular) * 4 * Math.PI * pixels * pixels / spectrum.Rings;
                Pose disc = room with { Radius = room.Radius * sixteenths / 16 };
                var estimate = new OrderEstimate(disc, harmonics, busyPixels / 5, leastOrder: 3);

                // Any straight edge has order 2, so that counts for less. A rim counts too: spokes aslant may not show yet.
                double evidence = Math.Max(estimate.Evidence, estimate.EvidenceOf(2) / 3) + (estimate.CircleEvidence / 2);
                best = evidence > best.Evidence ? (disc, evidence) : best;
            }
        }

        return best;
    }
}
