using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>
/// Completes a design from the subjects of the good pictures: where its material is, and how it is divided into cells.
/// </summary>
internal static class Layout
{
    /// <summary>A part with square cells gets the pixels of a disc with this diameter, unless a resolution is given.</summary>
    private const int UsualResolution = 448;

    /// <summary>The number of square cells, roughly. None is narrower than the second number of working pixels.</summary>
    private const double UsualCells = 10_000, LeastCell = 3;

    /// <summary>The margin of the cells around the outline, in radii of a disc with their area.</summary>
    private const double Margin = 0.06;

    /// <summary>The background around the cells, in working pixels. The broadest filter reaches that far.</summary>
    private const int FilterMargin = 28;

    /// <summary>The placings are turned, in place, to suit the new design.</summary>
    public static Design Of(Design design, Dictionary<int, Placing> placings, TrainingSet training, Region region)
    {
        var seen = training.Study([.. placings.Keys], design.Mix, (number, scene) =>
        {
            Subject? subject = design.Locator.HasBackground ? scene.SubjectAt(placings[number].Pose) : null;
            PixelPlane? material = subject is null ? null : Material.Of(scene.Picture, subject);
            Outline? outline = subject is null ? null : Outline.Of(scene.Picture, subject, material!);
            return (Material: material, Outline: outline, Size: new Complex(scene.Picture.Width, scene.Picture.Height));
        });

        using var scratch = Scratch.Open();
        if (!design.Locator.IsRound)
        {
            List<(Outline?, Placing)> outlines = seen.ConvertAll(each => (each.Result.Outline, placings[each.Number]));
            var frame = new Complex(seen.Max(each => each.Result.Size.Real), seen.Max(each => each.Result.Size.Imaginary));
            (SquareCells cells, PatchSize size, double turn) = Squared(outlines, frame, design.Pose, region);
            seen.ForEach(each => placings[each.Number] = placings[each.Number] with { Turn = placings[each.Number].Turn + turn });
            Patch part = Patch.Cut(design.Part.Planes, design.Part.Placing with { Turn = turn }, size).Kept();
            Group group = design.Group with { Axis = design.Group.Axis - turn };
            design = new Design(part, design.Pose, design.Mix, group, [], design.Locator, cells);
        }

        List<Patch> masks =
        [
            .. from each in seen
               where each.Result.Material is not null
               select Patch.Cut([each.Result.Material!], placings[each.Number], design.Part.Size),
        ];
        return 2 * masks.Count > seen.Count ? design.With(Patch.Median(masks).Brightness.Kept()) : design;
    }

    /// <summary>
    /// The square cells that hold some outlines, or else a frame; their patch; and the turn that lays them along it.
    /// </summary>
    public static (SquareCells Cells, PatchSize Size, double Turn) Squared(
        List<(Outline? Outline, Placing Placing)> parts, Complex frame, Pose pose, Region region)
    {
        List<Complex[]> outlines =
        [
            .. from part in parts
               where part.Outline is not null
               select Array.ConvertAll(part.Outline!.Points, point => part.Placing.ToPart(part.Outline.ToPicture(point))),
        ];

        // The long axis is laid along the rows, so that the cells are not spent on the background.
        double turn =
            outlines.SelectMany(points => points).Aggregate(Complex.Zero, (sum, point) => sum + (point * point)).Phase / 2;
        Complex half = outlines.Count > 0 ? HalfSizeOf(outlines, turn) : frame / (2 * pose.Radius);
        double area = 4 * half.Real * half.Imaginary;
        double RadiusFor(double diameter) => diameter / 2 * Math.Sqrt(Math.PI / area);
        double wanted = RadiusFor(region.KeepsResolution ? Math.Min(region.Resolution, 2 * Patch.MostRadius) : UsualResolution);
        int radius =
            (int)Scalar.Clamp(Math.Max(Math.Min(pose.Radius, wanted), RadiusFor(2 * Patch.LeastRadius)), 1, PatchSize.MostRadius);
        double width = Math.Max(LeastCell / radius, Math.Sqrt(area / UsualCells));
        int CellsIn(double reach) => Math.Max(2, (int)Math.Round(2 * reach / width));
        var cells = new SquareCells(CellsIn(half.Real), CellsIn(half.Imaginary), width);

        int SideOf(int count) => Scalar.RoundUp((count * width * radius) + (2 * FilterMargin), PatchSize.Multiple);
        return (cells, new PatchSize(radius, SideOf(cells.Columns), SideOf(cells.Rows)), turn);
    }

    /// <summary>Half the length and half the width that hold nine outlines in ten, with a margin.</summary>
    private static Complex HalfSizeOf(List<Complex[]> outlines, double turn)
    {
        var back = Complex.FromPolarCoordinates(1, -turn);
        double ReachOf(Func<Complex, double> coordinate) => outlines
            .Select(points => points.Max(point => Math.Abs(coordinate(point * back))))
            .OrderBy(each => each)
            .ElementAt(9 * outlines.Count / 10);
        var half = new Complex(ReachOf(point => point.Real), ReachOf(point => point.Imaginary));
        return half + (new Complex(1, 1) * Margin * Math.Sqrt(4 * half.Real * half.Imaginary / Math.PI));
    }
}
