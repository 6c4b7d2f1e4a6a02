using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>
/// Refines proposals into candidates and ranks them. It takes the subjects first, then centres anywhere, mirror lines, and the
/// outline of a natural shape. It stops when one is so clear that the rest are not needed.
/// </summary>
internal sealed class Searcher(Scene scene, Region region, List<string> evidence)
{
    /// <summary>At most so many subjects are tried for one answer.</summary>
    private const int MostSubjects = 3;

    /// <summary>A mirror outranks a count of lobes only if it scores this much more.</summary>
    private const double PlainerBy = 0.15;

    private readonly List<Candidate> _candidates = [];

    public Relevance Relevance { get; } = new(scene, evidence);

    /// <summary>The best candidate of the main part, if that is round. It may have teeth too fine for a small copy.</summary>
    public Candidate? RoundPart { get; private set; }

    private GreyPicture Picture => scene.Picture;

    /// <summary>A nearly exact rotation comes first. A mirror through it holds no better, however far it reaches.</summary>
    private IEnumerable<Candidate> Ranked => _candidates
        .OrderByDescending(candidate => candidate is { Group.Order: > 1, IsNearlyExact: true } && region.Accepts(candidate))
        .ThenByDescending(candidate => candidate.RankAt(region.Level));

    /// <summary>The best candidate that is significant and names the picture.</summary>
    private Candidate? Leader => Ranked.Where(region.Accepts).FirstOrDefault(Relevance.NamesPicture);

    /// <summary>The best candidate in one subject, or in the frame.</summary>
    public Candidate In(Subject? subject) => Try(subject is null ? Proposal.OfFrame(Picture) : Proposal.Of(subject));

    /// <summary>The best candidate for what the picture shows. If none names it, the result has no evidence.</summary>
    public Candidate Best()
    {
        if (!SubjectsSettleIt())
        {
            TryCentres();

            // The best mirror line of a sure symmetry would be one of its own.
            TryMirrors(Leader is { IsSure: true } ? 0 : 2);
            if (ByOutline() is Candidate lobes)
            {
                return lobes;
            }
        }

        // One that is not significant yet may become so at full size, as a rim does when its teeth show.
        return Leader ?? Ranked.FirstOrDefault(Relevance.NamesPicture) ?? Ranked.First().Refused;
    }

    /// <summary>The significant candidates that overlap no better one, details included.</summary>
    public List<Candidate> Separate()
    {
        SubjectsSettleIt();
        TryCentres();
        TryMirrors(8);
        List<Candidate> separate = [];
        foreach (Candidate candidate in Ranked.Where(region.Accepts))
        {
            if (!separate.Exists(better => better.Overlaps(candidate)))
            {
                separate.Add(candidate);
            }
        }

        return separate;
    }

    /// <summary>Tries the subjects and the frame, and says whether nothing else could do better.</summary>
    private bool SubjectsSettleIt()
    {
        // The frame may hold a smaller object, or one mirror of several. So it settles only an exact rotation.
        bool fillsFrame = Picture.Backdrop is null && !scene.HasPlainCorners(Scene.BeyondDisc);
        if (fillsFrame && In(null) is { Group.Order: > 1, IsNearlyExact: true } frame && region.Accepts(frame))
        {
            return true;
        }

        List<Subject> subjects = [.. scene.Parts.OrderByDescending(part => part.Area).Take(MostSubjects)];
        List<Candidate> found = subjects.ConvertAll(In);
        RoundPart = found is [{ CircleEvidence: > Significance.BeyondDoubt } round, ..] ? round : null;
        if (found is [{ IsClear: true } only] && only == Leader)
        {
            return true;
        }

        // Among several round or patterned parts, any symmetry across them is an accident of where they fell.
        if (!fillsFrame && found.Count(each => region.Accepts(each) && (each.IsPattern || each.Group.Order == 0)) > 1)
        {
            return true;
        }

        Subject? other = scene.Whole ?? scene.Things.Find(thing => thing is { TouchesFrame: false, Solidity: > 0.6 });
        if (other is not null && CentreProposer.IsLargeEnough(Picture, other.Disc) && !subjects.Exists(other.IsMostly))
        {
            Try(Proposal.Of(other) with { Tries = Proposal.OneOfMany });
        }

        if (!fillsFrame && subjects.TrueForAll(part => part.TouchesFrame))
        {
            In(null);
        }

        return false;
    }

    /// <summary>Any rotation that goes with an exact mirror is exact too, which spares the search for a loose one.</summary>
    private void TryCentres() => new CentreProposer(Picture)
        .Best(exactOnly: Leader is { Group.Order: 1, IsClear: true })
        .ForEach(proposal => Try(proposal));

    private void TryMirrors(int count)
    {
        if (count > 0)
        {
            new MirrorProposer(Picture).Best(count).ForEach(Add);
        }
    }

    /// <summary>The count of a natural shape's lobes, which names it even if a mirror has more evidence.</summary>
    private Candidate? ByOutline()
    {
        Candidate? leader = Leader;
        if (leader is { IsSure: true, IsClear: true } || Silhouette.Of(scene.Figure) is not Candidate lobes)
        {
            return null;
        }

        evidence.Add(lobes.ToString());
        if (leader is null || !region.Accepts(lobes))
        {
            return region.Accepts(lobes) ? lobes : null;
        }

        // Petals that alternate in size match best at half of their count.
        bool contradicts = leader.IsPattern
            ? leader.IsSure && lobes.Group.Order % leader.Group.Order != 0
            : leader.Score > lobes.Score + PlainerBy;
        bool isKnown = leader.Group.Order == lobes.Group.Order && leader.Score >= Exactness.LeastScore;
        return contradicts || isKnown ? leader : lobes;
    }

    private Candidate Try(Proposal proposal)
    {
        Candidate best = new Refiner(Picture, proposal, region).Fit();
        Add(best);
        return best;
    }

    private void Add(Candidate candidate)
    {
        _candidates.Add(candidate);
        evidence.Add(candidate.ToString());
    }
}
