namespace NegSymmetry;

/// <summary>Proposes centres of rotation anywhere in a cluttered picture, by correlations on a small copy.</summary>
internal static class CentreSearch
{
    private const int Side = 100, Size = 128, WideSize = 256;

    /// <summary>Turns that, between them, belong to every order up to 10 and most beyond.</summary>
    private static readonly int[] Orders = [2, 3, 5, 7];

    /// <summary>
    /// The points that edges circle, point at or spiral about most, for a large and a small object:
    /// rims, spokes and blades all keep one angle to the radius.
    /// </summary>
    public static List<Point> ByEdges(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        (Plane real, Plane imaginary) = Gradient.Of(Blur.Gaussian(picture.Overview(Side), 0.6)).Orientation();
        ComplexGrid edges = Transformed(real, imaginary, Size);
        var found = new List<Point>();
        foreach (double reach in new[] { 0.5, 0.2 })
        {
            ComplexGrid votes = Whirl(Math.Min(reach * Math.Min(real.Width, real.Height), 50));
            votes.CorrelateWith(edges);
            votes.TransformBothWays(inverse: true);
            double Vote(int x, int y, int part) => votes.Data[votes.IndexOf(y & (Size - 1), x & (Size - 1)) + part];
            void Propose(Func<int, int, double> strength)
            {
                (double x, double y, _) = Peak(0, 0, real.Width, real.Height, strength);
                found.Add(real.Placement.ToPicture(x, y));
            }

            Propose((x, y) => Scalar.Length(Vote(x, y, 0), Vote(x, y, Size)));

            // Seen a little aslant, a wheel's spokes meet away from the centre of its rim, and outvote it nowhere.
            Propose((x, y) => -Vote(x, y, 0));
        }

        return found;
    }

    /// <summary>The points about which the picture best matches a turned copy of itself, best first.</summary>
    public static List<Point> ByTurning(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        Plane relief = Relief.Of(picture.Overview(Side), 2.5, picture.Quantum).Structure;
        ComplexGrid own = Transformed(relief, null, WideSize);
        var found = new List<(Point Centre, double Strength)>();
        foreach (int order in Orders)
        {
            using var inner = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            double cos = Math.Cos(Scalar.Turn / order), sin = Math.Sin(Scalar.Turn / order);
            double middleX = (relief.Width - 1) / 2.0, middleY = (relief.Height - 1) / 2.0, half = (Size - 1) / 2.0;

            // copy(p) = relief(middle + R (p - half)). If the picture turns about c, copy(p) = relief(p + t), with c fixed by t.
            var copy = new Plane(Size, Size, Placement.Identity);
            Plane padded = Padded(relief);
            for (int y = 0; y < Size; y++)
            {
                Bilinear.Line(padded, 1 + middleX - (cos * half) - (sin * (y - half)), 1 + middleY - (sin * half) + (cos * (y - half)), cos, sin, copy.Values.Slice(y * Size, Size));
            }

            ComplexGrid match = Transformed(copy, null, WideSize);
            match.CorrelateWith(own);
            match.TransformBothWays(inverse: true);
            (double tx, double ty, double strength) = Peak(
                -Size + 16, -Size + 16, relief.Width - 16, relief.Height - 16, (x, y) => match.Data[match.IndexOf(y & (WideSize - 1), x & (WideSize - 1))]);

            // (I - R) c = middle - R (half + t)
            double bx = middleX - (cos * (half + tx)) + (sin * (half + ty)), by = middleY - (sin * (half + tx)) - (cos * (half + ty));
            double determinant = 2 - (2 * cos);
            found.Add((relief.Placement.ToPicture((((1 - cos) * bx) - (sin * by)) / determinant, ((sin * bx) + ((1 - cos) * by)) / determinant), strength));
        }

        found.Sort((a, b) => b.Strength.CompareTo(a.Strength));
        return found.ConvertAll(candidate => candidate.Centre);
    }

    /// <summary>A copy with a border of zeros, which is then what lies beyond it.</summary>
    public static Plane Padded(Plane plane)
    {
        var padded = new Plane(plane.Width + 2, plane.Height + 2, plane.Placement);
        for (int y = 0; y < plane.Height; y++)
        {
            plane.Values.Slice(y * plane.Width, plane.Width).CopyTo(padded.Values.Slice(((y + 1) * padded.Width) + 1));
        }

        return padded;
    }

    /// <summary>The transform of the orientations that circles about the origin have, fading out towards a reach.</summary>
    private static ComplexGrid Whirl(double reach)
    {
        var kernel = new ComplexGrid(Size, Size);
        for (int y = -(int)reach; y <= reach; y++)
        {
            for (int x = -(int)reach; x <= reach; x++)
            {
                double squared = (x * x) + (y * y), weight = squared == 0 || squared > reach * reach ? 0 : 1 / squared;
                int i = kernel.IndexOf(y & (Size - 1), x & (Size - 1));
                (kernel.Data[i], kernel.Data[i + Size]) = ((float)(weight * ((x * x) - (y * y))), (float)(weight * 2 * x * y));
            }
        }

        kernel.TransformBothWays();
        return kernel;
    }

    private static ComplexGrid Transformed(Plane real, Plane? imaginary, int size)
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

    private static (double X, double Y, double Value) Peak(int left, int top, int right, int bottom, Func<int, int, double> at)
    {
        (int X, int Y, double Value) best = (left, top, double.NegativeInfinity);
        for (int y = top; y < bottom; y++)
        {
            for (int x = left; x < right; x++)
            {
                double value = at(x, y);
                best = value > best.Value ? (x, y, value) : best;
            }
        }

        return (
            best.X + Scalar.PeakOffset(at(best.X - 1, best.Y), best.Value, at(best.X + 1, best.Y)),
            best.Y + Scalar.PeakOffset(at(best.X, best.Y - 1), best.Value, at(best.X, best.Y + 1)),
            best.Value);
    }
}
