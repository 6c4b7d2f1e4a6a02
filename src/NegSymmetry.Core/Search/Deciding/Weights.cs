using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -11.13),
        new(Term.Constant, Mirror, -6.15),
        new(Term.Constant, HalfTurn, -9.86),
        new(Term.Constant, Pattern, -0.50),
        new(Term.Constant, Lobes, -1.89),
        new(Term.Constant, Any | InDrawing, -15.17),
        new(Term.Evidence, Any, 1.45),
        new(Term.Score, Any, 3.33),
        new(Term.Size, Any | InPhotograph, 2.24),
        new(Term.Size, Circle | InPhotograph, 4.86),
        new(Term.Offset, Any, -4.99),
        new(Term.LowOrder, Pattern | Lobes, -4.93),
        new(Term.Aslant, Lobes, -3.77),
        new(Term.Detail, Any | InDrawing, -3.80),
        new(Term.Detail, Any | InPhotograph, 2.17),
        new(Term.Edges, Any | InPhotograph, -12.57),
        new(Term.Edges, Mirror | InPhotograph, -3.98),
        new(Term.Closeness, Any, 1.24),
        new(Term.Bends, Any, 7.51),
        new(Term.Inner, Any, 8.39),
        new(Term.Inner, Mirror, -5.92),
        new(Term.Likeness, Mirror | InPhotograph, 4.38),
        new(Term.Gain, Circle | Mirror | HalfTurn, 4.60),
        new(Term.Roundness, Mirror | InPhotograph, -1.72),
        new(Term.Purity, Circle, 0.76),
        new(Term.Teeth, Any | InDrawing, 8.66),
    ];
}
