using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes discs anywhere in a cluttered image. Centres come from orientation voting and rotation matching, and each takes the
/// radius at which a coarse ring spectrum has most evidence.
/// </summary>
internal sealed class CentreProposer(AnalysisImage image)
{
    /// <summary>At most this many discs are refined.</summary>
    private const int Shortlist = 2;

    /// <summary>A disc with less evidence than this on the coarse spectrum is not.</summary>
    private const double MinEvidence = 3;

    /// <summary>The smallest radius that is searched for, as a fraction of the frame's.</summary>
    private const double MinSize = 0.2;

    /// <summary>The longer sides of the two copies that are read: one for spokes, and one for coarse shapes.</summary>
    private static readonly int[] Sides = [200, 64];

    /// <summary>The radii that are tried about a centre, in sixteenths of its distance from the frame.</summary>
    private static readonly int[] Sixteenths = [3, 4, 5, 6, 8, 10, 12, 14, 16];

    private readonly double _minRadius = Math.Max(SearchRegion.MinRadius, MinSize * image.DistanceToFrame(image.Middle));

    private readonly PixelPlane[] _normalised =
        Array.ConvertAll(
            Sides, side => ContrastNormalisation.Compute(image.Overview(side), 3.5, image.QuantisationStep).Normalised);

    private readonly List<Point> _matched = RotationMatching.FindCentres(image);

    /// <summary>The point about which all of the image best matches its half turn, if there is one.</summary>
    public IEnumerable<Point> OfHalfTurn => _matched.Take(1).Where(centre => image.DistanceToFrame(centre) >= _minRadius);

    public static bool IsLargeEnough(AnalysisImage image, Disc disc) =>
        disc.Radius >= MinSize * image.DistanceToFrame(image.Middle);

    /// <summary>The discs that are worth refining, best first.</summary>
    /// <param name="exactOnly">Whether approximate symmetry is of no interest, which spares the orientation voting.</param>
    public List<Proposal> Propose(bool exactOnly = false)
    {
        List<Point> pooled = exactOnly ? [] : OrientationVoting.FindCentres(image);
        var discs = Distinct([.. pooled, .. _matched])
            .Select(BestAbout)
            .Where(disc => disc.Evidence > MinEvidence)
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
        double discsInFrame = image.Width * (double)image.Height / Scalar.Square(2 * pose.Radius);
        return new Proposal(pose, "a search", discsInFrame) { Kind = ProposalKind.Searched };
    }

    /// <summary>
    /// The centres that have room for a disc, without those that the finer copy cannot tell from an earlier one.
    /// </summary>
    private List<Point> Distinct(List<Point> centres)
    {
        var distinct = new List<Point>();
        foreach (Point centre in centres.Where(centre => image.DistanceToFrame(centre) >= _minRadius))
        {
            if (!distinct.Exists(other => other.DistanceTo(centre) < 1.5 * _normalised[0].Mapping.Scale))
            {
                distinct.Add(centre);
            }
        }

        return distinct;
    }

    private (Pose Pose, double Evidence) BestAbout(Point centre)
    {
        image.Cancellation.ThrowIfCancellationRequested();
        var room = new Pose(centre, image.DistanceToFrame(centre));
        (Pose Pose, double Evidence) best = (room, double.NegativeInfinity);
        foreach (PixelPlane normalised in _normalised)
        {
            using var scratch = Scratch.Open();
            double pixels = room.Radius / normalised.Mapping.Scale;
            int rings = pixels > 64 ? 64 : 32;
            int rays = pixels > 40 ? 256 : pixels > 24 ? 128 : 64;
            var spectrum = new RingSpectrum(PolarGrid.Sample(normalised, room, rings, rays));
            foreach (int sixteenths in Sixteenths.Where(sixteenths => room.Radius * sixteenths / 16 >= _minRadius))
            {
                // A normalised image has a magnitude of about 1 wherever it has detail, so its power counts the textured pixels.
                AngularSpectrum harmonics = spectrum.PowerSpectrum(0, spectrum.Rings * sixteenths / 16);
                double busyPixels =
                    (harmonics.ConcentricPower + harmonics.AngularPower) * 4 * Math.PI * pixels * pixels / spectrum.Rings;
                Pose disc = room with { Radius = room.Radius * sixteenths / 16 };
                var estimate = new OrderEstimate(disc, harmonics, busyPixels / 5, minOrder: 3);

                // Any straight edge has order 2, so that counts for less. A rim counts too: spokes aslant may not show yet.
                double evidence = Math.Max(estimate.Evidence, estimate.EvidenceOf(2) / 3) + (estimate.CircleEvidence / 2);
                best = evidence > best.Evidence ? (disc, evidence) : best;
            }
        }

        return best;
    }
}
