using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Runs the proposers, and enters their candidates in a contest. It decides nothing.</summary>
internal sealed class Searcher(Scene scene, Region region)
{
    /// <summary>A picture with a shorter longer side is enlarged to it, since every filter is sized in pixels.</summary>
    public const int LeastSide = 128;

    /// <summary>The most subjects that are tried for one answer.</summary>
    private const int MostSubjects = 3;

    /// <summary>The most mirror lines that are followed up for one answer, and for a list of details.</summary>
    private const int MostLines = 2, MostDetailLines = 8;

    private readonly Teeth _teeth = new(scene.Picture, region);
    private readonly Lazy<LooseMirror> _loose = new(() => new LooseMirror(scene.Picture, Scope.Of(scene)));

    private GreyPicture Picture => scene.Picture;

    /// <summary>The candidates for what a picture shows.</summary>
    /// <param name="stopsEarly">Whether the slower proposers are left out once the answer is settled.</param>
    public Contest OfPicture(bool stopsEarly = true)
    {
        // A small picture has too few pixels to tell whether it is a drawing, so it is searched both ways.
        Scope scope = Scope.Of(scene);
        if (Picture.Enlargement > 1 || scene.IsDrawing)
        {
            return OfDrawing(Picture.Enlargement > 1 ? [.. All(MostLines)] : InDrawing(), scene.Whole, scope);
        }

        var contest = new Contest(region.RoughLevel);
        var reader = new TermReader(Picture, scope, _loose);
        foreach (List<Candidate> round in Discs())
        {
            // A mirror or a circle may belong to a pattern that a later disc shows, so only a rotation ends this loop.
            if (contest.With(round, reader).Settled is { Group.Order: > 1 } && stopsEarly)
            {
                return contest;
            }
        }

        return contest.Settled is not null && stopsEarly ? contest : contest.With(Lines(MostLines), reader);
    }

    /// <summary>The candidates for one subject, whatever is beside it.</summary>
    public Contest OfPart(Subject part) =>
        scene.IsDrawing ? OfDrawing(In(part), part, Scope.Within(part)) : Among(In(part), Scope.Within(part));

    /// <summary>The candidates anywhere in the picture that name their own disc, and overlap no likelier one.</summary>
    public List<Choice> Details()
    {
        List<Choice> separate = [];
        foreach (Choice choice in Among(All(MostDetailLines), Scope.Of(scene)).Significant())
        {
            Candidate candidate = choice.Candidate;
            if (!separate.Exists(better => better.Candidate.Overlaps(candidate))
                && Among([candidate], Scope.Within(candidate.Pose)).Decide() is { IsNamed: true } detail)
            {
                separate.Add(detail);
            }
        }

        return separate;
    }

    public Contest Among(IEnumerable<Candidate> candidates, Scope scope, Group? exact = null) =>
        new Contest(region.RoughLevel) { Exact = exact ?? Group.None }.With(candidates, new TermReader(Picture, scope));

    private Contest OfDrawing(List<Candidate> searched, Subject? subject, Scope scope)
    {
        int resolution = searched.Max(each => each.Resolution) ?? region.Resolution;
        (Group exact, List<Candidate> candidates) = new DrawingSearch(Picture, subject, scope, resolution).With(searched);
        return Among(candidates, scope, exact);
    }

    /// <summary>The candidates in all that is drawn, and in its main thing alone, in case the rest is a flaw.</summary>
    private List<Candidate> InDrawing()
    {
        Subject? main = scene.Whole is Subject whole
            ? scene.Things.Find(thing => thing.Strength > whole.Strength / 2 && !whole.IsMostly(thing))
            : null;
        return [.. In(scene.Whole), .. main is null ? [] : In(main)];
    }

    private IEnumerable<Candidate> All(int lines) => Discs().SelectMany(round => round).Concat(Lines(lines));

    private List<Candidate> Lines(int count) => new MirrorProposer(Picture, _loose.Value).Best(count);

    /// <summary>The candidates in discs, in rounds from the quickest on. Each round runs only when it is asked for.</summary>
    private IEnumerable<List<Candidate>> Discs()
    {
        // The frame may hold a smaller thing, whose own disc fits better. So it goes first only if an exact pattern fills it.
        bool fillsFrame = Picture.Backdrop is null && !scene.HasPlainCorners(Scene.BeyondDisc);
        List<Candidate> ofFrame = fillsFrame ? In(null) : [];
        if (ofFrame.Exists(each => each.IsExactRotation))
        {
            yield return ofFrame;
            ofFrame = [];
        }
        else if (ofFrame.Exists(each => each is { Group.Order: 1, IsNearlyExact: true, Evidence: > Significance.BeyondDoubt }))
        {
            // Any rotation that goes with an exact mirror of the whole frame is exact too, so no loose one is looked for.
            yield return [.. ofFrame, .. new CentreProposer(Picture).Best(exactOnly: true).SelectMany(Near)];
            yield break;
        }

        List<Subject> parts = [.. scene.Parts.OrderByDescending(part => part.Area).Take(MostSubjects)];
        yield return [.. parts.SelectMany(In)];

        Subject? other = scene.Whole ?? scene.Things.Find(thing => thing is { TouchesFrame: false, Solidity: > 0.6 });
        List<Subject> others = other is null || parts.Exists(other.IsMostly) ? [] : [other];
        others.RemoveAll(each => !CentreProposer.IsLargeEnough(Picture, each.Disc));
        yield return [.. others.SelectMany(In), .. Silhouette.Of(scene.Figure)];

        ofFrame = !fillsFrame && parts.TrueForAll(part => part.TouchesFrame) ? In(null) : ofFrame;
        IEnumerable<Candidate> searched = new CentreProposer(Picture).Best().SelectMany(Near);
        yield return [.. ofFrame.Concat(searched).Select(each => each.WithSubjectAmong([.. parts, .. others]))];
    }

    /// <summary>The candidates in one subject, or in the frame.</summary>
    private List<Candidate> In(Subject? subject) => Near(subject is null ? Proposal.OfFrame(Picture) : Proposal.Of(subject));

    private List<Candidate> Near(Proposal proposal)
    {
        List<Candidate> found = new Refiner(Picture, proposal).Fit();
        bool hasPattern = found.Exists(
            each => each.IsPattern && each.Score >= Candidate.ClearScore && each.PValue <= region.RoughLevel);
        Candidate? rim = found.Find(each => each is { Group.Order: 0, Evidence: > Teeth.LeastRimEvidence });
        return hasPattern || rim is null ? found : [.. found, .. _teeth.On(rim)];
    }
}
