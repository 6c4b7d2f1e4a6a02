using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -12.32),
        new(Term.Constant, Mirror, -5.48),
        new(Term.Constant, HalfTurn, -11.14),
        new(Term.Constant, Pattern, -1.39),
        new(Term.Constant, Lobes, -2.30),
        new(Term.Constant, Any | InDrawing, -15.00),
        new(Term.Evidence, Any, 1.43),
        new(Term.Score, Any, 3.02),
        new(Term.Size, Any | InPhotograph, 1.99),
        new(Term.Size, Circle | InPhotograph, 5.93),
        new(Term.Offset, Any, -4.46),
        new(Term.LowOrder, Pattern | Lobes, -4.43),
        new(Term.Aslant, Lobes, -3.73),
        new(Term.Detail, Any | InDrawing, -3.52),
        new(Term.Detail, Any | InPhotograph, 2.19),
        new(Term.Edges, Any | InPhotograph, -12.61),
        new(Term.Edges, Mirror | InPhotograph, -4.53),
        new(Term.Closeness, Any, 1.33),
        new(Term.Closeness, Any | InDrawing, -0.21),
        new(Term.Bends, Any, 7.16),
        new(Term.Inner, Any, 9.56),
        new(Term.Inner, Mirror, -7.10),
        new(Term.Likeness, Mirror | InPhotograph, 4.55),
        new(Term.Gain, Circle | Mirror | HalfTurn, 4.86),
        new(Term.Roundness, Mirror | InPhotograph, -1.81),
        new(Term.Detail, Mirror | InPhotograph, -0.47),
        new(Term.Purity, Circle, 1.07),
        new(Term.Teeth, Any | InDrawing, 11.45),
    ];
}
