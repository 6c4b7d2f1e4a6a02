using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>A small copy of a severity map, which a verdict keeps so that a report can draw it.</summary>
internal sealed class HeatMap
{
    /// <summary>The faintest and the strongest heat that is told apart, over the limit.</summary>
    public const double Faintest = 0.5, Strongest = 3;

    private const int Side = 96;

    private readonly byte[] _levels = new byte[Side * Side];
    private readonly PixelMapping _mapping;

    private HeatMap(SeverityMap map, double limit)
    {
        Pose pose = map.Pose;
        _mapping = new PixelMapping(pose.Centre.X - pose.Reach, pose.Centre.Y - pose.Reach, 2 * pose.Reach / (Side - 1));
        for (int i = 0; i < map.Values.Length; i++)
        {
            double heat = map.Values.Data[i] / limit;
            if (heat > Faintest)
            {
                Point position = _mapping.ToPlane(map.PositionOf(i));
                Mark(position, (byte)(byte.MaxValue * Math.Min(1, heat / Strongest)));
            }
        }
    }

    /// <summary>The fraction of its square that is over the limit.</summary>
    public double FractionOverLimit => _levels.Count(level => level * Strongest > byte.MaxValue) / (double)_levels.Length;

    /// <summary>Null if there is nothing to show.</summary>
    public static HeatMap? Create(SeverityMap map, double limit)
    {
        limit = Math.Max(limit, 0.01);
        return map.Worst / limit > Faintest ? new HeatMap(map, limit) : null;
    }

    /// <summary>The severity at a point of the image, over the limit.</summary>
    public double At(Point point)
    {
        (double x, double y) = _mapping.ToPlane(point);
        if (!(x >= 0 && y >= 0 && x < Side - 1 && y < Side - 1))
        {
            return 0;
        }

        int i = ((int)y * Side) + (int)x;
        double across = x - (int)x, upper = _levels[i] + (across * (_levels[i + 1] - _levels[i]));
        double lower = _levels[i + Side] + (across * (_levels[i + Side + 1] - _levels[i + Side]));
        return (upper + ((y - (int)y) * (lower - upper))) * Strongest / byte.MaxValue;
    }

    /// <summary>
    /// Raises the four pixels around a place, so that cells which lie further apart than the pixels leave no gaps.
    /// </summary>
    private void Mark(Point position, byte level)
    {
        for (int corner = 0; corner < 4; corner++)
        {
            int x = Scalar.Clamp((int)position.X + (corner % 2), 0, Side - 1);
            int y = Scalar.Clamp((int)position.Y + (corner / 2), 0, Side - 1);
            _levels[(y * Side) + x] = Math.Max(_levels[(y * Side) + x], level);
        }
    }
}
