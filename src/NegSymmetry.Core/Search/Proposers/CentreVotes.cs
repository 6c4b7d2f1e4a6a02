using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Proposes centres of rotation anywhere in a cluttered picture, by correlations on a small copy.</summary>
internal static class CentreVotes
{
    private const int Side = 100, Size = 128, WideSize = 256, PeaksEach = 2, PeaksApart = 6;

    /// <summary>Turns that, between them, belong to every order up to 10 and most beyond.</summary>
    private static readonly int[] Orders = [2, 3, 5, 7];

    /// <summary>The radii within which edges vote, in pixels of the small copy.</summary>
    private static readonly int[] Reaches = [40, 22, 11];

    private static readonly Lazy<ComplexGrid[]> Whirls = new(() => Array.ConvertAll(Reaches, Whirl));

    private const int ArmSide = 48, ArmSize = 64, ArmPeaks = 4;

    private static readonly Lazy<ComplexGrid[]> Stars = new(() => [.. from arms in Enumerable.Range(3, 4) from reach in new[] { 6, 10, 16 } select Star(arms, reach)]);

    /// <summary>The points that edges circle, point at or spiral about most: rims, spokes and blades all keep one angle to the radius.</summary>
    public static List<Point> ByEdges(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(Blur.Gaussian(picture.Overview(Side), 0.6)).Orientation();
        ComplexGrid edges = PlaneTransform.Of(real, imaginary, Size), votes = new(Size, Size);
        PixelPlane any = real.Blank(), spokes = real.Blank();
        var found = new List<Point>();
        foreach (ComplexGrid whirl in Whirls.Value)
        {
            Array.Copy(whirl.Data, votes.Data, whirl.Data.Length);
            votes.CorrelateWith(edges);
            votes.TransformBothWays(inverse: true);
            for (int y = 0; y < real.Height; y++)
            {
                for (int x = 0, i = votes.IndexOf(y, 0); x < real.Width; x++, i++)
                {
                    (any[x, y], spokes[x, y]) = ((votes.Data[i] * votes.Data[i]) + (votes.Data[i + Size] * votes.Data[i + Size]), -votes.Data[i]);
                }
            }

            // Seen a little aslant, a wheel's spokes meet away from the centre of its rim, so they get a vote of their own.
            found.AddRange(Highest(any, PeaksEach).Concat(Highest(spokes, 1)).Select(peak => real.Placement.ToPicture(peak.X, peak.Y)));
        }

        return found;
    }

    /// <summary>The points from which a few broad arms spread, as a starfish's do. The copy is so small that no texture is left.</summary>
    public static List<Point> ByArms(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        PixelPlane relief = Relief.Of(picture.Overview(ArmSide), 5, picture.Quantum).Structure, votes = relief.Blank();
        ComplexGrid shape = PlaneTransform.Of(relief, null, ArmSize), match = new(ArmSize, ArmSize);
        foreach (ComplexGrid star in Stars.Value)
        {
            Array.Copy(star.Data, match.Data, star.Data.Length);
            match.CorrelateWith(shape);
            match.TransformBothWays(inverse: true);
            for (int y = 0; y < votes.Height; y++)
            {
                for (int x = 0, i = match.IndexOf(y, 0); x < votes.Width; x++, i++)
                {
                    float power = (match.Data[i] * match.Data[i]) + (match.Data[i + ArmSize] * match.Data[i + ArmSize]);
                    votes[x, y] = power > votes[x, y] ? power : votes[x, y];
                }
            }
        }

        return [.. Peaks.Of(votes, ArmPeaks, PeaksApart / 2).Select(peak => votes.Placement.ToPicture(peak.Place.X, peak.Place.Y))];
    }

    /// <summary>The points about which the picture best matches a turned copy of itself.</summary>
    public static List<Point> ByTurning(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        PixelPlane relief = Relief.Of(picture.Overview(Side), 2.5, picture.Quantum).Structure, padded = relief.Padded();
        ComplexGrid own = PlaneTransform.Of(relief, null, WideSize);
        double middleX = (relief.Width - 1) / 2.0, middleY = (relief.Height - 1) / 2.0, half = (Size - 1) / 2.0;

        // copy(p) = relief(middle + R (p - half)). If the picture turns about c, copy(p) = relief(p + t), and t fixes c.
        PixelPlane Turned(double cos, double sin)
        {
            var copy = new PixelPlane(Size, Size, Placement.Identity);
            for (int y = 0; y < Size; y++)
            {
                Bilinear.Line(padded, 1 + middleX - (cos * half) - (sin * (y - half)), 1 + middleY - (sin * half) + (cos * (y - half)), cos, sin, copy.Values.Slice(y * Size, Size));
            }

            return copy;
        }

        Point CentreOf(double cos, double sin, double tx, double ty)
        {
            double x = middleX - (cos * (half + tx)) + (sin * (half + ty)), y = middleY - (sin * (half + tx)) - (cos * (half + ty));
            return relief.Placement.ToPicture((((1 - cos) * x) - (sin * y)) / (2 - (2 * cos)), ((sin * x) + ((1 - cos) * y)) / (2 - (2 * cos)));
        }

        // Two real copies share one complex transform; the correlation conjugates the second.
        var found = new List<Point>();
        for (int pair = 0; pair < Orders.Length; pair += 2)
        {
            using var inner = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            (double Cos, double Sin)[] turns = [.. Orders.Skip(pair).Take(2).Select(order => (Math.Cos(Scalar.Turn / order), Math.Sin(Scalar.Turn / order)))];
            ComplexGrid match = PlaneTransform.Of(Turned(turns[0].Cos, turns[0].Sin), Turned(turns[1].Cos, turns[1].Sin), WideSize);
            match.CorrelateWith(own);
            match.TransformBothWays(inverse: true);
            for (int part = 0; part < 2; part++)
            {
                var shifts = new PixelPlane(Size + relief.Width, Size + relief.Height, Placement.Identity);
                for (int y = 0; y < shifts.Height; y++)
                {
                    ReadOnlySpan<float> row = match.Data.AsSpan(match.IndexOf((y - Size) & (WideSize - 1), part * WideSize), WideSize);
                    Simd.AddScaled(row.Slice(WideSize - Size), 1 - (2 * part), shifts.Values.Slice(y * shifts.Width, Size));
                    Simd.AddScaled(row, 1 - (2 * part), shifts.Values.Slice((y * shifts.Width) + Size, relief.Width));
                }

                (double cos, double sin) = turns[part];
                found.AddRange(Highest(shifts, PeaksEach).Select(peak => CentreOf(cos, sin, peak.X - Size, peak.Y - Size)));
            }
        }

        return found;
    }

    /// <summary>The transform of a wave that goes round the origin so many times, out to a reach. Each has the same power.</summary>
    private static ComplexGrid Star(int arms, int reach) => Kernel(ArmSize, reach, place =>
        place.Magnitude < 0.35 * reach ? 0 : Complex.FromPolarCoordinates(1.0 / reach, arms * place.Phase));

    /// <summary>The transform of the orientations that circles about the origin have, out to a reach.</summary>
    private static ComplexGrid Whirl(int reach) => Kernel(Size, reach, place => place == 0 ? 0 : Complex.FromPolarCoordinates(1, 2 * place.Phase));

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

    private static IEnumerable<Point> Highest(PixelPlane votes, int count) => Peaks.Of(votes, count, PeaksApart).Select(peak => peak.Place);
}
