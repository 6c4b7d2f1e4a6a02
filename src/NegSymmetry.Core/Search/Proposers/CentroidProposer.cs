using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes the groups of a region as a whole. A symmetry leaves every centroid where it is, so no centre is searched for: groups
/// are read from the circular harmonics about the centroid of the edges, and about that of the silhouette. Levels are not
/// normalised, so a smooth blob or a bright spot keeps its weight.
/// </summary>
/// <param name="image">The image.</param>
/// <param name="edges">The edges of the region, on which each group is scored.</param>
/// <param name="resolution">The working diameter for the harmonics.</param>
internal sealed class CentroidProposer(AnalysisImage image, EdgeMatch edges, int resolution)
{
    /// <summary>An order or a mirror that correlates less than this is not tried.</summary>
    private const double MinScore = 0.45;

    /// <summary>An order must match this much more than the circle, and this fraction of what any divisor gains.</summary>
    private const double MinGain = 0.01, GainOfDivisor = 0.7;

    private const int MirrorsTried = 4;

    /// <summary>Working pixels of an edge that count as one independent sample.</summary>
    private const double PixelsPerSample = 4;

    /// <summary>A score is barely shrunk, so that an exact match is significant even on the short edge of a small spot.</summary>
    private const double ScoreShrinkage = 0.97;

    /// <summary>The groups that an oblong frame has itself.</summary>
    public static IReadOnlyList<Group> GroupsOfFrame { get; } = [new(1, 0), new(1, Math.PI / 2), new(2), new(2, 0)];

    /// <summary>The plausible groups of a photograph: about its centroids, and about the middle of its frame.</summary>
    public List<Candidate> OfRegion(RegionOfInterest roi) =>
        [.. About(edges.Centroid(), roi.Foreground), .. About(image.Middle, null), .. OfShape(roi, resolution)];

    /// <inheritdoc cref="Plausible"/>
    public List<Candidate> About(Point centre, Blob? blob) => Plausible(InColour(centre, blob));

    /// <summary>Every group that the colours suggest about a centre.</summary>
    /// <param name="centre">The centre.</param>
    /// <param name="blob">What lies there. Without it, the pattern fills the frame.</param>
    public List<Candidate> InColour(Point centre, Blob? blob)
    {
        using var scratch = Scratch.Open();
        Pose pose = PoseAbout(centre, blob);
        Window window = Window.Square(centre, pose.Radius + 2, 2 * pose.Radius / resolution);
        PixelPlane[] planes = Array.ConvertAll(image.ReadStretchedColour(window), plane => Blur.Gaussian(plane, 0.8));
        IEnumerable<Group> groups = GroupsIn(planes, pose).Concat(blob is null && centre == image.Middle ? GroupsOfFrame : []);
        return [.. groups.Select(group => CandidateOf(group, centre, blob, ProposalKind.Centroid))];
    }

    /// <summary>The groups that a region's silhouette suggests, however the object is coloured or shaded.</summary>
    /// <param name="roi">The region.</param>
    /// <param name="diameter">The working size of the silhouette.</param>
    public List<Candidate> OfShape(RegionOfInterest roi, int diameter)
    {
        if (roi.Foreground is not Blob blob)
        {
            return [];
        }

        using var scratch = Scratch.Open();
        var silhouette = new Silhouette(image, ForegroundCoverage.Coarse(image, blob, diameter), roi.Contains);
        List<Group> groups = GroupsIn([silhouette.Plane], PoseAbout(silhouette.Centroid, blob));
        return OnePerAnswer(groups.ConvertAll(group => CandidateOf(group, silhouette.Centroid, blob, ProposalKind.Silhouette)));
    }

    /// <summary>
    /// The candidates in colour that are worth rating. Their evidence counts each edge as independent, which is too generous for
    /// a photograph unless the match is plain.
    /// </summary>
    public List<Candidate> Plausible(List<Candidate> inColour) =>
        OnePerAnswer(inColour).FindAll(each => image.IsDrawing || each.Score >= Candidate.ClearScore);

