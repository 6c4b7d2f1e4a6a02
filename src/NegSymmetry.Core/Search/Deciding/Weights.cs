using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -11.58),
        new(Term.Constant, Mirror, -4.75),
        new(Term.Constant, HalfTurn, -11.51),
        new(Term.Constant, Pattern, -2.65),
        new(Term.Constant, Lobes, -3.16),
        new(Term.Constant, Any | InDrawing, -15.39),
        new(Term.Evidence, Any, 1.23),
        new(Term.Significance, Pattern | Lobes, 1.97),
        new(Term.Score, Any, 3.41),
        new(Term.Size, Any | InPhotograph, 1.78),
        new(Term.Size, Circle | InPhotograph, 3.73),
        new(Term.Offset, Any, -5.07),
        new(Term.LowOrder, Pattern | Lobes, -5.77),
        new(Term.Aslant, Lobes, -4.07),
        new(Term.Backdrop, Mirror | InPhotograph, -0.85),
        new(Term.Detail, Any | InDrawing, -2.97),
        new(Term.Detail, Any | InPhotograph, 2.41),
        new(Term.Edges, Any | InPhotograph, -11.78),
        new(Term.Edges, Mirror | InPhotograph, -6.30),
        new(Term.Closeness, Any, 1.08),
        new(Term.Closeness, Any | InDrawing, 0.94),
        new(Term.Bends, Any, 6.65),
        new(Term.Inner, Any, 9.72),
        new(Term.Inner, Mirror, -7.09),
        new(Term.Likeness, Mirror | InPhotograph, 6.08),
        new(Term.Gain, Circle | Mirror | HalfTurn, 3.77),
        new(Term.Gain, Any | InPhotograph, 1.30),
        new(Term.Roundness, Mirror | InPhotograph, -2.44),
        new(Term.Larger, Any | InDrawing, -1.57),
        new(Term.Detail, Mirror | InPhotograph, -1.15),
    ];
}
