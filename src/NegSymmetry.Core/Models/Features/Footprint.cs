using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Which cells lie on the subject in one picture. What is beside the subject is no defect of it.</summary>
/// <param name="Support">1 for each cell on or next to the subject or the usual part, and 0 for the others.</param>
/// <param name="Depth">From 0 outside the subject's outline, to 1 for a cell that is well within it.</param>
internal sealed record Footprint(float[] Support, float[] Depth)
{
    /// <summary>The depth grows over about this share of the radius.</summary>
    private const double DepthBlur = 0.06;

    /// <summary>A cell is next to an outline from this depth on. A bent edge shows in the features that far out.</summary>
    private const float Beside = 0.05f;

    /// <param name="scene">The picture.</param>
    /// <param name="placing">Where the part is.</param>
    /// <param name="design">The usual part.</param>
    /// <param name="outline">The part's outline if that was traced, which is then the truer mask.</param>
    public static Footprint Of(Scene scene, Placing placing, Design design, Outline? outline)
    {
        int count = design.Cells.Count;
        float[] support = Scratch.Lasting(count), depth = Scratch.Lasting(count);
        if (!design.Locator.HasBackground || scene.SubjectAt(placing.Pose) is not Subject subject)
        {
            support.AsSpan().Fill(1);
            depth.AsSpan().Fill(1);
            return new Footprint(support, depth);
        }

        using var scratch = Scratch.Open();
        double blur = DepthBlur * design.Cells.Bulk * placing.Pose.Radius;
        double sigma = Math.Max(1, blur / (outline?.Mask?.Placement ?? subject.Placement).Scale);
        int border = 3 + (int)(3 * sigma);
        PixelPlane soft = Blur.Reduced(outline?.Mask?.Padded(border) ?? subject.Paint(border), sigma);
        design.Cells.Sample(soft, placing).Values.CopyTo(depth);
        PixelPlane usual = design.Cells.Blurred(design.Cells.PlaneOf(design.NearCells), DepthBlur * PolarCells.UsualRings);
        for (int cell = 0; cell < count; cell++)
        {
            support[cell] = (float)Scalar.Clamp((Math.Max(usual.Data[cell], depth[cell]) / Beside) - 1, 0, 1);
        }

        return new Footprint(support, depth);
    }

    /// <summary>Takes the depth from the cells beside a part that touches this one, where the two have one outline.</summary>
    public void Leave(Placing neighbour, Placing own, Cells cells)
    {
        Complex centre = own.ToPart(neighbour.Pose.Centre);
        double reach = (1 + (2.5 * DepthBlur)) * neighbour.Pose.Radius / own.Pose.Radius;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Depth[cell] = (cells.PlaceOf(cell) - centre).Magnitude < reach ? 0 : Depth[cell];
        }
    }
}
