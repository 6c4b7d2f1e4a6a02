using NegSymmetry.Analysis;
using NegSymmetry.Imaging;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.PowerShell;

/// <summary>
/// What a report shows of a repeating pattern. The pattern is found again, since a stored result does not hold it.
/// </summary>
internal static class PatternPanels
{
    private const int CellSide = 300;

    /// <summary>A defect is shown in a square of this many cells, and of at least so many pixels.</summary>
    private const double ShownCells = 1.6, LeastShown = 48;

    /// <summary>The whole image with the lattice of a result, if it has one.</summary>
    public static Canvas Lattice(Picture picture, AnalysisImage image, ReportResult result, int side) =>
        PatternAnalysis.Locate(picture, result.OptionsToFindAgain(picture), image.Cancellation) is var (pattern, region)
            ? LatticeView.Draw(Annotation.Plain(image, side), pattern, region)
            : Annotation.Plain(image, side);

    /// <summary>The worst defect of a verdict, and the same place as the median cell has it, as JPEGs.</summary>
    public static (byte[] Bad, byte[] Median)? Cells(Picture picture, AnalysisImage image, ReportResult result)
    {
        RegionOptions options = result.OptionsToFindAgain(picture);
        if (result.Defects is not [Defect worst, ..]
            || PatternAnalysis.Locate(picture, options, image.Cancellation) is not var (pattern, region))
        {
            return null;
        }

        double side =
            Math.Max(LeastShown, Math.Max(ShownCells * pattern.Steps.Longer, 1.2 * Math.Max(worst.Width, worst.Height)));
        (double width, double height) = (Math.Min(side, image.Width), Math.Min(side, image.Height));
        double Within(double middle, double size, int whole) => Scalar.Clamp(middle, size / 2, whole - (size / 2)) - 0.5;
        var centre = new Point(
            Within(worst.X + (worst.Width / 2.0), width, image.Width),
            Within(worst.Y + (worst.Height / 2.0), height, image.Height));
        var shown = Window.Around(centre, width, height, Math.Max(width, height) / CellSide);
        var views = new PatternViews(image, pattern, region);
        Canvas median = Canvas.FromWindow(image, shown, window => views.MedianIn(image.ReadRgb, window));
        return (Canvas.FromWindow(image, shown).ToJpeg(), median.ToJpeg());
    }
}
