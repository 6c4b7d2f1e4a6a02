using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>Completes a design from the blobs of the good images: its alpha matte, and its grid of cells.</summary>
internal static class CellLayout
{
    /// <summary>A part with square cells gets the pixels of a disc with this diameter, unless a resolution is given.</summary>
    private const int TypicalResolution = 448;

    /// <summary>The number of square cells, roughly. None is narrower than the second number of working pixels.</summary>
    private const double TypicalCells = 10_000, MinCell = 3;

    /// <summary>The margin of the cells around the contour, in radii of a disc with their area.</summary>
    private const double Margin = 0.06;

    /// <summary>The background around the cells, in working pixels. The broadest filter reaches that far.</summary>
    private const int FilterMargin = 28;

    /// <summary>The placings are rotated, in place, to suit the new design.</summary>
    public static Design Complete(Design design, Dictionary<int, PartMatch> matches, TrainingSet training, SearchRegion region)
    {
        var seen = training.Images.Study([.. matches.Keys], design.Mix, (number, scene) =>
        {
            Blob? blob = design.Locator.HasBackground ? scene.BlobAt(matches[number].Pose) : null;
            PixelPlane? matte = blob is null ? null : Matte.Compute(scene.Image, blob);
            Contour? contour = blob is null ? null : Contour.Trace(scene.Image, blob, matte!);
            return (Material: matte, Outline: contour, Size: new Complex(scene.Image.Width, scene.Image.Height));
        });

        using var scratch = Scratch.Open();
        if (!design.Locator.IsRound)
        {
            List<(Contour?, PartMatch)> contours = seen.ConvertAll(each => (each.Result.Outline, matches[each.Number]));
            var frame = new Complex(seen.Max(each => each.Result.Size.Real), seen.Max(each => each.Result.Size.Imaginary));
            (SquareCells cells, PatchSize size, double rotation) = FitSquareCells(contours, frame, design.Pose, region);
            seen.ForEach(
                each => matches[each.Number] = matches[each.Number] with { Angle = matches[each.Number].Angle + rotation });
            Patch part = Patch.Extract(design.Template.Planes, design.Template.Match with { Angle = rotation }, size).Unpooled();
            Group group = design.Group with { Axis = design.Group.Axis - rotation };
            design = new Design(part, design.Pose, design.Mix, group, [], design.Locator, cells);
        }

        List<Patch> masks =
        [
            .. from each in seen
               where each.Result.Material is not null
               select Patch.Extract([each.Result.Material!], matches[each.Number], design.Template.Size),
        ];
        return 2 * masks.Count > seen.Count ? design.With(Patch.Median(masks).Brightness.Unpooled()) : design;
    }

    /// <summary>
    /// The square cells that hold some contours, or else a frame; their patch; and the rotation that lays them along it.
    /// </summary>
    public static (SquareCells Cells, PatchSize Size, double Turn) FitSquareCells(
        List<(Contour? Outline, PartMatch Placing)> parts, Complex frame, Pose pose, SearchRegion region)
    {
        List<Complex[]> contours =
        [
            .. from part in parts
               where part.Outline is not null
               select Array.ConvertAll(part.Outline!.Points, point => part.Placing.ToPart(part.Outline.ToImage(point))),
        ];

        // The long axis is laid along the rows, so that the cells are not spent on the background.
        double rotation =
            contours.SelectMany(points => points).Aggregate(Complex.Zero, (sum, point) => sum + (point * point)).Phase / 2;
        Complex half = contours.Count > 0 ? HalfSizeOf(contours, rotation) : frame / (2 * pose.Radius);
        double area = 4 * half.Real * half.Imaginary;
        double RadiusFor(double diameter) => diameter / 2 * Math.Sqrt(Math.PI / area);
        double wanted = RadiusFor(region.KeepsResolution ? Math.Min(region.Resolution, 2 * Patch.MaxRadius) : TypicalResolution);
        int radius =
            (int)Scalar.Clamp(Math.Max(Math.Min(pose.Radius, wanted), RadiusFor(2 * Patch.MinRadius)), 1, PatchSize.MaxRadius);
        double width = Math.Max(MinCell / radius, Math.Sqrt(area / TypicalCells));
        int CellsIn(double reach) => Math.Max(2, (int)Math.Round(2 * reach / width));
        var cells = new SquareCells(CellsIn(half.Real), CellsIn(half.Imaginary), width);

        int SideOf(int count) => Scalar.RoundUp((count * width * radius) + (2 * FilterMargin), PatchSize.Multiple);
        return (cells, new PatchSize(radius, SideOf(cells.Columns), SideOf(cells.Rows)), rotation);
    }

    /// <summary>Half the length and half the width that hold nine contours in ten, with a margin.</summary>
    private static Complex HalfSizeOf(List<Complex[]> contours, double rotation)
    {
        var back = Complex.FromPolarCoordinates(1, -rotation);
        double ReachOf(Func<Complex, double> coordinate) => contours
            .Select(points => points.Max(point => Math.Abs(coordinate(point * back))))
            .OrderBy(each => each)
            .ElementAt(9 * contours.Count / 10);
        var half = new Complex(ReachOf(point => point.Real), ReachOf(point => point.Imaginary));
        return half + (new Complex(1, 1) * Margin * Math.Sqrt(4 * half.Real * half.Imaginary / Math.PI));
    }
}
