using System.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using static System.FormattableString;

namespace NegSymmetry.Samples;

/// <summary>
/// Shen and Ip's detector by generalised complex moments, a baseline for the Score task. The moment of (p, q) is the qth
/// Fourier coefficient of the picture's radial projection with the weight r to the power p. It vanishes unless the order
/// divides q, and under a mirror its phase is q times the axis.
/// </summary>
internal static class ComplexMoments
{
    private const int Rays = 720, HighestHarmonic = 60, HighestPower = 10;

    /// <summary>The power p is the first whose projection has this share of its energy in what varies with the angle.</summary>
    private const double AlternatingShare = 0.05;

    /// <summary>A moment counts as not zero from this share of the largest one.</summary>
    private const double NonZero = 0.1;

    /// <summary>The sine of the angle by which a phase may miss that of a mirror.</summary>
    private const double PhaseSlack = 0.1;

    /// <summary>ImageSharp's TIFF reader has an open advisory.</summary>
    private static readonly Configuration WithoutTiff = new(new PngConfigurationModule(), new JpegConfigurationModule(), new BmpConfigurationModule());

    public static void Print(IEnumerable<string> paths)
    {
        Console.WriteLine("FullName,Order,Group,TiltAngle");
        foreach (string path in paths)
        {
            try
            {
                using var image = Image.Load<L8>(WithoutTiff, path);
                (int order, double? axis) = Detect(image);
                Console.WriteLine(Invariant($"\"{path.Replace("\"", "\"\"")}\",{order},{(axis is null ? 'C' : 'D')}{order},{axis * 180 / Math.PI}"));
            }
            catch (ImageFormatException error)
            {
                Console.Error.WriteLine($"'{path}' counts as a miss: {error.Message}");
            }
        }
    }

    private static (int Order, double? Axis) Detect(Image<L8> image)
    {
        double[][] rays = RaysOf(image);
        Complex[] moments = [];
        for (int power = 0; power <= HighestPower; power++)
        {
            double[] weights = [.. rays[0].Select((_, ring) => Math.Pow((ring + 0.5) / rays[0].Length, power + 1))];
            moments = MomentsOf(Array.ConvertAll(rays, ray => ray.Select((level, ring) => level * weights[ring]).Sum()));
            double alternating = 2 * moments.Skip(1).Sum(moment => moment.Magnitude * moment.Magnitude);
            if (alternating >= AlternatingShare * (alternating + (moments[0].Magnitude * moments[0].Magnitude)))
            {
                break;
            }
        }

        // The first three moments that are not zero decide.
        double largest = moments.Skip(1).Max(moment => moment.Magnitude);
        int[] first = [.. Enumerable.Range(1, HighestHarmonic).Where(q => moments[q].Magnitude >= NonZero * largest).Take(3)];
        int order = first.Aggregate((a, b) => (int)BigInteger.GreatestCommonDivisor(a, b));
        double Miss(double axis) => first.Max(q => Math.Abs(Math.Sin(moments[q].Phase - (q * axis))));
        double best = Enumerable.Range(0, first[0]).Select(k => (moments[first[0]].Phase + (k * Math.PI)) / first[0]).OrderBy(Miss).First();
        return (order, Miss(best) <= PhaseSlack ? best : null);
    }

    private static Complex[] MomentsOf(double[] projection) =>
    [
        .. Enumerable.Range(0, HighestHarmonic + 1).Select(q =>
            projection.Select((value, ray) => Complex.FromPolarCoordinates(value, q * ray * 2 * Math.PI / Rays)).Aggregate(Complex.Add)),
    ];

    /// <summary>The inscribed disc along each ray, a pixel at a step.</summary>
    private static double[][] RaysOf(Image<L8> image)
    {
        double Level(double x, double y)
        {
            (int left, int top) = ((int)x, (int)y);
            double Row(int row) => (image[left, row].PackedValue * (left + 1 - x)) + (image[left + 1, row].PackedValue * (x - left));
            return (Row(top) * (top + 1 - y)) + (Row(top + 1) * (y - top));
        }

        double[] Ray(double angle) =>
        [
            .. Enumerable.Range(0, (Math.Min(image.Width, image.Height) / 2) - 1).Select(ring =>
                Level(((image.Width - 1) / 2.0) + ((ring + 0.5) * Math.Cos(angle)), ((image.Height - 1) / 2.0) - ((ring + 0.5) * Math.Sin(angle)))),
        ];
        return [.. Enumerable.Range(0, Rays).Select(ray => Ray(ray * 2 * Math.PI / Rays))];
    }
}
