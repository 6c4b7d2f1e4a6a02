using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes centres of rotation by correlating the double-angle orientation field with a second circular harmonic, by FFT. The
/// response peaks at the centres of circles, stars and spirals.
/// </summary>
internal static class OrientationVoting
{
    /// <summary>The longer side of the reduced copy, and the size of its FFT.</summary>
    private const int EdgeSide = 100, EdgeSize = 128;

    /// <summary>The second circular harmonic at three radii, which matches the orientation of circles about a point.</summary>
    private static readonly Lazy<ComplexGrid[]> Kernels = new(() => [Harmonic(40), Harmonic(22), Harmonic(11)]);

    /// <summary>The points about which most edges keep one angle to the radius, as rims, spokes and blades do.</summary>
    public static List<Point> FindCentres(AnalysisImage image)
    {
        using var scratch = Scratch.Open();
        (PixelPlane real, PixelPlane imaginary) = Gradient.Compute(Blur.Gaussian(image.Overview(EdgeSide), 0.6)).Orientation();
        ComplexGrid edges = PlaneFft.Transform(real, imaginary, EdgeSize);
        var found = new List<Point>();
        foreach (ComplexGrid kernel in Kernels.Value)
        {
            PixelPlane votes = real.ZerosLike();
            KeepMaxResponse(votes, edges, kernel);
            found.AddRange(PeaksOf(votes, count: 2, apart: 6));
        }

        return found;
    }

    /// <summary>
    /// Keeps at each pixel the maximum so far of the squared correlation with a kernel. Both inputs are spectra.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void KeepMaxResponse(PixelPlane votes, ComplexGrid image, ComplexGrid kernel)
    {
        using var scratch = Scratch.Open();
        var match = new ComplexGrid(kernel.Rows, kernel.Lanes);
        Array.Copy(kernel.Data, match.Data, kernel.Data.Length);
        match.CorrelateWith(image);
        match.Transform2D(inverse: true);
        for (int y = 0; y < votes.Height; y++)
        {
            for (int x = 0, i = match.IndexOf(y, 0); x < votes.Width; x++, i++)
            {
                float real = match.Data[i], imaginary = match.Data[i + match.Lanes];
                float power = (real * real) + (imaginary * imaginary);
                votes[x, y] = power > votes[x, y] ? power : votes[x, y];
            }
        }
    }

    private static IEnumerable<Point> PeaksOf(PixelPlane votes, int count, int apart) =>
        Peaks.Find(votes, count, apart).Select(peak => votes.Mapping.ToImage(peak.Place.X, peak.Place.Y));

    private static ComplexGrid Harmonic(int reach) => Kernel(EdgeSize, reach, position =>
        position == 0 ? 0 : Complex.FromPolarCoordinates(1, 2 * position.Phase));

    /// <summary>
    /// The spectrum of a kernel about the origin, with Y downwards. It is cached, and so is not in scratch memory.
    /// </summary>
    private static ComplexGrid Kernel(int size, int reach, Func<Complex, Complex> valueAt)
    {
        var kernel = new ComplexGrid(new float[2 * size * size], size, size);
        for (int y = -reach; y <= reach; y++)
        {
            for (int x = -reach; x <= reach; x++)
            {
                Complex value = (x * x) + (y * y) > reach * reach ? 0 : valueAt(new Complex(x, y));
                int i = kernel.IndexOf(y & (size - 1), x & (size - 1));
                (kernel.Data[i], kernel.Data[i + size]) = ((float)value.Real, (float)value.Imaginary);
            }
        }

        kernel.Transform2D();
        return kernel;
    }
}
