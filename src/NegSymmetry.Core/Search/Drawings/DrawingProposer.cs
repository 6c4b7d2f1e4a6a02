using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes the groups of a drawing, and finds its exact one. Flat colours can be compared as they are, so groups are read from
/// all of it in colour.
/// </summary>
internal sealed class DrawingProposer
{
    /// <summary>The working size at which edges are matched.</summary>
    private const int EdgeSide = 256;

    /// <summary>The working size at which pixels are, unless the caller asks for more.</summary>
    private const int PixelSide = 640;

    /// <summary>An order or a mirror that correlates less than this is not tried.</summary>
    private const double MinScore = 0.45;

    private const int MirrorsTried = 4;

    /// <summary>Working pixels of an edge that count as one independent sample.</summary>
    private const double PixelsPerSample = 4;

    private readonly AnalysisImage _image;
    private readonly Blob? _blob;
    private readonly EdgeMatch _edges;
    private readonly PixelMatch _pixels;
    private readonly int _resolution;

    /// <param name="image">The drawing.</param>
    /// <param name="blob">What is drawn on a backdrop. Without it, the drawing fills the frame.</param>
    /// <param name="roi">What to look at.</param>
    /// <param name="resolution">The working diameter.</param>
    public DrawingProposer(AnalysisImage image, Blob? blob, RegionOfInterest roi, int resolution)
    {
        (_image, _blob, _resolution) = (image, blob, resolution);
        _edges = new EdgeMatch(image, roi.WindowAt(EdgeSide), roi.Contains);
        _pixels = new PixelMatch(image, roi.WindowAt(Math.Max(PixelSide, resolution)), roi.Contains ?? (_ => true));
    }

    /// <summary>An oblong frame that a drawing fills is its contour. It has only a half turn and two mirrors.</summary>
    private bool IsOblong => _blob is null && _image.Width != _image.Height;

    /// <summary>The largest group that holds exactly, and all the candidates.</summary>
    /// <param name="searched">What the search in grey found. It also sees slants, and centres that a flaw has moved.</param>
    public (Group Exact, List<Candidate> Candidates) Propose(List<Candidate> searched)
    {
        Point centre = _blob is null ? _image.Middle : _pixels.Centroid();
        List<Candidate> own = [.. GroupsAbout(centre).Select(group => CandidateOf(group, centre))];
        Candidate? exact = own.OrderByDescending(each => (each.Group.Order == 0, each.Group.Size, each.Score))
            .FirstOrDefault(each => each.Score >= Exactness.MinScore && _pixels.Holds(each.Group, centre));

        // Teeth of a pixel or two blur into a circle, so the search says if there are any.
        Candidate? teeth = searched.Find(each => each is { Group.Order: >= ToothSpacing.MinTeeth, IsClear: true, Evidence: > 0 });
        exact = exact is { Group.Order: 0 } ? teeth ?? exact : exact;
        Group group = exact?.Group ?? Group.None;

        // The evidence of its own candidates is that of flat colours, and does not hold for a small photograph.
        IEnumerable<Candidate> others = searched
            .Concat(_image.IsDrawing ? own.Where(each => each.Group.Order < 2 || each == OfOrder(own, each.Group.Order)) : [])
            .Where(each => each.Group.Name != group.Name);

        // As in a photograph, an order is raised to a multiple that loses only minor details.
        bool isRaised = group.Order > 1 && _image.IsDrawing && own.Exists(
            each => each.Group.Order > group.Order && each.Group.Contains(group) && each.Score >= 1 - GroupEstimator.MinorDetail);
        return (group, [.. exact is null || isRaised ? others : others.Prepend(exact)]);
    }

    /// <summary>An order has mirrors if they lose little of what its rotations account for.</summary>
    private static Candidate OfOrder(List<Candidate> candidates, int order) => candidates
        .Where(each => each.Group.Order == order)
        .OrderByDescending(each => each.Group.Axis is null ? GroupEstimator.PatternMirror * each.Score : each.Score)
        .First();

    private Candidate CandidateOf(Group group, Point centre)
    {
        double score = _edges.Match(group, new Pose(centre, 1)).MatchedFraction(_edges.Gradients);
        if (_blob is not null && group is { Order: 1, Axis: double axis })
        {
            // A single mirror is given by the middle of its axis.
            centre = centre.Towards(axis, (_blob.Disc.Centre.OffsetFrom(centre) * Complex.FromPolarCoordinates(1, -axis)).Real);
        }

        var pose = new Pose(centre, _blob?.ReachIn(new Pose(centre, 1)) ?? _image.DistanceToFrame(centre));
        var proposal = new Proposal(pose, "the drawing", 1) { Blob = _blob, IsDrawing = true };
        double evidence = Significance.Evidence(score, 1.0 / group.Size, _edges.Length / PixelsPerSample);
        return new Candidate(proposal, pose, group, score, evidence);
    }

    /// <summary>The circle, and each order that the harmonics suggest, with its likeliest mirrors and without.</summary>
    private List<Group> GroupsAbout(Point centre)
    {
        List<Group> ofFrame = [new(1, 0), new(1, Math.PI / 2), new(2), new(2, 0)];
        if (IsOblong)
        {
            return ofFrame;
        }

        using var scratch = Scratch.Open();
        var pose = new Pose(centre, _blob?.ReachIn(new Pose(centre, 1)) ?? _image.DistanceToFrame(centre));
        Window window = Window.Square(centre, pose.Radius + 2, 2 * pose.Radius / _resolution);
        RingSpectrum[] spectra =
            Array.ConvertAll(_image.ReadStretchedColour(window), plane => RingSpectrum.Compute(Blur.Gaussian(plane, 0.8), pose));
        var harmonics = AngularSpectrum.Sum(spectra.Select(spectrum => spectrum.PowerSpectrum()));

        List<Group> groups = _blob is null ? [Group.Circle, .. ofFrame] : [Group.Circle];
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
}
