using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Proposes centres of rotation anywhere in a cluttered picture, by correlations on a small copy.</summary>
internal static class CentreSearch
{
    private const int Side = 100, Size = 128, WideSize = 256, PeaksEach = 2;

    /// <summary>Turns that, between them, belong to every order up to 10 and most beyond.</summary>
    private static readonly int[] Orders = [2, 3, 5, 7];

    /// <summary>The radii within which edges vote, in pixels of the small copy.</summary>
    private static readonly int[] Reaches = [40, 22, 11];

    private static readonly Lazy<ComplexGrid[]> Whirls = new(() => Array.ConvertAll(Reaches, Whirl));

    /// <summary>The points that edges circle, point at or spiral about most: rims, spokes and blades all keep one angle to the radius.</summary>
    public static List<Point> ByEdges(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        (PixelPlane real, PixelPlane imaginary) = Gradient.Of(Blur.Gaussian(picture.Overview(Side), 0.6)).Orientation();
        ComplexGrid edges = Transformed(real, imaginary, Size), votes = new(Size, Size);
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
            found.AddRange(Peaks(any, PeaksEach).Concat(Peaks(spokes, 1)).Select(peak => real.Placement.ToPicture(peak.X, peak.Y)));
        }

        return found;
    }

    /// <summary>The points about which the picture best matches a turned copy of itself.</summary>
    public static List<Point> ByTurning(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        PixelPlane relief = Relief.Of(picture.Overview(Side), 2.5, picture.Quantum).Structure, padded = relief.Padded();
        ComplexGrid own = Transformed(relief, null, WideSize);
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
            ComplexGrid match = Transformed(Turned(turns[0].Cos, turns[0].Sin), Turned(turns[1].Cos, turns[1].Sin), WideSize);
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
                found.AddRange(Peaks(shifts, PeaksEach).Select(peak => CentreOf(cos, sin, peak.X - Size, peak.Y - Size)));
            }
        }

        return found;
    }

    /// <summary>The transform of the orientations that circles about the origin have, out to a reach. It is kept for good.</summary>
    private static ComplexGrid Whirl(int reach)
    {
        var kernel = new ComplexGrid(new float[2 * Size * Size], Size, Size);
        for (int y = -reach; y <= reach; y++)
        {
            for (int x = -reach; x <= reach; x++)
            {
                double squared = (x * x) + (y * y), weight = squared == 0 || squared > reach * reach ? 0 : 1 / squared;
                int i = kernel.IndexOf(y & (Size - 1), x & (Size - 1));
                (kernel.Data[i], kernel.Data[i + Size]) = ((float)(weight * ((x * x) - (y * y))), (float)(weight * 2 * x * y));
            }
        }

        kernel.TransformBothWays();
        return kernel;
    }

    private static ComplexGrid Transformed(PixelPlane real, PixelPlane? imaginary, int size)
    {
        var grid = new ComplexGrid(size, size);
        for (int y = 0; y < real.Height; y++)
        {
            real.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, 0)));
            imaginary?.Values.Slice(y * real.Width, real.Width).CopyTo(grid.Data.AsSpan(grid.IndexOf(y, size)));
        }

        grid.TransformBothWays();
        return grid;
    }

    /// <summary>The highest points of a plane, each some way from the others. The plane is spoilt.</summary>
    private static List<Point> Peaks(PixelPlane plane, int count)
    {
        const int apart = 6;
        var peaks = new List<Point>();
        while (peaks.Count < count)
        {
            (float lowest, float highest) = plane.Range();
            int y = Math.DivRem(Math.Max(0, plane.Values.IndexOf(highest)), plane.Width, out int x);
            float At(int dx, int dy) => plane[Scalar.Clamp(x + dx, 0, plane.Width - 1), Scalar.Clamp(y + dy, 0, plane.Height - 1)];
            peaks.Add(new Point(x + Scalar.PeakOffset(At(-1, 0), highest, At(1, 0)), y + Scalar.PeakOffset(At(0, -1), highest, At(0, 1))));
            for (int row = Math.Max(0, y - apart); row <= Math.Min(plane.Height - 1, y + apart); row++)
            {
                int left = Math.Max(0, x - apart);
                plane.Values.Slice((row * plane.Width) + left, Math.Min(plane.Width - 1, x + apart) - left + 1).Fill(lowest);
            }
        }

        return peaks;
    }
}
