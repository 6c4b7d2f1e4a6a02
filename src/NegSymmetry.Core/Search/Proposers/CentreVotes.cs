using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Proposes centres of rotation by correlating a small copy of the picture with waves that go round a point.</summary>
internal static class CentreVotes
{
    /// <summary>The longer side of the copy whose edges vote, and the size of its transform.</summary>
    private const int EdgeSide = 100, EdgeSize = 128;

    /// <summary>Second circular harmonics, which match the directions of circles about a point, at three reaches.</summary>
    private static readonly Lazy<ComplexGrid[]> Kernels = new(() => [Harmonic(40), Harmonic(22), Harmonic(11)]);

    /// <summary>The points about which most edges keep one angle to the radius, as rims, spokes and blades do.</summary>
    public static List<Point> ByEdges(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(Blur.Gaussian(picture.Overview(EdgeSide), 0.6)).Orientation();
        ComplexGrid edges = PlaneTransform.Of(real, imaginary, EdgeSize);
        var found = new List<Point>();
        foreach (ComplexGrid kernel in Kernels.Value)
        {
            PixelPlane votes = real.Blank();
            RaiseToMatch(votes, edges, kernel);
            found.AddRange(PeaksOf(votes, count: 2, apart: 6));
        }

        return found;
    }

    /// <summary>Raises each vote to the power of the correlation there of a picture with a kernel, both transformed.</summary>
    [MethodImpl(Simd.Hot)]
    private static void RaiseToMatch(PixelPlane votes, ComplexGrid picture, ComplexGrid kernel)
    {
        using var scratch = Scratch.Open();
        var match = new ComplexGrid(kernel.Rows, kernel.Lanes);
        Array.Copy(kernel.Data, match.Data, kernel.Data.Length);
        match.CorrelateWith(picture);
        match.TransformBothWays(inverse: true);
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
        Peaks.Of(votes, count, apart).Select(peak => votes.Placement.ToPicture(peak.Place.X, peak.Place.Y));

    private static ComplexGrid Harmonic(int reach) => Kernel(EdgeSize, reach, place =>
        place == 0 ? 0 : Complex.FromPolarCoordinates(1, 2 * place.Phase));

    /// <summary>The transform of a function about the origin, with Y downwards. It is kept for good.</summary>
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

        kernel.TransformBothWays();
        return kernel;
    }
}
