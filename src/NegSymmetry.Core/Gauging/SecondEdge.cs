using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>
/// An outline that rises to the background in two steps. A chamfer goes all the way round, as sharp as the part, and its outer
/// edge is the part's. A shadow lies to one side, and its inner edge is the part's.
/// </summary>
/// <param name="Points">The part's own edge; null if it cannot be told.</param>
/// <param name="IsShadow">Whether it lies to one side only.</param>
internal sealed record SecondEdge(List<Point>? Points, bool IsShadow)
{
    /// <summary>It is looked for within this share of the part's radius.</summary>
    public const double Reach = 0.08;

    /// <summary>A step has at least this share of the part's contrast.</summary>
    private const double LeastHeight = 0.2;

    /// <summary>
    /// Two steps on fewer of the rays than this are dust or texture. On more than the second they go all round.
    /// </summary>
    private const double Some = 0.15, All = 0.75;

    /// <summary>Rays lie to one side if the mean of their directions is this long, as it is for two thirds of a turn.</summary>
    private const double OneSided = 0.4;

    /// <summary>Two steps are apart if the slope between them falls to this share of the first one's.</summary>
    private const double Valley = 0.6;

    /// <summary>An edge is softer than another, or less round, from this factor on.</summary>
    private const double Clearly = 2;

    /// <summary>Null if there is none, or if the edge that was found first is the part's anyway.</summary>
    /// <param name="caliper">Gives the pixels, their blur and the part's contrast.</param>
    /// <param name="centre">Where the rays start.</param>
    /// <param name="found">The edge that was found first, all the way round.</param>
    /// <param name="reach">
    /// How far from it to look, in pixels: positive if the background lies outwards, as it does at a rim.
    /// </param>
    public static SecondEdge? Near(Caliper caliper, Point centre, IReadOnlyList<Point> found, double reach)
    {
        // Two close edges read as one with a large blur. They are told apart only at a fraction of that.
        Caliper fine = caliper with { Blur = Math.Max(1, caliper.Blur / 3) };
        return (fine.Blur < caliper.Blur ? At(fine, centre, found, reach) : null) ?? At(caliper, centre, found, reach);
    }

    /// <summary>A warning about the edge of something, such as the bore.</summary>
    public string Concerning(string what) => Points is null
        ? $"The {what} has a second edge, as from a chamfer or a shadow, and it is not clear which is the part's."
        : $"The {what} has a second edge, which was taken for a {(IsShadow ? "shadow" : "chamfer")}.";

    private static SecondEdge? At(Caliper caliper, Point centre, IReadOnlyList<Point> found, double reach)
    {
        List<Ray> rays =
        [
            .. from point in found
               let rises = RisesAt(caliper, centre, point, reach)
               where rises.Count > 0
               select new Ray(point, rises[0], rises[rises.Count - 1]),
        ];
        List<Ray> doubled = rays.FindAll(ray => ray.Inner != ray.Outer);
        if (doubled.Count < Math.Max(3, Some * found.Count))
        {
            return null;
        }

        bool isOuterFound = Quantiles.Median(doubled.Select(ray => ray.Outer.Place.DistanceTo(ray.Found))) < caliper.Blur;
        Complex side =
            doubled.Select(ray => ray.Found.From(centre)).Aggregate(Complex.Zero, (sum, to) => sum + (to / to.Magnitude));
        if (side.Magnitude > OneSided * doubled.Count)
        {
            List<Point> inner = rays.ConvertAll(ray => ray.Inner.Place);
            (double ofInner, double ofOuter) = (RoughnessOf(inner), RoughnessOf(rays.ConvertAll(ray => ray.Outer.Place)));
            return Clearly * ofInner < ofOuter ? new SecondEdge(inner, IsShadow: true)
                : ofOuter <= ofInner && isOuterFound ? null
                : new SecondEdge(null, IsShadow: true);
        }

        double[] widths = [.. doubled.Select(ray => ray.Inner.Place.DistanceTo(ray.Outer.Place)).OrderBy(width => width)];
        bool isEven = Clearly * widths[widths.Length / 10] > widths[9 * widths.Length / 10];
        bool isSharp = Quantiles.Median(doubled.Select(ray => ray.Outer.Blur / ray.Inner.Blur)) < Clearly;
        bool isBand = doubled.Count > All * rays.Count;
        return isOuterFound && (!isBand || (isEven && isSharp))
            ? null
            : new SecondEdge(isBand && isEven && isSharp ? doubled.ConvertAll(ray => ray.Outer.Place) : null, IsShadow: false);
    }

    private static double RoughnessOf(List<Point> points)
    {
        Disc circle = CircleFit.Of(points);
        return Quantiles.Median(points.Select(point => CircleFit.ErrorOf(point, circle)));
    }

    /// <summary>The peaks of the slope from the part to the background along a ray, starting on the part.</summary>
    private static List<Rise> RisesAt(Caliper caliper, Point centre, Point near, double reach)
    {
        double angle = near.From(centre).Phase, spacing = Math.Sign(reach) * Math.Max(0.5, caliper.Blur / 2);
        int half = (int)Math.Ceiling(Math.Max(Math.Abs(reach), caliper.Reach) / Math.Abs(spacing));
        Point PlaceOf(double sample) => near.Towards(angle, (sample - half) * spacing);
        double LevelAt(int sample)
        {
            (double x, double y) = PlaceOf(sample);
            (double across, double down) = (caliper.Blur * Math.Sin(angle), caliper.Blur * Math.Cos(angle));
            return caliper.Pixels.At(x - across, y - down) + caliper.Pixels.At(x, y) + caliper.Pixels.At(x + across, y + down);
        }

        // The slope is taken over four samples, which smooths it as much as the picture's own blur does.
        double[] levels = [.. Enumerable.Range(-2, (2 * half) + 5).Select(sample => LevelAt(sample) / (-3 * caliper.Step))];
        double[] slopes =
            [.. Enumerable.Range(0, (2 * half) + 1).Select(i => (levels[i + 4] + levels[i + 3] - levels[i + 1] - levels[i]) / 6)];

        // Each peak takes the slope down to the valleys beside it. A shallow valley is noise, and parts nothing.
        var rises = new List<Rise>();
        for (int start = 0, end; start < slopes.Length - 1; start = end)
        {
            int peak = end = start;
            bool IsValley() => slopes[end] <= 0 || (slopes[end] <= Valley * slopes[peak] && slopes[end + 1] > slopes[end]);
            for (end++; end < slopes.Length - 1 && !IsValley(); end++)
            {
                peak = slopes[end] > slopes[peak] ? end : peak;
            }

            double height = slopes.Skip(start).Take(end - start).Sum();
            if (height > LeastHeight && peak > start)
            {
                Point place = PlaceOf(peak + Scalar.PeakOffset(slopes[peak - 1], slopes[peak], slopes[peak + 1]));
                rises.Add(new Rise(place, height / slopes[peak]));
            }
        }

        return rises;
    }

    /// <summary>One step towards the background: where it is steepest, and its height over that slope.</summary>
    private readonly record struct Rise(Point Place, double Blur);

    /// <summary>The edge that was found first, and the first and the last step near it.</summary>
    private readonly record struct Ray(Point Found, Rise Inner, Rise Outer);
}
