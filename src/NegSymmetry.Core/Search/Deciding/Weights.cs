using static NegSymmetry.Search.Kinds;

namespace NegSymmetry.Search;

/// <summary>The rule that names a picture. build.ps1 Fit writes the numbers, for whatever rows stand here.</summary>
internal static class Weights
{
    public static IReadOnlyList<Weight> Fitted { get; } =
    [
        new(Term.Constant, Circle, -10.98),
        new(Term.Constant, Mirror, -4.19),
        new(Term.Constant, HalfTurn, -9.45),
        new(Term.Constant, Pattern, 0.45),
        new(Term.Constant, Lobes, -0.59),
        new(Term.Constant, Any | InDrawing, -16.98),
        new(Term.Evidence, Any, 1.38),
        new(Term.Significance, Pattern | Lobes, 1.22),
        new(Term.Score, Any, 3.60),
        new(Term.Score, Lobes, 2.36),
        new(Term.Size, Any | InPhotograph, 1.28),
        new(Term.Offset, Any, -10.08),
        new(Term.Offset, Pattern, 3.97),
        new(Term.Offset, Circle, -1.60),
        new(Term.Offset, Mirror | InPhotograph, 4.93),
        new(Term.LowOrder, Pattern | Lobes, -6.34),
        new(Term.Aslant, Lobes, -5.30),
        new(Term.Backdrop, Mirror | InPhotograph, -2.39),
        new(Term.Detail, Any | InDrawing, -4.13),
        new(Term.Edges, Any | InPhotograph, -9.19),
        new(Term.Edges, Mirror | InPhotograph, -8.10),
        new(Term.Closeness, Any | InDrawing, 1.39),
        new(Term.Bends, Any, 3.81),
        new(Term.Bends, Circle | Mirror | HalfTurn, 4.06),
        new(Term.Inner, Pattern | Lobes, 9.90),
        new(Term.Inner, Circle, 7.90),
        new(Term.Inner, HalfTurn, 6.43),
        new(Term.Likeness, Mirror | InPhotograph, 8.49),
        new(Term.Gain, Any, 2.82),
        new(Term.Gain, Circle | Mirror | HalfTurn, 3.16),
        new(Term.Roundness, Mirror | InPhotograph, -3.31),
    ];
}