    /// <summary>
    /// The circle, each single mirror, and each order once: with mirrors if they lose little of what its rotations match. Round
    /// edges match under any rotation, so an order is judged by what it matches beyond the circle.
    /// </summary>
    private static List<Candidate> OnePerAnswer(List<Candidate> candidates)
    {
        static double Rank(Candidate each) =>
            Math.Max(each.Score, each.UnsignedScore) * (each.Group.Axis is null ? GroupEstimator.PatternMirror : 1);
        List<Candidate> rotations = [.. candidates.Where(each => each.Group.Order > 1)
            .GroupBy(each => each.Group.Order, (_, same) => same.OrderByDescending(Rank).First())];
        Candidate circle = candidates.First(each => each.Group.Order == 0);
        double Gain(Candidate each) => Math.Max(each.Score - circle.Score, each.UnsignedScore - circle.UnsignedScore);
        bool RivalsDivisors(Candidate each) => rotations.TrueForAll(
            divisor => each.Group.Order % divisor.Group.Order != 0 || Gain(each) >= GainOfDivisor * Gain(divisor));
        IEnumerable<Candidate> kept = rotations.Where(each => Gain(each) > MinGain && RivalsDivisors(each));
        return [.. candidates.Where(each => each.Group.Order <= 1), .. kept];
    }

    /// <summary>The circle, and each order that the harmonics suggest, with its likeliest mirrors and without.</summary>
    private static List<Group> GroupsIn(PixelPlane[] planes, Pose pose)
    {
        RingSpectrum[] spectra = Array.ConvertAll(planes, plane => RingSpectrum.Compute(plane, pose));
        var harmonics = AngularSpectrum.Sum(spectra.Select(spectrum => spectrum.PowerSpectrum()));
        List<Group> groups = [Group.Circle];
        foreach (int order in Enumerable.Range(1, Math.Min(harmonics.HighestOrder, Group.MostOrder)))
        {
            bool IsOfARing(RingSpectrum spectrum) => RingOrder.Restrict(spectrum, harmonics, order) == order;
            if (order == 1 || (harmonics.Score(order) >= MinScore && spectra.Any(IsOfARing)))
            {
                List<MirrorPeak> mirrors = new MirrorCurve(spectra, order).Peaks(order > 2 ? 1 : MirrorsTried);
                groups.AddRange(from each in mirrors where each.Correlation >= MinScore select new Group(order, each.Axis));
                groups.AddRange(order > 1 ? [new Group(order)] : []);
            }
        }

        return groups;
    }

    private Pose PoseAbout(Point centre, Blob? blob) =>
        new(centre, Math.Max(SearchRegion.MinRadius, blob?.ReachIn(new Pose(centre, 1)) ?? image.DistanceToFrame(centre)));

    private Candidate CandidateOf(Group group, Point centre, Blob? blob, ProposalKind kind)
    {
        EdgeSimilarities match = edges.Match(group, new Pose(centre, 1));
        double score = blob is null ? match.InFrame(edges.Gradients).Matched : match.Signed(edges.Gradients);
        double unsigned = edges.BeyondChance(match.Unsigned(edges.Gradients));
        if (blob is not null && group is { Order: 1, Axis: double axis })
        {
            // A single mirror is given by the middle of its axis.
            centre = centre.Towards(axis, (blob.Disc.Centre.OffsetFrom(centre) * Complex.FromPolarCoordinates(1, -axis)).Real);
        }

        Pose pose = PoseAbout(centre, blob);
        string source = kind == ProposalKind.Silhouette ? "the silhouette" : "the centroid";
        double samples = edges.Length / PixelsPerSample;
        double evidence = Significance.Evidence(Math.Max(score, unsigned), 1.0 / group.Size, samples, ScoreShrinkage);
        return new Candidate(new Proposal(pose, source, 1) { Blob = blob, Kind = kind }, pose, group, score, evidence)
        {
            UnsignedScore = unsigned,
        };
    }
}
