using NegSymmetry.Geometry;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>The special places of a model, as boxes in the first picture that it was learnt from.</summary>
/// <param name="Asymmetries">What differs from its twins by design, such as a keyway.</param>
/// <param name="Variables">What differs much from one good part to the next, such as a serial number.</param>
internal sealed record Landmarks(IReadOnlyList<Defect> Asymmetries, IReadOnlyList<Defect> Variables)
{
    public const int Most = 20;

    /// <summary>The squared distance from which a place is worth naming. It is about the limit for a defect.</summary>
    public const float Notable = 9;

    public static Landmarks Of(Cells cells, float[] asymmetry, float[] variation, float[] judged, Example first)
    {
        Placing placing = first.Aligned.Placing;
        List<Defect> BoxesOf(Func<int, float> size)
        {
            Pose reach = placing.Pose with { Radius = Features.Reach * placing.Pose.Radius };
            var grid = new PolarGrid(reach, Features.Rings, cells.Rays, placing.Turn);
            for (int cell = 0; cell < grid.Length; cell++)
            {
                // The root keeps one strong corner from shrinking the box to itself.
                grid.Data[cell] = judged[cell] * (float)Math.Sqrt(size(cell) / Notable);
            }

            var map = new SeverityMap(grid.Blurred(1), 1);
            return [.. DefectFinder.Above(map, 1, first.Frame.MostWidth, first.Frame.MostHeight).Take(Most)];
        }

        static bool IsOnPart(int cell) => ((cell % Features.Rings) + 1) * Features.Reach <= Features.Rings;
        return new Landmarks(
            BoxesOf(cell => variation[cell] < Notable && IsOnPart(cell) ? asymmetry[cell] : 0),
            BoxesOf(cell => variation[cell]));
    }
}
