using System.Numerics;
using NegSymmetry.Lattices;

namespace NegSymmetry.Imaging;

/// <summary>
/// Draws a pattern's lattice over its image, and in the cells at its middle the symmetry elements as the International Tables do:
/// mirrors as full lines, glides as dashed ones, and each centre of rotation as a figure with as many corners as its order.
/// </summary>
internal static class LatticeView
{
    private static readonly Ink Cells = new(0, 200, 255), Mirror = new(255, 32, 48), Glide = new(255, 170, 0);
    private static readonly Ink Shadow = new(0, 0, 0), White = new(255, 255, 255);

    /// <summary>
    /// Lines are drawn at least so many of the canvas's pixels apart, and elements only in cells of the second size.
    /// </summary>
    private const double LeastSpacing = 7, LeastCell = 16;

    /// <summary>Elements are drawn within so many steps of the middle.</summary>
    private const double Reach = 1;

    public static Canvas Draw(Canvas canvas, Pattern pattern, PatternRegion region)
    {
        double pen = Annotation.PenOf(canvas), cell = pattern.Steps.Shorter / canvas.Mapping.Scale;
        void Line(Complex from, Complex to, Ink ink, double width, bool isDashed = false)
        {
            // A line is drawn in pieces, since it bends with the sheet and ends with the pattern.
            int pieces = (int)Math.Ceiling(pattern.Steps.ToVector(to - from).Magnitude / canvas.Mapping.Scale / (5 * pen));
            for (int i = 0; i < pieces; i += isDashed ? 2 : 1)
            {
                Complex start = from + ((to - from) * i / pieces), end = from + ((to - from) * (i + 1) / pieces);
                Complex nudge =
                    0.01 * (pattern.Registration.Middle - start) / (1e-9 + (pattern.Registration.Middle - start).Magnitude);
                if (region.Covers(pattern.Map.ToImage(start), ((start + end) / 2) + nudge))
                {
                    canvas.Stroke([pattern.Map.ToImage(start), pattern.Map.ToImage(end)], ink, width * pen);
                }
            }
        }

        (Complex first, Complex last) = (region.First.Place - new Complex(0.5, 0.5), region.Last.Place + new Complex(0.5, 0.5));
        int stride = (int)Math.Ceiling(LeastSpacing / cell);
        for (double u = first.Real; u <= last.Real; u += stride)
        {
            Line(new(u, first.Imaginary), new(u, last.Imaginary), Cells, 1);
        }

        for (double v = first.Imaginary; v <= last.Imaginary && pattern.Kind != Periodicity.Stripes; v += stride)
        {
            Line(new(first.Real, v), new(last.Real, v), Cells, 1);
        }

        if (cell >= LeastCell)
        {
            ReflectionLines(pattern)
                .ForEach(each => Line(each.From, each.To, each.IsMirror ? Mirror : Glide, 1.6, !each.IsMirror));
            DrawCentres(canvas, pattern, Math.Min(6 * pen, cell / 9), pen);
        }

        return canvas;
    }

    /// <summary>
    /// A reflection followed by a whole step is another, about a parallel line. A mirror hides a glide on its line.
    /// </summary>
    private static List<(Complex From, Complex To, bool IsMirror)> ReflectionLines(Pattern pattern)
    {
        (Lattice steps, Complex middle) = (pattern.Steps, pattern.Registration.Middle);
        int rows = pattern.Kind == Periodicity.Wallpaper ? 2 : 0;
        return
        [
            .. from operation in pattern.Fit.Operations
               where operation.Reflects
               let nearest = Node.Nearest(middle - operation.Apply(middle))
               from i in Enumerable.Range(-2, 5)
               from j in Enumerable.Range(-rows, (2 * rows) + 1)
               let step = new Complex(nearest.I + i, rows == 0 ? 0 : nearest.J + j)
               let moved = operation with { Translation = operation.Translation + step }
               let glide = (moved.Apply(moved.Apply(middle)) - middle) / 2
               let foot = ((middle + moved.Apply(middle)) / 2) - (glide / 2)
               where steps.ToVector(foot - middle).Magnitude <= Reach * steps.Shorter / 1.5
               let half = operation.Axis * Reach * steps.Longer / steps.ToVector(operation.Axis).Magnitude
               orderby glide.Magnitude
               group (foot - half, foot + half, glide.Magnitude < 1e-6) by (operation.Linear, Node.Nearest(48 * foot)) into same
               select same.First(),
        ];
    }

    private static void DrawCentres(Canvas canvas, Pattern pattern, double size, double pen)
    {
        var centres = pattern.SitesNear(pattern.Registration.Middle).Where(site => site.Group.Order > 1);
        foreach ((Complex place, Geometry.Group group) in centres)
        {
            // A half turn is shown by a lens, here a narrow rhombus.
            int corners = group.Order == 2 ? 4 : group.Order;
            double Reach(int i) => size * canvas.Mapping.Scale * (group.Order == 2 && i % 2 == 1 ? 0.4 : 1);
            Point Corner(int i) => pattern.Map.ToImage(place).Towards((Math.PI / 2) + (2 * Math.PI * i / corners), Reach(i));
            Point[] figure = [.. Enumerable.Range(0, corners + 1).Select(Corner)];
            canvas.Stroke(figure, Shadow, 3.4 * pen);
            canvas.Stroke(figure, White, 1.6 * pen);
        }
    }
}
