using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Search;

/// <summary>Runs the proposers from the quickest on, and collects their candidates for the decision.</summary>
internal sealed class CandidateSearch(Scene scene, SearchRegion region)
{
    /// <summary>An image with a shorter longer side is enlarged to it, since every filter is sized in pixels.</summary>
    public const int MinSide = 128;

    /// <summary>The most blobs that are tried for one answer.</summary>
    private const int MaxBlobs = 3;

    /// <summary>The most mirror lines that are followed up for one answer, and for a list of details.</summary>
    private const int MaxLines = 2, MaxDetailLines = 8;

    /// <summary>The frame may cut a pattern whose disc reaches this many radii beyond it.</summary>
    private const double CutOverhang = 0.1;

    private readonly FineTeethProposer _teeth = new(scene.Image, region);
    private readonly Lazy<RegionOfInterest> _roi = new(() => RegionOfInterest.ForScene(scene));
    private readonly Lazy<PooledMirror> _pooled = new(() => new PooledMirror(scene.Image, RegionOfInterest.ForScene(scene)));

    private AnalysisImage Image => scene.Image;

    /// <summary>The candidates for what an image shows. A group that holds for every pixel in view is required of them.</summary>
    /// <param name="stopsEarly">Whether the slower proposers are left out once the answer is settled.</param>
    public CandidateSoftmax Search(bool stopsEarly = true)
    {
        // A small image has too few pixels to tell whether it is a drawing, so it is searched both ways.
        RegionOfInterest roi = _roi.Value;
        CandidateSoftmax softmax = Image.Enlargement > 1 ? RankDrawing([.. All(MaxLines)], scene.AllForeground, roi)
            : scene.IsDrawing ? RankDrawing(InDrawing(), scene.AllForeground, roi)
            : RankPhotograph(stopsEarly);
        return HeldGroup.Find(Image, roi, softmax) is Group held ? softmax.Require(held) : softmax;
    }

    /// <summary>The candidates for one blob, whatever is beside it.</summary>
    public CandidateSoftmax SearchPart(Blob part) =>
        scene.IsDrawing
            ? RankDrawing(FitWithin(part), part, RegionOfInterest.Within(part))
            : Rank(FitWithin(part), RegionOfInterest.Within(part));

    /// <summary>The candidates anywhere in the image that name their own disc, and overlap no likelier one.</summary>
    public List<Answer> Details()
    {
        List<Answer> separate = [];
        foreach (Answer choice in Rank(All(MaxDetailLines), _roi.Value).Ranked())
        {
            Candidate candidate = choice.Candidate;
            if (!separate.Exists(better => better.Candidate.Overlaps(candidate))
                && Rank([candidate], RegionOfInterest.Within(candidate.Pose)).Decide() is { IsNamed: true } detail)
            {
                separate.Add(detail);
            }
        }

        return separate;
    }

    public CandidateSoftmax Rank(IEnumerable<Candidate> candidates, RegionOfInterest roi) =>
        NewSoftmax().Add(candidates, new LogitTermReader(Image, roi));

    private CandidateSoftmax NewSoftmax(Group? exact = null) =>
        new(region.CoarseSignificanceLevel, LogitTermReader.KindOf(Image)) { Exact = exact };

    private CandidateSoftmax RankPhotograph(bool stopsEarly)
    {
        CandidateSoftmax softmax = NewSoftmax();
        var reader = new LogitTermReader(Image, _roi.Value, _pooled);
        foreach (List<Candidate> round in Discs(new CentroidProposer(Image, reader.Edges, LogitTermReader.Side)))
        {
            // A mirror or a circle may belong to a pattern that a later disc shows, so only a rotation ends this loop.
            if (softmax.Add(round, reader).ClearWinner is { Group.Order: > 1 } && stopsEarly)
            {
                return softmax;
            }
        }

        return softmax.ClearWinner is not null && stopsEarly ? softmax : softmax.Add(Lines(MaxLines), reader);
    }

    private CandidateSoftmax RankDrawing(List<Candidate> searched, Blob? blob, RegionOfInterest roi)
    {
        int resolution = searched.Max(each => each.Resolution) ?? region.Resolution;
        (Group exact, List<Candidate> candidates) = DrawingGroup.Find(Image, blob, roi, resolution, searched);
        var reader = new LogitTermReader(Image, roi, roi == _roi.Value ? _pooled : null);
        return NewSoftmax(Image.IsDrawing || exact != Group.None ? exact : null).Add(candidates, reader).Require(exact);
    }

