using NegSymmetry.Geometry;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Imaging;

/// <summary>What was found in a picture, to be drawn over it.</summary>
/// <param name="Pose">The disc that was studied.</param>
/// <param name="Axes">Mirror axes, in degrees.</param>
internal sealed record Annotation(Pose Pose, IReadOnlyList<double> Axes)
{
    private const int MostWholeAxes = 12;

    private static readonly Ink Guide = new(0, 200, 255), Shadow = new(0, 0, 0), Good = new(26, 127, 55), Bad = new(255, 32, 48), Moved = new(255, 140, 0);

    public HeatMap? Heat { get; init; }

    public IReadOnlyList<(Point From, Point To)> Strain { get; init; } = [];

    public IReadOnlyList<Defect> Defects { get; init; } = [];

    /// <summary>Further circles, such as the borders between rings.</summary>
    public IReadOnlyList<double> Circles { get; init; } = [];

    /// <summary>Gives the picture a green or a red border.</summary>
    public bool? Passed { get; init; }

    /// <summary>The whole picture as it is, with so many pixels on its longer side.</summary>
    public static Canvas Plain(GreyPicture picture, int side) => new(picture, Fit(picture.Middle, picture.Width, picture.Height, side));

    /// <summary>The disc and a little around it, annotated.</summary>
    public Canvas CloseUp(GreyPicture picture, int side)
    {
        double reach = 1.08 * Pose.Radius;
        double left = Math.Max(-0.5, Pose.Centre.X - reach), right = Math.Min(picture.Width - 0.5, Pose.Centre.X + reach);
        double top = Math.Max(-0.5, Pose.Centre.Y - reach), bottom = Math.Min(picture.Height - 0.5, Pose.Centre.Y + reach);
        return Draw(new Canvas(picture, Fit(new Point((left + right) / 2, (top + bottom) / 2), right - left, bottom - top, side)));
    }

    /// <summary>The whole picture, annotated.</summary>
    public Canvas Whole(GreyPicture picture, int side) => Draw(Plain(picture, side));

    private static Window Fit(Point middle, double width, double height, int side) => Window.Around(middle, width, height, Math.Max(width, height) / side);

    private static Point[] Box(Point from, Point to) => [from, new(to.X, from.Y), to, new(from.X, to.Y), from];

    private Canvas Draw(Canvas canvas)
    {
        double pen = Math.Max(1, Math.Max(canvas.Width, canvas.Height) / 420.0), pixel = canvas.Placement.Scale;
        if (Heat is not null)
        {
            canvas.Wash(point => point.DistanceTo(Pose.Centre) > 1.2 * Pose.Radius ? default : Shade(Heat.At(point)));
        }

        // Distortion is in no one place. Strokes show how the rim has moved, three times enlarged.
        foreach ((Point ideal, Point moved) in Strain)
        {
            canvas.Stroke([ideal, new Point((3 * moved.X) - (2 * ideal.X), (3 * moved.Y) - (2 * ideal.Y))], Moved, 2.5 * pen);
        }

        foreach (double radius in Circles.Append(Pose.Radius).Append(Pose.InnerRadius).Where(radius => radius > 0))
        {
            canvas.Stroke([.. Enumerable.Range(0, 121).Select(i => Pose.Centre.Towards(Scalar.Turn * i / 120, radius))], Guide, pen, 0.8);
        }

        // Many axes would hide the part, so all but the first are then ticks at the rim.
        for (int i = 0; i < 2 * Axes.Count; i++)
        {
            double angle = Scalar.Radians(Axes[i / 2] + (180 * (i % 2))), from = Axes.Count > MostWholeAxes && i > 1 ? 1.02 : 0;
            canvas.Stroke([Pose.Centre.Towards(angle, from * Pose.Radius), Pose.Centre.Towards(angle, 1.06 * Pose.Radius)], Guide, pen, 0.7);
        }

        foreach ((Ink ink, double width) in new[] { (Shadow, 3.5), (Guide, 1.8) })
        {
            canvas.Stroke([Pose.Centre.Towards(0, 7 * pen * pixel), Pose.Centre.Towards(Math.PI, 7 * pen * pixel)], ink, width * pen);
            canvas.Stroke([Pose.Centre.Towards(Math.PI / 2, 7 * pen * pixel), Pose.Centre.Towards(-Math.PI / 2, 7 * pen * pixel)], ink, width * pen);
        }

        foreach (Defect defect in Defects)
        {
            double margin = 0.5 + (4 * pen * pixel);
            Point[] box = Box(new Point(defect.X - margin, defect.Y - margin), new Point(defect.X + defect.Width - 1 + margin, defect.Y + defect.Height - 1 + margin));
            canvas.Stroke(box, new Ink(255, 255, 255), 4 * pen, 0.9);
            canvas.Stroke(box, Bad, 2 * pen);
        }

        if (Passed is bool passed)
        {
            canvas.Stroke(Box(canvas.Placement.ToPicture(0, 0), canvas.Placement.ToPicture(canvas.Width - 1, canvas.Height - 1)), passed ? Good : Bad, 7 * pen);
        }

        return canvas;
    }

    /// <summary>Clear up to a third of the limit, yellow at the limit, and red from three times it.</summary>
    private static (Ink, double) Shade(double severity) =>
        (new Ink(255, (byte)(215 * Scalar.Clamp((3 - severity) / 2, 0, 1)), 0), 0.7 * Scalar.Clamp((severity - (1 / 3.0)) * 1.5, 0, 1));
}
