using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using static System.FormattableString;

namespace NegSymmetry.Models;

/// <summary>
/// Turns a mask and an inner radius into a weight for each cell: 1 where the part is judged, and 0 where it is not.
/// </summary>
internal static class CellMask
{
    /// <summary>
    /// A mask is black below this level. A mask that was painted over the picture keeps the picture's dark greys.
    /// </summary>
    private const float Black = 0.02f;

    /// <summary>
    /// A cell's features take in its surroundings, so it is left out if more than this share of them is masked.
    /// </summary>
    private const float MaskedShare = 0.03f;

    /// <summary>Where the frame is the part, what is within so many radii of its edge may shift out of view.</summary>
    private const double FrameMargin = 0.03;

    public static float[] Of(Cells cells, LearningHints hints, Example first, TrainingSet training, Anchor anchor)
    {
        using var scratch = Scratch.Open();
        Placing placing = first.Aligned.Placing;
        PolarGrid masked = cells.Grid();
        if (hints.Mask is Picture mask)
        {
            Require(first.Number == 0, "The mask is drawn over the first picture, and that one was left out.", training);
            Require(
                (mask.Width, mask.Height) == (first.Frame.MostWidth, first.Frame.MostHeight),
                Invariant($"The mask is {mask.Width} x {mask.Height} pixels, but the first picture is {first.Frame}."),
                training);
            Mark(mask, placing, masked);
        }

        float[] judged = new float[cells.Count];
        PolarGrid near = masked.Blurred(1.2);
        bool IsInView(int cell)
        {
            var place = Complex.FromPolarCoordinates(near.RadiusOf(cell % near.Rings), near.AngleOf(cell / near.Rings));
            (double x, double y) = placing.ToPicture(place);
            double margin = FrameMargin * placing.Pose.Radius;
            return Math.Min(x, y) > margin && x < first.Frame.MostWidth - margin && y < first.Frame.MostHeight - margin;
        }

        for (int cell = 0; cell < judged.Length; cell++)
        {
            bool inner = near.RadiusOf(cell % near.Rings) * placing.Pose.Radius < hints.Region.InnerRadius;
            bool isUnseen = anchor == Anchor.Frame && !IsInView(cell);
            judged[cell] = inner || isUnseen || near.Data[cell] > MaskedShare ? 0 : 1;
        }

        Require(judged.Contains(1), "The mask leaves nothing of the part to judge.", training);
        Require(hints.Mask is null || masked.Values.IndexOf(1) >= 0, "The mask has no black over the part.", training);
        return judged;
    }

    /// <summary>
    /// Puts the usual part in place of what is masked. The broad filters would otherwise carry it into the cells around.
    /// </summary>
    public static void PaintOut(Patch patch, Patch usual, float[] judged, int rays)
    {
        if (judged.AsSpan(0, rays * Features.Rings).IndexOf(0) < 0)
        {
            return;
        }

        using var scratch = Scratch.Open();
        var cells = new PolarGrid(new Pose(patch.Middle, Features.Reach * patch.Radius), Features.Rings, rays, 0);
        judged.AsSpan(0, cells.Length).CopyTo(cells.Values);
        cells = cells.Blurred(1);
        foreach ((PixelPlane plane, PixelPlane paint) in patch.Planes.Zip(usual.Planes, (own, other) => (own, other)))
        {
            for (int i = 0; i < plane.Length; i++)
            {
                Complex place = plane.Placement.ToPicture(i % plane.Width, i / plane.Width).From(patch.Middle);
                int ring = Math.Min(Features.Rings - 1, (int)(place.Magnitude / cells.RingWidth));
                int ray = (int)Math.Round(Scalar.Wrap(place.Phase / Scalar.Turn, 1) * rays) % rays;

                // The paint fades out before the first cell that is judged.
                float cover = Math.Max(0, 1 - (2 * cells.Ray(ray)[ring]));
                plane.Data[i] += cover * (paint.Data[i] - plane.Data[i]);
            }
        }
    }

    private static void Mark(Picture mask, Placing placing, PolarGrid masked)
    {
        // What is transparent has not been painted.
        Window window = Patch.WindowFor(placing.Pose, 4 * Features.Rings);
        PixelPlane levels = mask.Reduce(window, [ChannelMix.Luma with { Backdrop = 1 }], CancellationToken.None)[0];
        for (int cell = 0; cell < masked.Length; cell++)
        {
            var place = Complex.FromPolarCoordinates(masked.RadiusOf(cell % masked.Rings), masked.AngleOf(cell / masked.Rings));
            masked.Data[cell] = Bilinear.At(levels, placing.ToPicture(place)) < Black ? 1 : 0;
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
