using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>
/// Names the symmetry of a drawing. Flat colours can be compared as they are, so groups are read from all of it in colour,
/// and judged by the share of its edges that they account for.
/// </summary>
internal sealed class DrawingSearch
{
    /// <summary>The working size at which edges are matched.</summary>
    private const int EdgeSide = 256;

    /// <summary>The working size at which pixels are, unless the caller asks for more.</summary>
    private const int PixelSide = 640;

    /// <summary>A group names the drawing if it accounts for this share of its edges, and of its bends.</summary>
    private const double LeastCoverage = 0.6;

    /// <summary>
    /// Each doubling of a group is worth this much coverage, so the teeth of a chipped gear outrank the mirror through the chip.
    /// </summary>
    private const double PerDoubling = 0.12;

    /// <summary>A circle ranks as a group of so many moves, below the teeth that it may have.</summary>
    private const int CircleSize = 6;

    /// <summary>An order or a mirror that correlates less than this is not tried.</summary>
    private const double LeastScore = 0.45;

    private const int MirrorsTried = 4;

    /// <summary>Working pixels of an edge that count as one independent sample.</summary>
    private const double PixelsPerSample = 4;

    private readonly GreyPicture _picture;
    private readonly Subject? _subject;
    private readonly List<string> _evidence;
    private readonly EdgeMatch _edges;
    private readonly PixelMatch _pixels;
    private readonly int _resolution;

    /// <param name="picture">The drawing.</param>
    /// <param name="subject">What is drawn on a backdrop. Without it, the drawing fills the frame.</param>
    /// <param name="isAlone">Whether nothing else is drawn. If not, only the subject's own hull is looked at.</param>
    /// <param name="resolution">The working diameter.</param>
    /// <param name="evidence">Takes the reasons.</param>
    public DrawingSearch(GreyPicture picture, Subject? subject, bool isAlone, int resolution, List<string> evidence)
    {
        (_picture, _subject, _evidence, _resolution) = (picture, subject, evidence, resolution);
        Func<Point, bool> counts = isAlone || subject is null ? _ => true : place => Hull.Contains(subject.Hull, place);
        _edges = new EdgeMatch(picture, WindowOf(EdgeSide), counts);
        _pixels = new PixelMatch(picture, WindowOf(Math.Max(PixelSide, resolution)), counts);
    }

    /// <summary>An oblong frame that a drawing fills is its outline. It has only a half turn and two mirrors.</summary>
    private bool IsOblong => _subject is null && _picture.Width != _picture.Height;

    /// <summary>The group that a person would name, and the largest that holds exactly.</summary>
    /// <param name="searched">What the search in grey found. It also sees slants, and centres that a flaw has moved.</param>
    public (Candidate? Named, Group Exact) Name(Candidate searched)
    {
        Point centre = _subject is null ? _picture.Middle : _pixels.Centroid();
        List<Candidate> own = [.. GroupsAbout(centre).Select(group => CandidateOf(group, centre))];
        bool Holds(Candidate candidate) => candidate.Score >= LeastCoverage && _pixels.Holds(candidate.Group, centre);

        // A circle has every other group within it. Teeth of a pixel or two blur into one, so the search says if there are any.
        Candidate? exact = own.Find(each => each.Group.Order == 0 && Holds(each)) is Candidate circle
            ? searched is { IsPattern: true, IsClear: true } ? searched : circle
            : own.OrderByDescending(each => SizeOf(each.Group)).ThenByDescending(each => each.Score).FirstOrDefault(Holds);
        _evidence.Add(exact is null ? "No symmetry holds for every pixel." : $"{exact.Group.Name} holds for every pixel.");

        var ranked =
            from candidate in own.Append(searched)
            where candidate.Group != Group.None && (!IsOblong || candidate.Group.Order is 1 or 2 or > 4)
            let coverage = candidate == exact ? new Coverage(1, 1) : CoverageOf(candidate)
            where Math.Min(coverage.Edges, coverage.Bends) >= LeastCoverage
            orderby coverage.Edges + (PerDoubling * Math.Log(SizeOf(candidate.Group), 2)) descending
            select candidate;
        Candidate? named = exact is { Group.Order: 0 } ? exact : ranked.FirstOrDefault();

        // Of several finds of one group, the exact one has the true axis, and the searched one the best fitted centre.
        named = new[] { exact, searched, named }.FirstOrDefault(each => each?.Group.Name == named?.Group.Name);
        return (named, exact?.Group ?? Group.None);
    }

    private static int SizeOf(Group group) => group.Order == 0 ? CircleSize : group.Order * (group.Axis is null ? 1 : 2);

    private Coverage CoverageOf(Candidate candidate)
    {
        Coverage coverage = _edges.Under(candidate.Group, candidate.Pose);
        _evidence.Add(Invariant($"{candidate.Group.Name} from {candidate.Proposal.Source} accounts for ")
            + Invariant($"{coverage.Edges:P0} of the edges and {coverage.Bends:P0} of their bends."));
        return coverage;
    }

    private Candidate CandidateOf(Group group, Point centre)
    {
        double score = _edges.ShareUnder(group, new Pose(centre, 1), _ => true);
        if (_subject is not null && group is { Order: 1, Axis: double axis })
        {
            // A single mirror is given by the middle of its axis.
            centre = centre.Towards(axis, (_subject.Disc.Centre.From(centre) * Complex.FromPolarCoordinates(1, -axis)).Real);
        }

        var pose = new Pose(centre, _subject?.ReachIn(new Pose(centre, 1)) ?? _picture.RoomAround(centre));
        var proposal = new Proposal(pose, "the drawing", 1) { Subject = _subject };
        double evidence = Significance.Evidence(score, 1.0 / SizeOf(group), _edges.Length / PixelsPerSample);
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
        var pose = new Pose(centre, _subject?.ReachIn(new Pose(centre, 1)) ?? _picture.RoomAround(centre));
        Window window = Window.Square(centre, pose.Radius + 2, 2 * pose.Radius / _resolution);
        RingSpectrum[] spectra =
            Array.ConvertAll(_picture.InColour(window), plane => RingSpectrum.Of(Blur.Gaussian(plane, 0.8), pose));
        var harmonics = Harmonics.Sum(spectra.Select(spectrum => spectrum.Profile()));

        List<Group> groups = _subject is null ? [Group.Circle, .. ofFrame] : [Group.Circle];
        foreach (int order in Enumerable.Range(1, Math.Min(harmonics.HighestOrder, Group.MostOrder)))
        {
            bool IsOfARing(RingSpectrum spectrum) => RingOrder.Of(spectrum, harmonics, order) == order;
            if (order == 1 || (harmonics.Score(order) >= LeastScore && spectra.Any(IsOfARing)))
            {
                List<Mirror> mirrors = new MirrorCurve(spectra, order).Peaks(order > 2 ? 1 : MirrorsTried);
                groups.AddRange(from each in mirrors where each.Correlation >= LeastScore select new Group(order, each.Axis));
                groups.AddRange(order > 1 ? [new Group(order)] : []);
            }
        }

        return groups;
    }

    private Window WindowOf(int side) => _subject?.WindowAt(side) ?? _picture.OverviewWindow(side);
}
