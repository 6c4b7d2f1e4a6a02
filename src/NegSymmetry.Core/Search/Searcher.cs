using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>The search. Proposals are refined into candidates, cheapest first, until one is so clear that the rest are not needed.</summary>
internal sealed class Searcher(GreyPicture picture, Region region, List<string> evidence)
{
    /// <summary>A searched pose is tried again if its best radius differs by this share about the true centre.</summary>
    private const double Resize = 0.12;

    /// <summary>Circles that have this share of the power explain a mirror that has less than this share of their evidence.</summary>
    private const double Roundish = 0.6;

    /// <summary>A mirror explains a rotation on its axis if it scores so many times as much.</summary>
    private const double FarBetter = 2.5;

    private readonly List<Candidate> _candidates = [], _round = [];

    /// <summary>What is worth a look at full size in one outline or in the whole picture, best first.</summary>
    public List<Candidate> Finalists(Outline? outline = null)
    {
        if (outline is null)
        {
            Search(mirrors: 2);
        }
        else
        {
            Try(OutlineProposer.For(outline));
        }

        TryWithinRim();

        // Teeth that were too fine to show leave only a rim, which is no answer by itself.
        Candidate leader = Leader(), roundest = _round.OrderByDescending(round => round.CircleEvidence).First();
        bool mayHaveTeeth = roundest.CircleEvidence > 0 && leader.Group.Order != 0 && !(leader.Group.Order > 2 && IsSignificant(leader));
        return mayHaveTeeth && !IsClear(leader) ? [leader, roundest with { Group = Group.Circle, Evidence = 0 }] : [leader];
    }

    /// <summary>The separate symmetries of a scene: its significant candidates that do not overlap a better one. The best is always there.</summary>
    public List<Candidate> Separate()
    {
        Search(mirrors: 8);
        List<Candidate> separate = [Leader()];
        foreach (Candidate candidate in Ranked().Where(IsSignificant))
        {
            if (!separate.Exists(better => better.Overlaps(candidate)))
            {
                separate.Add(candidate);
            }
        }

        return separate;
    }

    private void Search(int mirrors)
    {
        // A pattern that fills the frame needs no outlines, which are slow to trace in it.
        Edges edges = OutlineProposer.EdgesOf(picture);
        var frame = new Lazy<Fit>(() => FitOf(OutlineProposer.Frame(picture)));
        bool fillsFrame = mirrors <= 2 && OutlineProposer.IsFilled(picture, edges) && frame.Value.Best is { Group.Order: > 0, Score: >= Refiner.NearlyExact };
        List<Proposal> objects = fillsFrame ? [] : [.. OutlineProposer.Objects(picture, edges)];
        if (TryMain(objects.FindAll(proposal => proposal.IsMain)) && mirrors <= 2)
        {
            return;
        }

        // An object that is clear of the frame is what the picture is of.
        bool hasSubject = objects.Exists(proposal => proposal is { IsMain: true, Outline.TouchesFrame: false });

        // A clear mirror through the frame may be one of several, about a centre further along it.
        if (!hasSubject && Keep(frame.Value) && Leader().Group.Order != 1)
        {
            return;
        }

        // Among several parts, any symmetry across them is an accident of where they fell.
        objects.FindAll(proposal => !proposal.IsMain).ForEach(proposal => Try(proposal));
        if (_candidates.FindAll(IsPartAmongOthers) is { Count: > 1 } parts)
        {
            _candidates.RemoveAll(candidate => !parts.Contains(candidate));
            return;
        }

        if (Leader() is not { Group.Order: > 2 } leader || leader.Score < 0.35 || !IsSignificant(leader) || !leader.Proposal.IsMain)
        {
            SearchCentres();
        }

        // The best mirror line of a clear pattern would be one of its own.
        bool isSettled = Leader() is { Evidence: > Significance.BeyondDoubt } and ({ Group.Order: > 2 } or { Group.Order: > 0, Score: >= Refiner.NearlyExact });
        if (!isSettled || mirrors > 2)
        {
            List<Candidate> lines = new MirrorProposer(picture).Best(mirrors);
            lines.ForEach(line => evidence.Add(line.ToString()));
            _candidates.AddRange(lines);
        }
    }

    /// <summary>Tries proposals until one is clear. A gear and a speck of dust have a clear mirror, so the gear is then tried alone too.</summary>
    private bool TryMain(List<Proposal> proposals)
    {
        int clear = proposals.FindIndex(Try);
        if (clear >= 0 && Leader().Group.Order == 1)
        {
            proposals.Skip(clear + 1).Where(proposal => proposal.IsWhole).Take(1).ToList().ForEach(proposal => Try(proposal));
        }

        return clear >= 0;
    }

