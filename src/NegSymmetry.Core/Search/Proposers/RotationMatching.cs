using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes centres of rotation by cross-correlating the normalised image with copies that are rotated about its middle. A
/// rotation about another point shows as a shifted peak, from which that point follows.
/// </summary>
internal sealed class RotationMatching
{
    /// <summary>The longer side of the small image, the side of a rotated copy, and the size of their transforms.</summary>
    private const int Side = 100, CopySide = 128, Size = 256;

    private const double CopyMiddle = (CopySide - 1) / 2.0;

    /// <summary>
    /// Rotations that, between them, belong to every order up to 10 and most beyond. A pair shares one complex FFT.
    /// </summary>
    private static readonly (int First, int Second)[] Orders = [(2, 3), (5, 7)];

    private readonly PixelPlane _normalised, _padded;
    private readonly ComplexGrid _transform;
    private readonly Complex _middle;

    private RotationMatching(AnalysisImage image)
    {
        _normalised = ContrastNormalisation.Compute(image.Overview(Side), 2.5, image.QuantisationStep).Normalised;
        _padded = _normalised.Padded();
        _transform = PlaneFft.Transform(_normalised, null, Size);
        _middle = new Complex(_normalised.Width - 1, _normalised.Height - 1) / 2;
    }

    /// <summary>The centres, that of the best half turn first.</summary>
    public static List<Point> FindCentres(AnalysisImage image)
    {
        using var scratch = Scratch.Open();
        var copies = new RotationMatching(image);
        var found = new List<Point>();
        foreach ((int first, int second) in Orders)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            found.AddRange(copies.CentresOf([RotationOf(first), RotationOf(second)]));
        }

        return found;
    }

    private static Complex RotationOf(int order) => Complex.FromPolarCoordinates(1, Scalar.Tau / order);

    private List<Point> CentresOf(Complex[] rotations)
    {
        using var scratch = Scratch.Open();
        ComplexGrid match = PlaneFft.Transform(Rotated(rotations[0]), Rotated(rotations[1]), Size);
        match.CorrelateWith(_transform);
        match.Transform2D(inverse: true);
        return
        [
            .. from part in Enumerable.Range(0, 2)
               from peak in Peaks.Find(ByShift(match, part), count: 2, apart: 6)
               select CentreOf(rotations[part], new Complex(peak.Place.X - CopySide, peak.Place.Y - CopySide)),
        ];
    }

    /// <summary>
    /// The copy whose pixel p shows the normalised image at middle + rotation × (p − CopyMiddle). Y runs down here.
    /// </summary>
    private PixelPlane Rotated(Complex rotation)
    {
        var copy = new PixelPlane(CopySide, CopySide, PixelMapping.Identity);
        for (int y = 0; y < CopySide; y++)
        {
            Complex start = _middle + (rotation * new Complex(-CopyMiddle, y - CopyMiddle));
            Span<float> row = copy.Values.Slice(y * CopySide, CopySide);
            Bilinear.SampleLine(_padded, 1 + start.Real, 1 + start.Imaginary, rotation.Real, rotation.Imaginary, row);
        }

        return copy;
    }

    /// <summary>The match of the first or the second copy at each shift, starting from -CopySide each way.</summary>
    [MethodImpl(Simd.Hot)]
    private PixelPlane ByShift(ComplexGrid match, int part)
    {
        // The second copy is the imaginary part, which the correlation has conjugated.
        float sign = part == 0 ? 1 : -1;
        var shifts = new PixelPlane(CopySide + _normalised.Width, CopySide + _normalised.Height, PixelMapping.Identity);
        for (int y = 0; y < shifts.Height; y++)
        {
            ReadOnlySpan<float> row = match.Data.AsSpan(match.IndexOf((y - CopySide) & (Size - 1), part * Size), Size);
            Simd.AddScaled(row.Slice(Size - CopySide), sign, shifts.Values.Slice(y * shifts.Width, CopySide));
            Simd.AddScaled(row, sign, shifts.Values.Slice((y * shifts.Width) + CopySide, _normalised.Width));
        }

        return shifts;
    }

    /// <summary>The fixed point of the rotation followed by the shift.</summary>
    private Point CentreOf(Complex rotation, Complex shift)
    {
        Complex centre = (_middle - (rotation * (new Complex(CopyMiddle, CopyMiddle) + shift))) / (1 - rotation);
        return _normalised.Mapping.ToImage(centre.Real, centre.Imaginary);
    }
}
