using NegSymmetry.Gauging;
using NegSymmetry.Numerics;

namespace NegSymmetry.Learning;

/// <summary>
/// Learns the limits of a part's dimensions. Lengths are in diameters of the part, since a model judges its size apart.
/// </summary>
internal static class ToleranceFit
{
    /// <summary>Fewer pictures do not show how a dimension varies.</summary>
    private const int LeastPictures = 5;

    /// <summary>A dimension is learnt if it was measured in this share of the pictures.</summary>
    private const double LeastMeasured = 0.9;

    /// <summary>The limits in standard deviations, and what is added to that, divided by the number of pictures.</summary>
    private const double Widths = 4.5, FewPictures = 20;

    /// <summary>The least leeway, in pixels and in diameters.</summary>
    private const double LeastPixels = 0.5, LeastShare = 0.0025;

    /// <summary>A wrong count or flank is a defect of the surface already, and the diameter is the unit.</summary>
    public static IEnumerable<Dimension> Learnable =>
        Dimensions.All.Where(each => !each.IsCount() && each is not Dimension.Diameter and <= Dimension.HoleCircleDiameter);

    public static List<Tolerance> Of(IReadOnlyList<Measurement> good)
    {
        var tolerances = new List<Tolerance>();
        foreach (Dimension dimension in Learnable)
        {
            double[] values = [.. good.Select(part => part.InDiameters(dimension)).OfType<double>()];
            if (values.Length < Math.Max(LeastPictures, LeastMeasured * good.Count))
            {
                continue;
            }

            double mean = values.Average();
            double scatter = Math.Sqrt(values.Sum(value => Scalar.Square(value - mean)) / (values.Length - 1));
            double least = Math.Max(LeastShare, LeastPixels / good.Average(part => 2 * part.Disc.Radius));

            // An arc of one diameter on the rim is two radians.
            least = dimension.IsLength() ? least : Scalar.Degrees(2 * least);
            double leeway = Math.Max(least, (Widths + (FewPictures / values.Length)) * scatter);
            tolerances.Add(new Tolerance(dimension, dimension.IsError() ? null : mean - leeway, mean + leeway));
        }

        return tolerances;
    }
}
