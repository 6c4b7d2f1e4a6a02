using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>
/// Proposes the points about which a picture best matches a turned copy of itself. The copy is turned about the middle. If
/// the picture turns about another point, the copy matches it at a shift, and that shift gives the point.
/// </summary>
internal sealed class TurnedCopies
{
    /// <summary>The longer side of the small picture, the side of a turned copy, and the size of their transforms.</summary>
    private const int Side = 100, CopySide = 128, Size = 256;

    private const double CopyMiddle = (CopySide - 1) / 2.0;

    /// <summary>Turns that, between them, belong to every order up to 10 and most beyond. A pair shares a transform.</summary>
    private static readonly (int First, int Second)[] Orders = [(2, 3), (5, 7)];

    private readonly PixelPlane _relief, _padded;
    private readonly ComplexGrid _transform;
    private readonly Complex _middle;

    private TurnedCopies(GreyPicture picture)
    {
        _relief = Relief.Of(picture.Overview(Side), 2.5, picture.Quantum).Structure;
        _padded = _relief.Padded();
        _transform = PlaneTransform.Of(_relief, null, Size);
        _middle = new Complex(_relief.Width - 1, _relief.Height - 1) / 2;
    }

    public static List<Point> CentresIn(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        var copies = new TurnedCopies(picture);
        var found = new List<Point>();
        foreach ((int first, int second) in Orders)
        {
            picture.Cancellation.ThrowIfCancellationRequested();
            found.AddRange(copies.CentresOf([TurnOf(first), TurnOf(second)]));
        }

        return found;
    }

    private static Complex TurnOf(int order) => Complex.FromPolarCoordinates(1, Scalar.Turn / order);

    private List<Point> CentresOf(Complex[] turns)
    {
        using var scratch = Scratch.Open();
        ComplexGrid match = PlaneTransform.Of(Turned(turns[0]), Turned(turns[1]), Size);
        match.CorrelateWith(_transform);
        match.TransformBothWays(inverse: true);
        return
        [
            .. from part in Enumerable.Range(0, 2)
               from peak in Peaks.Of(ByShift(match, part), count: 2, apart: 6)
               select CentreOf(turns[part], new Complex(peak.Place.X - CopySide, peak.Place.Y - CopySide)),
        ];
    }

    /// <summary>The copy whose place p shows the relief at middle + turn (p - CopyMiddle). Y runs down here.</summary>
    private PixelPlane Turned(Complex turn)
    {
        var copy = new PixelPlane(CopySide, CopySide, Placement.Identity);
        for (int y = 0; y < CopySide; y++)
        {
            Complex start = _middle + (turn * new Complex(-CopyMiddle, y - CopyMiddle));
            Span<float> row = copy.Values.Slice(y * CopySide, CopySide);
            Bilinear.Line(_padded, 1 + start.Real, 1 + start.Imaginary, turn.Real, turn.Imaginary, row);
        }

        return copy;
    }

    /// <summary>The match of the first or the second copy at each shift, starting from -CopySide each way.</summary>
    [MethodImpl(Simd.Hot)]
    private PixelPlane ByShift(ComplexGrid match, int part)
    {
        // The second copy is the imaginary part, which the correlation has conjugated.
        float sign = part == 0 ? 1 : -1;
        var shifts = new PixelPlane(CopySide + _relief.Width, CopySide + _relief.Height, Placement.Identity);
        for (int y = 0; y < shifts.Height; y++)
        {
            ReadOnlySpan<float> row = match.Data.AsSpan(match.IndexOf((y - CopySide) & (Size - 1), part * Size), Size);
            Simd.AddScaled(row.Slice(Size - CopySide), sign, shifts.Values.Slice(y * shifts.Width, CopySide));
            Simd.AddScaled(row, sign, shifts.Values.Slice((y * shifts.Width) + CopySide, _relief.Width));
        }

        return shifts;
    }

    /// <summary>The one point that the turn and the shift together leave where it is.</summary>
    private Point CentreOf(Complex turn, Complex shift)
    {
        Complex centre = (_middle - (turn * (new Complex(CopyMiddle, CopyMiddle) + shift))) / (1 - turn);
        return _relief.Placement.ToPicture(centre.Real, centre.Imaginary);
    }
}
