using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Learning;

/// <summary>
/// Turns a mask and an inner radius into a weight for each cell: 1 where the part is judged, and 0 where it is not.
/// </summary>
internal static class CellMask
{
    /// <summary>A mask is black below this level. A mask that was painted over the image keeps the image's dark greys.</summary>
    private const float Black = 0.02f;

    /// <summary>
    /// A cell's features take in its surroundings, so it is left out if more than this fraction of them is masked.
    /// </summary>
    private const float MaskedFraction = 0.03f;

    /// <summary>
    /// Where the frame is the part, what is within this fraction of the radius from its edge may shift out of view.
    /// </summary>
    private const double FrameMargin = 0.03;

    public static float[] Build(Design design, LearningHints hints, FirstImage first, TrainingSet training)
    {
        using var scratch = Scratch.Open();
        (Cells cells, PartMatch match) = (design.Cells, first.Match);
        PixelPlane masked = cells.NewPlane();
        if (hints.Mask is Picture mask)
        {
            Require(first.Number == 0, "The mask is drawn over the first picture, and that one was left out.", training);
            Require(
                (mask.Width, mask.Height) == (first.Width, first.Height),
                Invariant($"The mask is {mask.Width} x {mask.Height} pixels, ")
                    + Invariant($"but the first picture is {first.Width} x {first.Height}."),
                training);
            Mark(mask, match, cells, masked);
        }

        float[] judged = new float[cells.Count];
        PixelPlane near = cells.Blurred(masked, 1.2);
        bool IsInView(int cell)
        {
            (double x, double y) = match.ToImage(cells.PositionOf(cell));
            double margin = FrameMargin * cells.RelativeSize * match.Pose.Radius;
            return Math.Min(x, y) > margin && x < first.Width - margin && y < first.Height - margin;
        }

        for (int cell = 0; cell < judged.Length; cell++)
        {
            bool inner = cells.PositionOf(cell).Magnitude * match.Pose.Radius < hints.Region.InnerRadius;
            bool isUnseen = design.Locator is { HasBackground: false, IsRegistered: true } && !IsInView(cell);
            judged[cell] = inner || isUnseen || near.Data[cell] > MaskedFraction ? 0 : 1;
        }

        Require(judged.Contains(1), "The mask leaves nothing of the part to judge.", training);
        Require(hints.Mask is null || masked.Values.IndexOf(1) >= 0, "The mask has no black over the part.", training);
        return judged;
    }

    private static void Mark(Picture mask, PartMatch match, Cells cells, PixelPlane masked)
    {
        // What is transparent has not been painted.
        Window window = Patch.WindowFor(match, PatchSize.Round((int)(4 * cells.Extent / cells.Width)));
        PixelPlane levels = mask.Reduce(window, [ChannelMix.Luma with { Backdrop = 1 }], CancellationToken.None)[0];
        for (int cell = 0; cell < masked.Length; cell++)
        {
            masked.Data[cell] = Bilinear.Sample(levels, match.ToImage(cells.PositionOf(cell))) < Black ? 1 : 0;
        }
    }

    private static void Require(bool holds, string message, TrainingSet training)
    {
        if (!holds)
        {
            throw new ModelException(ModelFault.InvalidMask, message) { Omitted = training.Omitted };
        }
    }
}
