using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Measures the <see cref="Term"/>s of the candidates in one scope.</summary>
internal sealed class TermReader
{
    /// <summary>The working size at which edges are matched.</summary>
    private const int Side = 96;

    /// <summary>The evidence of circles from which their share of the power is believed.</summary>
    private const double LeastRoundEvidence = 15;

    private readonly GreyPicture _picture;
    private readonly Scope _scope;
    private readonly EdgeMatch _edges;
    private readonly float[] _centralBends;
    private readonly double _straightness;
    private readonly Lazy<LooseMirror> _loose;

    /// <param name="picture">The picture.</param>
    /// <param name="scope">What the answer is about.</param>
    /// <param name="loose">That of the same scope, if a proposer shares it.</param>
    public TermReader(GreyPicture picture, Scope scope, Lazy<LooseMirror>? loose = null)
    {
        (_picture, _scope) = (picture, scope);
        _edges = new EdgeMatch(picture, scope.WindowAt(Side), scope.Counts);
        float[] bends = _edges.Bends();
        _centralBends = _edges.Near(scope.Disc.Centre, scope.Disc.Radius, bends);
        _straightness = 1 - (bends.Sum() / (_edges.Slopes.Sum() + 1e-20));
        _loose = loose ?? new Lazy<LooseMirror>(() => new LooseMirror(picture, scope));
    }

    /// <summary>The terms that a candidate has by itself.</summary>
    public Dictionary<Term, double> Of(Candidate candidate)
    {
        (Point middle, double radius) = _scope.Disc;
        Point centre = candidate.Pose.Centre;
        double width = candidate.Strip?.HalfWidth ?? candidate.Pose.Radius;
        EdgeOverlay overlay = _edges.Under(candidate.Group, candidate.Pose);
        double edges = overlay.ShareOf(_edges.Slopes);
        return new Dictionary<Term, double>
        {
            [Term.Constant] = 1,
            [Term.Evidence] = Scalar.Asinh(candidate.Evidence / 4),
            [Term.Score] = candidate.Score,
            [Term.Purity] = -Math.Log(1.01 - Math.Min(1, candidate.Score)),
            [Term.Size] = Math.Log(Scalar.Clamp(width / radius, 0.1, 1.2)),
            [Term.Offset] = Math.Min(1, candidate.OffsetOf(middle) / radius),
            [Term.LowOrder] = candidate.Group.Order is 3 or 4 ? 1 : 0,
            [Term.Teeth] = candidate.Group.Order >= Spacing.LeastTeeth ? 1 : 0,
            [Term.Aslant] = candidate.Pose.View.IsFrontal ? 0 : 1,
            [Term.Detail] = Math.Log((1.0 + _edges.Length) / (4 * Side)),
            [Term.Straightness] = _straightness,
            [Term.Edges] = edges,
            [Term.Closeness] = -Math.Log(1.02 - edges),
            [Term.Bends] = overlay.ShareOf(_centralBends),
            [Term.Inner] = overlay.ShareOf(_edges.Near(centre, width / 2, _edges.Slopes)),
            [Term.Likeness] =
                candidate.Group is { Order: 1, Axis: double axis } && !_picture.IsDrawing ? _loose.Value.About(centre, axis) : 0,
        };
    }

    /// <summary>Sets the terms that compare a candidate with its rivals.</summary>
    public static void Compare(IReadOnlyList<Entry> entries)
    {
        double Most(Func<Entry, double> measure) => entries.Select(measure).DefaultIfEmpty().Max();
        double roundness = Most(each => each.Candidate.CircleEvidence > LeastRoundEvidence ? each.Candidate.CircleScore : 0);
        foreach (Entry entry in entries)
        {
            int order = entry.Candidate.Group.Order;
            double rival = Most(each => each.Candidate.Group.Order is int other && other != 1 && other != order
                ? each.Terms[Term.Edges]
                : 0);
            entry.Terms[Term.Gain] = Math.Max(-1, (entry.Terms[Term.Edges] - rival) / (1.05 - rival));
            entry.Terms[Term.Roundness] = roundness;
        }
    }

    public Kinds KindOf(Candidate candidate) => (_picture.IsDrawing ? Kinds.InDrawing : Kinds.InPhotograph) | candidate switch
    {
        { Proposal.IsSilhouette: true } => Kinds.Lobes,
        { Group.Order: 0 } => Kinds.Circle,
        { Group.Order: 1 } => Kinds.Mirror,
        { Group.Order: 2 } => Kinds.HalfTurn,
        _ => Kinds.Pattern,
    };
}
