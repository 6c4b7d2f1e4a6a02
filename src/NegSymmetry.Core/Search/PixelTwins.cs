using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Compares a drawing pixel by pixel, under those moves of a group that carry pixels onto pixels. No sampling blurs them, so
/// one stray pixel in an icon counts.
/// </summary>
internal static class PixelTwins
{
    /// <summary>A move carries pixels onto pixels if it misses them by at most this, in pixels.</summary>
    private const double Snap = 0.3;

    /// <summary>Twins differ if their levels are this far apart. An edge that is missed by the snap gives less.</summary>
    private const float Apart = 0.6f;

    private const double LargestRadius = 400;

    public static bool Differ(GreyPicture picture, Pose pose, Group group)
    {
        if (picture.Backdrop is null || pose.Radius > LargestRadius)
        {
            return false;
        }

        using var scratch = Scratch.Open();
        PixelPlane pixels = picture.Around(pose.Centre, pose.Radius + 1, 1);
        Point centre = pixels.Placement.ToPlane(pose.Centre);
        Complex turn = group.Order % 4 == 0 ? Complex.ImaginaryOne : -1;
        if (group.Order % 2 == 0 && Differ(pixels, centre, pose, turn, mirrored: false))
        {
            return true;
        }

        bool DifferAcross(double axis) => Differ(pixels, centre, pose, Complex.FromPolarCoordinates(1, 2 * axis), mirrored: true);
        return group.Axis is double first
            && Enumerable.Range(0, group.Order).Any(i => DifferAcross(first + (Math.PI * i / group.Order)));
    }

    /// <summary>For the move that mirrors a place in the level line or not, and then multiplies it by a turn.</summary>
    private static bool Differ(PixelPlane pixels, Point centre, Pose pose, Complex turn, bool mirrored)
    {
        var square = new Complex(Math.Round(turn.Real), Math.Round(turn.Imaginary));
        Point Moved(Point point) =>
            centre.Moved(square * (mirrored ? Complex.Conjugate(point.From(centre)) : point.From(centre)));
        Point origin = Moved(default), right = Moved(new Point(1, 0)), down = Moved(new Point(0, 1));
        (int originX, int originY) = ((int)Math.Round(origin.X), (int)Math.Round(origin.Y));
        if (((turn - square).Magnitude * pose.Radius) + origin.DistanceTo(new Point(originX, originY)) > Snap)
        {
            return false;
        }

        (int rightX, int rightY) = ((int)Math.Round(right.X - origin.X), (int)Math.Round(right.Y - origin.Y));
        (int downX, int downY) = ((int)Math.Round(down.X - origin.X), (int)Math.Round(down.Y - origin.Y));
        bool IsInPose(int x, int y) =>
            centre.DistanceTo(new Point(x, y)) is double distance && distance >= pose.InnerRadius && distance < pose.Radius - 1;
        for (int y = 0; y < pixels.Height; y++)
        {
            for (int x = 0; x < pixels.Width; x++)
            {
                int twinX = originX + (x * rightX) + (y * downX), twinY = originY + (x * rightY) + (y * downY);
                bool hasTwin = (uint)twinX < pixels.Width && (uint)twinY < pixels.Height;
                if (hasTwin && Math.Abs(pixels[x, y] - pixels[twinX, twinY]) > Apart && IsInPose(x, y))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