    /// <summary>The candidates in all that is drawn, and in its main object alone, in case the rest is a flaw.</summary>
    private List<Candidate> InDrawing()
    {
        Blob? main = scene.AllForeground is Blob whole
            ? scene.Blobs.Find(blob => blob.GradientSum > whole.GradientSum / 2 && !whole.IsMostly(blob))
            : null;
        List<Candidate> ofAll = FitWithin(scene.AllForeground), ofMain = main is null ? [] : FitWithin(main);
        return [.. ofAll, .. ofMain, .. OfCutPattern(scene.AllForeground), .. Lines(MaxLines)];
    }

    /// <summary>A pattern that reaches the frame may go on beyond it, whatever backdrop the corners show.</summary>
    private List<Candidate> OfCutPattern(Blob? blob) =>
        blob is not null && Image.OverhangOf(new Pose(blob.Disc.Centre, blob.Disc.Radius)) > CutOverhang ? FitWithin(null) : [];

    private IEnumerable<Candidate> All(int lines) => Discs(whole: null).SelectMany(round => round).Concat(Lines(lines));

    private List<Candidate> Lines(int count) => new MirrorProposer(Image, _pooled.Value).Propose(count);

    /// <summary>The candidates in discs, in rounds from the quickest on. Each round runs only when it is asked for.</summary>
    /// <param name="whole">Proposes those of the region as a whole. A drawing has its own, on finer edges.</param>
    private IEnumerable<List<Candidate>> Discs(CentroidProposer? whole)
    {
        IEnumerable<Candidate> Searched(bool exactOnly)
        {
            var centres = new CentreProposer(Image);
            IEnumerable<Candidate> ofHalfTurn = centres.OfHalfTurn.SelectMany(centre => whole?.About(centre, null) ?? []);
            return centres.Propose(exactOnly).SelectMany(FitProposal).Concat(ofHalfTurn);
        }

        // The frame may hold a smaller object, whose own disc fits better. So it goes first only if an exact pattern fills it.
        bool fillsFrame = Image.Backdrop is null && !scene.HasPlainCorners(Scene.BeyondDisc);
        List<Candidate> ofFrame = fillsFrame ? FitWithin(null) : [];
        if (ofFrame.Exists(each => each.IsExactRotation))
        {
            yield return ofFrame;
            ofFrame = [];
        }
        else if (ofFrame.Exists(
            each => each is { Group.Order: 1, IsNearlyExact: true, Evidence: > Significance.CertainEvidence }))
        {
            // Any rotation that goes with an exact mirror of the whole frame is exact too, so no loose one is looked for.
            yield return [.. ofFrame, .. Searched(exactOnly: true), .. whole?.About(Image.Middle, null) ?? []];
            yield break;
        }

        List<Blob> parts = [.. scene.Parts.OrderByDescending(part => part.Area).Take(MaxBlobs)];
        List<Candidate> ofCut = fillsFrame ? [] : OfCutPattern(scene.AllForeground ?? parts.FirstOrDefault());
        IEnumerable<Candidate> OfWhole(bool hasBackdrop) =>
            hasBackdrop == Image.Backdrop is not null ? whole?.OfRegion(_roi.Value) ?? [] : [];
        yield return [.. parts.SelectMany(FitWithin), .. ofCut, .. OfWhole(hasBackdrop: true)];

        Blob? other = scene.AllForeground ?? scene.Blobs.Find(blob => blob is { TouchesFrame: false, Solidity: > 0.6 });
        List<Blob> others = other is null || parts.Exists(other.IsMostly) ? [] : [other];
        others.RemoveAll(each => !CentreProposer.IsLargeEnough(Image, each.Disc));
        IEnumerable<Candidate> lobes = LobeProposer.Propose(scene.ColourForeground);
        yield return [.. others.SelectMany(FitWithin), .. lobes, .. OfWhole(hasBackdrop: false)];

        ofFrame = !fillsFrame && ofCut.Count == 0 && parts.TrueForAll(part => part.TouchesFrame) ? FitWithin(null) : ofFrame;
        yield return [.. ofFrame.Concat(Searched(exactOnly: false)).Select(each => each.WithBlobAmong([.. parts, .. others]))];
    }

    /// <summary>The candidates in one blob, or in the frame.</summary>
    private List<Candidate> FitWithin(Blob? blob) =>
        FitProposal(blob is null ? Proposal.ForFrame(Image) : Proposal.ForBlob(blob));

    private List<Candidate> FitProposal(Proposal proposal)
    {
        List<Candidate> found = new CandidateFitter(Image, proposal).Fit();
        bool hasPattern = found.Exists(
            each => each.IsPattern && each.Score >= Candidate.ClearScore && each.PValue <= region.CoarseSignificanceLevel);
        Candidate? rim = found.Find(each => each is { Group.Order: 0, Evidence: > FineTeethProposer.MinRimEvidence });
        return hasPattern || rim is null ? found : [.. found, .. _teeth.Propose(rim)];
    }
}
