using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Tests pixel by pixel the candidates that match well but that the answer lacks. The weights alone may prefer a subgroup that
/// also holds in the corners, or that more proposers found.
/// </summary>
internal static class HeldGroup
{
    /// <summary>A test needs these fractions of the edges to have twins in the frame, and of those to match.</summary>
    private const double LeastSeen = 0.33, LeastMatched = 0.85;

    /// <summary>The working size of the test.</summary>
    private const int Side = 256;

    /// <summary>The largest such group that holds wherever the frame shows both twins; null if none does.</summary>
    public static Group? Find(AnalysisImage image, RegionOfInterest roi, CandidateSoftmax softmax)
    {
        Answer answer = softmax.Decide();

        // Fine teeth blur into a circle, so a circle does not replace an answer.
        bool IsLacking(Group group) => group.Contains(softmax.Required)
            && (!answer.IsNamed || (group.Order > 0 && !answer.Candidate.Group.Contains(group)));
        IEnumerable<Candidate> worthTesting =
            from entry in softmax.Entries
            let candidate = entry.Candidate
            where entry.MatchedInFrame >= LeastMatched || candidate.IsNearlyExact
            where entry.Terms[LogitTerm.SeenEdges] >= LeastSeen
            where candidate.Score >= Exactness.MinScore && candidate.Pose.View.IsFrontal && IsLacking(candidate.Group)
            orderby candidate.Group.Size descending, entry.MatchedInFrame descending
            select candidate;
        var pixels = new Lazy<PixelMatch>(() => new PixelMatch(image, roi.WindowAt(Side), _ => true));
        return worthTesting.FirstOrDefault(each => pixels.Value.HoldsInFrame(each.Group, each.Pose))?.Group;
    }
}