    /// <summary>A disc may be drawn far outside a round thing, around its vignette or its shadow. Its teeth need a closer look than that.</summary>
    private void TryWithinRim()
    {
        if (Leader() is { Group.Order: 0 } round)
        {
            using var scratch = Scratch.Open();
            Pose pose = round.Pose;
            double rim = Rim.Of(Closeup.Of(picture, pose, 2 * Closeup.Medium, margin: 0).Relief.Smooth, pose, 0, from: 0.1 * pose.Radius);
            if (rim < 0.75 * pose.Radius && rim >= Region.LeastRadius)
            {
                _candidates.RemoveAll(candidate => candidate.Group.Order <= 2);
                _round.Clear();
                Try(new Proposal(new Pose(pose.Centre, 1.1 * rim), "a rim", round.Proposal.Tries));
            }
        }
    }

    private void SearchCentres()
    {
        var centres = new CentreProposer(picture);

        // Any rotation that goes with an exact mirror is exact too, so turning the picture is sure to find it.
        bool isExact = Leader() is { Group.Order: 1, Score: >= Refiner.NearlyExact };
        List<Point> loose = isExact ? [] : [.. CentreVotes.ByEdges(picture), .. CentreVotes.ByArms(picture)];
        foreach (Proposal proposal in centres.About([.. loose, .. CentreVotes.ByTurning(picture)]))
        {
            Try(proposal);
        }

        // About the true centre, the pattern may reach further or less far than it seemed to from a rough one.
        if (Leader() is { Proposal.Outline: null, Group.Order: not 1, Evidence: > 0 } rough)
        {
            Proposal again = centres.Resized(rough.Pose);
            if (Math.Abs(again.Pose.Radius - rough.Pose.Radius) > Resize * rough.Pose.Radius)
            {
                Try(again with { Pose = picture.Fitted(again.Pose with { View = default }) });
            }
        }
    }

    /// <summary>Refines a proposal. Returns whether it is so clear that nothing else needs to be tried.</summary>
    private bool Try(Proposal proposal) => Keep(FitOf(proposal));

    private Fit FitOf(Proposal proposal)
    {
        var refiner = new Refiner(picture, proposal, region);
        return new Fit(refiner.Fit(), refiner.Roundest);
    }

    private bool Keep(Fit fit)
    {
        _candidates.Add(fit.Best);
        _round.Add(fit.Roundest);
        evidence.Add(fit.Best.ToString());
        return IsClear(fit.Best);
    }

    private bool IsSignificant(Candidate candidate) => candidate.PValue <= region.Level;

    private bool IsClear(Candidate candidate) =>
        IsSignificant(candidate) && candidate.Score >= (candidate.Group.Order > 1 ? Judge.ClearScore(candidate.Group.Order) : candidate.Group.Order == 0 ? Judge.RoundScore : Refiner.NearlyExact);

    private bool IsPartAmongOthers(Candidate candidate) =>
        candidate.Proposal.IsOneOfSeveral
        && (Significance.PValue(candidate.CircleEvidence) <= region.Level || (candidate.Group.Order > 2 && IsSignificant(candidate)));

    private Candidate Leader() => Ranked().First();

    private IEnumerable<Candidate> Ranked()
    {
        List<Candidate> candidates = _candidates.ConvertAll(WithoutRoundThings);
        return candidates.Where(candidate => !candidates.Exists(mirror => Explains(mirror, candidate))).OrderByDescending(candidate => candidate.RankAt(region.Level));
    }

    /// <summary>On a true mirror, every order gets its mirrors for nothing. A faint one that was searched out there is an accident.</summary>
    private static bool Explains(Candidate mirror, Candidate rotation) =>
        mirror.Group.Order == 1 && rotation is { Group: { Order: > 1, Axis: not null }, Proposal.IsSearched: true }
        && mirror.Evidence > rotation.Evidence && mirror.Score > FarBetter * rotation.Score && OffAxis(mirror, rotation.Pose.Centre) < 0.05 * rotation.Pose.Radius;

    private static double OffAxis(Candidate mirror, Point point) =>
        Math.Abs((point.From(mirror.Pose.Centre) * Complex.FromPolarCoordinates(1, -mirror.Group.Axis ?? 0)).Imaginary);

    /// <summary>Circles mirror in any line through their centre. Such a mirror is no evidence, unless it says more than they do.</summary>
    private Candidate WithoutRoundThings(Candidate mirror)
    {
        if (mirror.Group is not { Order: 1, Axis: not null } || mirror.Score >= Refiner.NearlyExact)
        {
            return mirror;
        }

        bool Explains(Candidate round) =>
            round.CircleScore >= Roundish && Roundish * round.CircleEvidence > mirror.Evidence
            && round.Pose.Radius > mirror.Pose.Radius / 3 && OffAxis(mirror, round.Pose.Centre) < 0.2 * round.Pose.Radius;
        return _round.Exists(Explains) ? mirror with { Evidence = Math.Min(0, mirror.Evidence) } : mirror;
    }

    /// <summary>What a proposal came to: its best candidate, and the one with the most evidence of circles.</summary>
    private sealed record Fit(Candidate Best, Candidate Roundest);
}
