using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Gauging;

/// <summary>The tip of a tooth, or the root between two.</summary>
/// <param name="Place">The mean of its middle.</param>
/// <param name="Edge">The edge there.</param>
/// <param name="Lift">How much further from the centre its vertex is, if it is curved.</param>
/// <param name="Doubt">How much the blur may have shortened it, if it is narrow.</param>
internal sealed record Crest(Point Place, Edge Edge, double Lift, double Doubt)
{
    /// <summary>One crest's lift is noisy, so all take their median.</summary>
    public static Round RoundOf(Crest[] crests)
    {
        List<Point> places = [.. crests.Select(crest => crest.Place)];
        Disc circle = CircleFit.Of(places);
        circle = circle with { Radius = circle.Radius + Quantiles.Median(crests.Select(crest => crest.Lift)) };
        return new Round(circle, places)
        {
            Doubt = crests.Average(crest => crest.Doubt),
            Unevenness = Round.UnevennessOf(crests.Select(crest => crest.Edge.Blur)),
        };
    }
}

/// <summary>Traces the tips, the roots and the flanks of a part's teeth.</summary>
/// <param name="caliper">Finds the edges.</param>
/// <param name="rough">The outline.</param>
/// <param name="count">How many teeth it has.</param>
/// <param name="first">The angle of the first.</param>
internal sealed class Teeth(Caliper caliper, RoughOutline rough, int count, double first)
{
    /// <summary>A tooth that is short by this share of its height is broken.</summary>
    private const double BrokenShare = 0.3;

    /// <summary>The crest of a tooth is what lies within this share of the blur from its top, or of a pixel.</summary>
    private const double CrestDepth = 0.5;

    /// <summary>
    /// The width of a tooth or a gap in blurs, two blurs from its end. From the first the blur leaves its length as it is. Down
    /// to the second it shortens it by up to two blurs, and under that it is not measured.
    /// </summary>
    private const double SureWidth = 8, LeastWidth = 2.5;

    /// <summary>The flanks are read on so many circles, between these shares of the height.</summary>
    private const int MostCircles = 16;
    private const double FlankFrom = 0.15, FlankTo = 0.85;

    private const int MostRaysOnCrest = 24;

    private double Pitch => Scalar.Turn / count;

    /// <summary>The rough height of each tooth says which are broken.</summary>
    public bool[] Broken()
    {
        double[] tips = [.. Enumerable.Range(0, count).Select(tooth => AnglesAround(tooth).Max(rough.RadiusAt))];
        double root = Quantiles.Median(Enumerable.Range(0, count).Select(tooth => AnglesAround(tooth + 0.5).Min(rough.RadiusAt)));
        double tip = tips.OrderBy(radius => radius).ElementAt(3 * count / 4);
        return Array.ConvertAll(tips, radius => tip - radius > BrokenShare * (tip - root));
    }

    /// <summary>The tip of a tooth; null if it has no clean edge.</summary>
    public Crest? TipOf(int tooth) => CrestOf(tooth, 1);

    /// <summary>The same for the root after a tooth.</summary>
    public Crest? RootAfter(int tooth) => CrestOf(tooth + 0.5, -1);

    /// <summary>The angle of each tooth about a centre, from the centroid of its material on circles across the flanks.</summary>
    /// <param name="tips">The circle of the tips.</param>
    /// <param name="rootRadius">That of the roots.</param>
    /// <param name="edges">The edge of each tip, for the levels of the part and the background there.</param>
    public double[] Angles(Disc tips, double rootRadius, Edge[] edges)
    {
        double height = tips.Radius - rootRadius;
        int circles = Scalar.Clamp((int)((FlankTo - FlankFrom) * height), 1, MostCircles);
        int perTooth = (int)Math.Ceiling(Pitch * tips.Radius / Math.Max(0.7, 0.6 * caliper.Blur));
        Complex[] rays =
            [.. Enumerable.Range(0, count * perTooth).Select(i => Complex.FromPolarCoordinates(1, Pitch * i / perTooth))];
        double[] offsets = new double[count], levels = new double[rays.Length];
        for (int circle = 0; circle < circles; circle++)
        {
            double radius = rootRadius + (height * (FlankFrom + ((FlankTo - FlankFrom) * (circle + 0.5) / circles)));
            Complex wave = 0;
            for (int i = 0; i < rays.Length; i++)
            {
                (double x, double y) = tips.Centre.Moved(radius * rays[i]);
                levels[i] = caliper.Pixels.At(x, y);
                wave += levels[i] * rays[i % perTooth * count];
            }

            // A swept blade lies at another angle on each circle, which the phase of the wave follows.
            double middle = first + (Math.IEEERemainder((wave / caliper.Step).Phase - (count * first), Scalar.Turn) / count);
            for (int tooth = 0; tooth < count; tooth++)
            {
                offsets[tooth] += OffsetOf(levels, (tooth + (middle / Pitch)) * perTooth, perTooth, edges[tooth]) / circles;
            }
        }

        return [.. offsets.Select((offset, tooth) => first + (Pitch * (tooth + (offset / perTooth))))];
    }

