using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>The exact group of a drawing, whose flat colours can be compared as they are, and all its candidates.</summary>
internal sealed record DrawingGroup(Group Exact, List<Candidate> Candidates)
{
    /// <summary>The working size at which edges are matched.</summary>
    private const int EdgeSide = 256;

    /// <summary>The working size at which pixels are, unless the caller asks for more.</summary>
    private const int PixelSide = 640;

    /// <param name="image">The drawing.</param>
    /// <param name="blob">What is drawn on a backdrop. Without it, the drawing fills the frame.</param>
    /// <param name="roi">What to look at.</param>
    /// <param name="resolution">The working diameter.</param>
    /// <param name="searched">What the search in grey found. It also sees slants, and centres that a flaw has moved.</param>
    public static DrawingGroup Find(
        AnalysisImage image, Blob? blob, RegionOfInterest roi, int resolution, List<Candidate> searched)
    {
        var edges = new EdgeMatch(image, image.ReadStretchedColour(roi.WindowAt(EdgeSide)), roi.Contains);
        var pixels = new PixelMatch(image, roi.WindowAt(Math.Max(PixelSide, resolution)), roi.Contains ?? (_ => true));
        var proposer = new CentroidProposer(image, edges, resolution);
        Point centre = blob is null ? image.Middle : pixels.Centroid();
        List<Candidate> own = proposer.InColour(centre, blob);

        // An oblong frame that a drawing fills is its contour, which has only a half turn and two mirrors.
        bool isOblong = blob is null && image.Width != image.Height;
        Candidate? held = own.Where(each => !isOblong || CentroidProposer.GroupsOfFrame.Contains(each.Group))
            .OrderByDescending(each => (each.Group.Order == 0, each.Group.Size, each.Score))
            .FirstOrDefault(each => each.Score >= Exactness.MinScore && pixels.Holds(each.Group, centre));

        // Teeth of a pixel or two blur into a circle, so the search says if there are any.
        Candidate? teeth = searched.Find(each => each is { Group.Order: >= ToothSpacing.MinTeeth, IsClear: true, Evidence: > 0 });
        held = held is { Group.Order: 0 } ? teeth ?? held : held;
        Group group = held?.Group ?? Group.None;

        List<Candidate> proposed = [.. proposer.Plausible(own), .. proposer.OfShape(roi, EdgeSide)];
        bool IsRival(Candidate each) => each.Group.Name != group.Name && (each.Group.Order != 0 || teeth is null);
        IEnumerable<Candidate> others = searched.Concat(proposed).Where(IsRival);

        // As in a photograph, an order is raised to a multiple that loses only minor details.
        bool isRaised = group.Order > 1 && image.IsDrawing && own.Exists(
            each => each.Group.Order > group.Order && each.Group.Contains(group) && each.Score >= 1 - GroupEstimator.MinorDetail);
        return new DrawingGroup(group, [.. held is null || isRaised ? others : others.Prepend(held)]);
    }
}
