using NegSymmetry.Gauging;
using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>
/// Learns the limits of a part's dimensions. Lengths are in diameters of the part, since a model judges its size apart.
/// </summary>
internal static class ToleranceFit
{
    /// <summary>Fewer pictures do not show how a dimension varies.</summary>
    private const int LeastPictures = 5;

    /// <summary>A dimension is learnt if it was measured in this share of the pictures.</summary>
    private const double LeastMeasured = 0.9;

    /// <summary>The limits lie so many standard deviations out, and so many more over the number of pictures.</summary>
    private const double Widths = 4.5, FewPictures = 20;

    /// <summary>They lie at least so many pixels out, and this share of the diameter.</summary>
    private const double LeastPixels = 0.5, LeastShare = 0.0025;

    /// <summary>A count that is wrong is a defect of the surface already, and the diameter is the unit.</summary>
    public static IEnumerable<Dimension> Learnable => Dimensions.All.Where(each => !each.IsCount() && each != Dimension.Diameter);

    /// <summary>A dimension with lengths in diameters; null if it or the diameter was not measured.</summary>
    public static double? Relative(Measurement part, Dimension dimension) =>
        part.Of(Dimension.Diameter) is double diameter ? part.Of(dimension, 1 / diameter) : null;

    public static List<Tolerance> Of(IReadOnlyList<Measurement> good)
    {
        var tolerances = new List<Tolerance>();
        foreach (Dimension dimension in Learnable)
        {
            double[] values = [.. good.Select(part => Relative(part, dimension)).OfType<double>()];
            if (values.Length < Math.Max(LeastPictures, LeastMeasured * good.Count))
            {
                continue;
            }

            double mean = values.Average();
            double scatter = Math.Sqrt(values.Sum(value => Scalar.Square(value - mean)) / (values.Length - 1));
            double least = Math.Max(LeastShare, LeastPixels / good.Average(part => 2 * part.Disc.Radius));

            // An arc of so many diameters on the rim is twice as many radians.
            least = dimension.IsLength() ? least : Scalar.Degrees(2 * least);
            double leeway = Math.Max(least, (Widths + (FewPictures / values.Length)) * scatter);
            tolerances.Add(new Tolerance(dimension, dimension.IsError() ? null : mean - leeway, mean + leeway));
        }

        return tolerances;
    }
}
