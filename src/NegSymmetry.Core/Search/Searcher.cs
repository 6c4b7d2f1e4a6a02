using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Refines proposals into candidates, cheapest first: outlines and the frame, then centres anywhere, then mirror lines.
/// It stops when one is so clear that the rest are not needed.
/// </summary>
internal sealed class Searcher(GreyPicture picture, Region region, List<string> evidence)
{
    private readonly Ranking _ranking = new(region, evidence);

    /// <summary>The best candidate in one outline, or in the whole picture.</summary>
    public Candidate Best(Outline? outline)
    {
        if (outline is null)
        {
            Search(wantsAll: false);
        }
        else
        {
            Try(OutlineProposer.For(outline));
        }

        if (_ranking.Leader is { Group.Order: 0 } circle)
        {
            TryWithinRim(circle);
        }

        return _ranking.Leader;
    }

    /// <summary>The best candidate, and the other significant ones that overlap no better one.</summary>
    public List<Candidate> Separate()
    {
        Search(wantsAll: true);
        return _ranking.Separate();
    }

    private void Search(bool wantsAll)
    {
        foreach (Proposal proposal in OutlineProposer.In(picture))
        {
            if (Settles(Try(proposal)) && !wantsAll)
            {
                return;
            }
        }

        // Among several parts, any symmetry across them is an accident of where they fell.
        if (_ranking.Count(IsPartAmongOthers) > 1)
        {
            _ranking.KeepOnly(IsPartAmongOthers);
            return;
        }

        TryCentres();

        // The best mirror line of a sure symmetry would be one of its own.
        Candidate leader = _ranking.Leader;
        bool isSure = leader.Evidence > Significance.BeyondDoubt && (leader.IsPattern || leader.IsNearlyExact);
        if (wantsAll || !isSure)
        {
            new MirrorProposer(picture).Best(wantsAll ? 8 : 2).ForEach(_ranking.Add);
        }

        _ranking.DiscountBorrowedMirrors();
    }

    /// <summary>The frame may hold a smaller object, or one mirror of several. So it settles only an exact rotation.</summary>
    private bool Settles(Candidate found)
    {
        bool isClear = found.Proposal.Outline is null ? found is { Group.Order: > 1, IsNearlyExact: true } : found.IsClear;
        return isClear && found.Proposal.IsMain && region.Accepts(found);
    }

    private bool IsPartAmongOthers(Candidate candidate)
    {
        bool isRound = Significance.PValue(candidate.CircleEvidence) <= region.Level;
        return candidate.Proposal.IsOneOfSeveral && (isRound || (candidate.IsPattern && region.Accepts(candidate)));
    }

    private Candidate Try(Proposal proposal)
    {
        var refiner = new Refiner(picture, proposal, region);
        Candidate best = refiner.Fit();
        _ranking.Add(best);
        _ranking.AddRim(refiner.Roundest);
        return best;
    }

    private void TryCentres()
    {
        Candidate leader = _ranking.Leader;

        // Any rotation that goes with an exact mirror is exact too.
        foreach (Proposal proposal in new CentreProposer(picture).Best(exactOnly: leader is { Group.Order: 1, IsClear: true }))
        {
            Try(proposal);
        }

        // Where the main object has a pattern, a circle that is searched out is only its bore.
        if (leader is { IsPattern: true, Proposal.IsMain: true } && region.Accepts(leader))
        {
            _ranking.KeepOnly(candidate => candidate.IsPattern);
        }
    }

    /// <summary>A circle may be the vignette or the shadow far outside a part. Its teeth need a closer look than that.</summary>
    private void TryWithinRim(Candidate circle)
    {
        using var scratch = Scratch.Open();
        Pose pose = circle.Pose;
        PixelPlane grey = Closeup.Of(picture, pose, 2 * Closeup.Medium, margin: 0).Relief.Smooth;
        double rim = Rim.Of(grey, pose, order: 0, from: 0.1 * pose.Radius);
        if (rim < 0.75 * pose.Radius && rim >= Region.LeastRadius)
        {
            _ranking.KeepOnly(candidate => candidate.IsPattern);
            Try(new Proposal(new Pose(pose.Centre, 1.1 * rim), "a rim", circle.Proposal.Tries));
        }
    }
}
