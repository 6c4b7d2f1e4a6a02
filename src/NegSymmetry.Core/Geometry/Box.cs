using NegSymmetry.Numerics;

namespace NegSymmetry.Geometry;

/// <summary>An axis-aligned bounding box in image pixels, with the peak severity in it.</summary>
internal readonly record struct Box(double Left, double Top, double Right, double Bottom, double Peak)
{
    public Point Centre => new((Left + Right) / 2, (Top + Bottom) / 2);

    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public static Box Around(IReadOnlyList<Point> points, double peak) =>
        new(points.Min(p => p.X), points.Min(p => p.Y), points.Max(p => p.X), points.Max(p => p.Y), peak);

    /// <summary>The whole pixels that it covers in an image of this size.</summary>
    public Defect ToDefect(int width, int height)
    {
        int left = Scalar.Clamp((int)Math.Floor(Left), 0, width - 1);
        int right = Scalar.Clamp((int)Math.Ceiling(Right), left, width - 1);
        int top = Scalar.Clamp((int)Math.Floor(Top), 0, height - 1);
        int bottom = Scalar.Clamp((int)Math.Ceiling(Bottom), top, height - 1);
        return new Defect(left, top, right - left + 1, bottom - top + 1, Peak);
    }

    public bool Contains(Point point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;

    /// <summary>The box less a margin on each side.</summary>
    public Box Inset(double margin) => new(Left + margin, Top + margin, Right - margin, Bottom - margin, Peak);

    public bool Touches(Box other, double gap) =>
        other.Left <= Right + gap && Left <= other.Right + gap && other.Top <= Bottom + gap && Top <= other.Bottom + gap;

    public Box Union(Box other) => new(
        Math.Min(Left, other.Left), Math.Min(Top, other.Top),
        Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom),
        Peak);
}
