using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -9.83),
        new(Term.Constant, Mirror, -4.85),
        new(Term.Constant, HalfTurn, -11.08),
        new(Term.Constant, Pattern, -0.87),
        new(Term.Constant, Lobes, -0.60),
        new(Term.Constant, Any | InDrawing, -14.73),
        new(Term.Evidence, Any, 1.37),
        new(Term.Significance, Pattern | Lobes, 0.84),
        new(Term.Score, Any, 3.89),
        new(Term.Size, Any | InPhotograph, 2.03),
        new(Term.Size, Circle | InPhotograph, 4.69),
        new(Term.Offset, Any, -5.23),
        new(Term.LowOrder, Pattern | Lobes, -5.86),
        new(Term.Aslant, Lobes, -4.74),
        new(Term.Backdrop, Mirror | InPhotograph, -1.86),
        new(Term.Detail, Any | InDrawing, -3.39),
        new(Term.Detail, Any | InPhotograph, 1.29),
        new(Term.Edges, Any | InPhotograph, -9.45),
        new(Term.Edges, Mirror | InPhotograph, -11.73),
        new(Term.Closeness, Any, 0.99),
        new(Term.Closeness, Any | InDrawing, 1.28),
        new(Term.Bends, Mirror | InPhotograph, 4.62),
        new(Term.Bends, Any, 4.10),
        new(Term.Inner, Any, 9.92),
        new(Term.Inner, Mirror, -6.86),
        new(Term.Likeness, Mirror | InPhotograph, 6.66),
        new(Term.Gain, Circle | Mirror | HalfTurn, 3.77),
        new(Term.Gain, Any | InPhotograph, 1.61),
        new(Term.Roundness, Mirror | InPhotograph, -2.97),
        new(Term.Larger, Any | InDrawing, -1.52),
    ];
}
