using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>
/// The foreground weights of a part's cells in one image, so that what lies beside the part is no defect of it.
/// </summary>
/// <param name="Support">1 for each cell on or next to the blob or the usual part, and 0 for the others.</param>
/// <param name="Depth">From 0 outside the blob's contour, to 1 for a cell that is well within it.</param>
internal sealed record Footprint(float[] Support, float[] Depth)
{
    /// <summary>The depth grows over about this fraction of the radius.</summary>
    private const double DepthBlur = 0.06;

    /// <summary>A cell is next to a contour from this depth on. A bent edge shows in the features that far out.</summary>
    private const float Beside = 0.05f;

    /// <param name="scene">The image.</param>
    /// <param name="match">Where the part is.</param>
    /// <param name="design">The usual part.</param>
    /// <param name="contour">The part's contour if that was traced, which is then the truer mask.</param>
    public static Footprint Compute(Scene scene, PartMatch match, Design design, Contour? contour)
    {
        int count = design.Cells.Count;
        float[] support = Scratch.Unpooled(count), depth = Scratch.Unpooled(count);
        if (!design.Locator.HasBackground || scene.BlobAt(match.Pose) is not Blob blob)
        {
            support.AsSpan().Fill(1);
            depth.AsSpan().Fill(1);
            return new Footprint(support, depth);
        }

        using var scratch = Scratch.Open();
        double blur = DepthBlur * design.Cells.RelativeSize * match.Pose.Radius;
        double sigma = Math.Max(1, blur / (contour?.Mask?.Mapping ?? blob.Mapping).Scale);
        int border = 3 + (int)(3 * sigma);
        PixelPlane soft = Blur.Reduced(contour?.Mask?.Padded(border) ?? blob.Rasterise(border), sigma);
        design.Cells.Sample(soft, match).Values.CopyTo(depth);
        PixelPlane typical = design.Cells.Blurred(design.Cells.PlaneOf(design.NearCells), DepthBlur * PolarCells.TypicalRings);
        for (int cell = 0; cell < count; cell++)
        {
            support[cell] = (float)Scalar.Clamp((Math.Max(typical.Data[cell], depth[cell]) / Beside) - 1, 0, 1);
        }

        return new Footprint(support, depth);
    }

    /// <summary>Zeroes the depth of the cells beside a touching neighbour, where the two parts share one contour.</summary>
    public void ExcludeNeighbour(PartMatch neighbour, PartMatch own, Cells cells)
    {
        Complex centre = own.ToPart(neighbour.Pose.Centre);
        double reach = (1 + (2.5 * DepthBlur)) * neighbour.Pose.Radius / own.Pose.Radius;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Depth[cell] = (cells.PositionOf(cell) - centre).Magnitude < reach ? 0 : Depth[cell];
        }
    }
}