    /// <summary>How many samples the centroid of one tooth lies from where it is due.</summary>
    private static double OffsetOf(double[] levels, double due, int perTooth, Edge edge)
    {
        double area = 1e-9, moment = 0;
        for (int i = (int)Math.Ceiling(due - (perTooth / 2.0)); i < due + (perTooth / 2.0); i++)
        {
            double share = (levels[Scalar.Wrap(i, levels.Length)] - edge.Outer) / (edge.Inner - edge.Outer);
            double material = Scalar.Clamp((2 * share) - 0.5, 0, 1);
            (area, moment) = (area + material, moment + (material * (i - due)));
        }

        return moment / area;
    }

    private IEnumerable<double> AnglesAround(double tooth)
    {
        int steps = Math.Max(2, rough.Radii.Length / count);
        return Enumerable.Range(0, steps + 1).Select(step => first + (Pitch * (tooth - 0.5 + (step / (double)steps))));
    }

    /// <summary>The mean of the middle of a crest, whose two ends are rounded by the blur.</summary>
    /// <param name="tooth">Its number, or a half more for a root.</param>
    /// <param name="sign">1 for the furthest from the centre, and -1 for the nearest.</param>
    private Crest? CrestOf(double tooth, int sign)
    {
        double[] angles = [.. AnglesAround(tooth)];
        double top = angles.Max(angle => sign * rough.RadiusAt(angle)), radius = Math.Abs(top);
        double depth = Math.Max(2 * caliper.Blur, rough.Scale), roughStep = Scalar.Turn / rough.Radii.Length;
        double[] high = Array.FindAll(angles, angle => sign * rough.RadiusAt(angle) > top - depth);
        double start = high[0] - (roughStep / 2), span = high[high.Length - 1] - high[0] + roughStep;
        int rays = Scalar.Clamp((int)(1.5 * span * radius), 3, MostRaysOnCrest);
        List<(double Angle, Edge Edge)> edges =
        [
            .. from ray in Enumerable.Range(0, rays)
               let angle = start + (span * (ray + 0.5) / rays)
               let edge = caliper.Find(rough.Centre, angle, rough.RadiusAt(angle), leavesPart: true)
               where edge is not null
               select (angle, edge.Value),
        ];
        if (2 * edges.Count <= rays || span * radius < LeastWidth * caliper.Blur)
        {
            return null;
        }

        double highest = edges.Max(each => sign * each.Edge.Radius);
        edges = edges.FindAll(each => sign * each.Edge.Radius > highest - (CrestDepth * Math.Max(1, caliper.Blur)));
        int ends = Math.Min((edges.Count - 1) / 3, (int)Math.Round(1.2 * caliper.Blur * rays / (span * radius)));
        edges = edges.GetRange(ends, edges.Count - (2 * ends));
        double MeanOf(Func<Edge, double> value) => edges.Average(each => value(each.Edge));
        var mean = new Edge(
            MeanOf(edge => edge.Radius), MeanOf(edge => edge.Blur), MeanOf(edge => edge.Inner), MeanOf(edge => edge.Outer));
        double middle = edges.Average(each => each.Angle);
        double lift = LiftOf(edges.ConvertAll(each => (radius * (each.Angle - middle), each.Edge.Radius - mean.Radius)));
        double narrowness = Math.Max(0, SureWidth - (span * radius / caliper.Blur)) / (SureWidth - LeastWidth);
        return new Crest(rough.Centre.Towards(middle, mean.Radius), mean, lift, 2 * caliper.Blur * narrowness * narrowness);
    }

    /// <summary>How far the vertex of a parabola lies from the mean of its points, with what the blur took from it.</summary>
    private double LiftOf(List<(double Along, double Off)> points)
    {
        const int leastPoints = 5;
        var fit = new LeastSquares(3);
        points.ForEach(point => fit.Add([1, point.Along, point.Along * point.Along], point.Off));
        double[] parabola = points.Count < leastPoints ? new double[3] : fit.Solve(1e-12);
        return parabola[0] - (parabola[2] * caliper.Blur * caliper.Blur);
    }
}
