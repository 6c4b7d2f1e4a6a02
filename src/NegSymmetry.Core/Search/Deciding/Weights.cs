using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -14.06),
        new(Term.Constant, Mirror, -5.06),
        new(Term.Constant, HalfTurn, -10.18),
        new(Term.Constant, Pattern, 0.05),
        new(Term.Constant, Lobes, -1.05),
        new(Term.Constant, Any | InDrawing, -13.77),
        new(Term.Evidence, Any, 1.58),
        new(Term.Score, Any, 2.71),
        new(Term.Purity, Circle, 1.61),
        new(Term.Size, Any | InPhotograph, 2.02),
        new(Term.Size, Circle | InPhotograph, 6.27),
        new(Term.Offset, Any, -5.86),
        new(Term.LowOrder, Pattern | Lobes, -4.55),
        new(Term.Teeth, Any | InDrawing, 10.09),
        new(Term.Aslant, Lobes, -3.63),
        new(Term.Detail, Any | InDrawing, -4.07),
        new(Term.Detail, Any | InPhotograph, 1.63),
        new(Term.Detail, Circle | InPhotograph, 3.11),
        new(Term.Straightness, Any, -2.99),
        new(Term.Edges, Any | InPhotograph, -10.87),
        new(Term.Edges, Mirror | InPhotograph, -5.24),
        new(Term.Closeness, Any, 1.69),
        new(Term.Bends, Any, 5.07),
        new(Term.Inner, Any, 9.77),
        new(Term.Inner, Mirror, -7.15),
        new(Term.Likeness, Mirror | InPhotograph, 5.44),
        new(Term.Gain, Circle | Mirror | HalfTurn, 5.20),
        new(Term.Roundness, Mirror | InPhotograph, -2.51),
    ];
}
