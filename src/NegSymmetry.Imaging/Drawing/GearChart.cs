using NegSymmetry.Gauging;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Imaging;

/// <summary>Draws the fitted circles over a part, and the error of each tooth magnified around it.</summary>
internal static class GearChart
{
    /// <summary>The circle of no error, and how far the largest error lies from it, in radii.</summary>
    public const double Base = 1.17, Swing = 0.1;

    /// <summary>Errors under so many pixels are noise, and are not magnified to the full swing.</summary>
    private const double MinError = 0.5;

    private static readonly Ink Fitted = new(0, 200, 255), Radial = new(255, 0, 200), Pitch = new(255, 140, 0);

    /// <summary>How many times the errors are enlarged.</summary>
    public static double MagnificationOf(Measurement part) => Swing * part.Disc.Radius
        / part.Tips.Select(tip => Math.Max(Math.Abs(tip.Runout), Math.Abs(ArcOf(tip, part)))).Append(MinError).Max();

    public static void Draw(Canvas canvas, Measurement part, double pen)
    {
        foreach (Disc circle in part.Circles.Concat(part.Holes))
        {
            Ring(canvas, circle, pen, 0.9);
        }

        if (part.Tips.Count == 0)
        {
            return;
        }

        (Point centre, double radius) = (part.Disc.Centre, Base * part.Disc.Radius);
        double gain = MagnificationOf(part);
        Point At(Tip tip, double error) => centre.Towards(tip.Position.OffsetFrom(centre).Phase, radius + (gain * error));
        Ring(canvas, new Disc(centre, radius), pen, 0.5);
        foreach (Tip tip in part.Tips.Where(tip => tip.PitchError is not null))
        {
            canvas.Stroke([At(tip, 0), At(tip, ArcOf(tip, part))], Pitch, 3.5 * pen);
        }

        canvas.Stroke([.. part.Tips.Append(part.Tips[0]).Select(tip => At(tip, tip.Runout))], Radial, 1.6 * pen);
    }

    /// <summary>A tooth's error of pitch as a length along the tips' circle.</summary>
    private static double ArcOf(Tip tip, Measurement part) => Scalar.Radians(tip.PitchError ?? 0) * part.Disc.Radius;

    private static void Ring(Canvas canvas, Disc circle, double pen, double opacity)
    {
        Point[] outline = new Pose(circle.Centre, circle.Radius).BoundaryPoints(90);
        canvas.Stroke([.. outline, outline[0]], Fitted, pen, opacity);
    }
}
