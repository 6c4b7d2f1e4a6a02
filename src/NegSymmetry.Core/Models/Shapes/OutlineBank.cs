using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// The outlines of good parts. A new one is laid on the nearest of them by chamfer matching, and the Hausdorff distance is
/// taken both ways: what it has too much of shows, and so does what it lacks.
/// </summary>
internal sealed class OutlineBank(IReadOnlyList<Outline> good)
{
    public const int Most = 60;

    /// <summary>
    /// The coarse search tries this number of turns, with this number of points, and keeps this number of outlines.
    /// </summary>
    private const int Turns = 72, CoarsePoints = 32, Shortlist = 4;

    /// <summary>Rounds of iterative closest points.</summary>
    private const int Rounds = 4;

    private readonly Lazy<DistanceField>[] _fields =
        [.. good.Select(outline => new Lazy<DistanceField>(() => new DistanceField(outline.Points)))];

    private readonly Lazy<double[]>[] _depths = [.. good.Select(outline => new Lazy<double[]>(outline.Depths))];

    public IReadOnlyList<Outline> Good => good;

    /// <summary>The maps of the outline, the holes and the notches, in squared units.</summary>
    public List<AnomalyMap> Compare(Outline own, Reference reference, Placing placing)
    {
        (Cells cells, float[] judged) = (reference.Cells, reference.Judged);
        var field = new DistanceField(own.Points);
        double[] depths = own.Depths();
        List<Misfit> best = Enumerable.Range(0, good.Count)
            .Select(number => BestTurn(own, number))
            .OrderBy(match => match.Cost)
            .Take(Shortlist)
            .Select(match => Misfits(own, field, depths, match.Number, match.Turn))
            .OrderBy(misfits => misfits.Max(misfit => misfit.Square))
            .First();
        AnomalyMap MapOf(MapKind kind)
        {
            PixelPlane values = cells.Blank();
            foreach (Misfit misfit in best.Where(misfit => misfit.Kind == kind))
            {
                int cell = cells.CellAt(placing.ToPart(own.ToPicture(misfit.Place)));
                values.Data[cell] = Math.Max(values.Data[cell], judged[cell] * (float)misfit.Square);
            }

            return new AnomalyMap(kind, cells.Dilated(values, 2));
        }

        return [MapOf(MapKind.Outline), MapOf(MapKind.Holes), MapOf(MapKind.Notches)];
    }

    /// <summary>A hole counts by its distance from the most similar of some others, and at most by its own diameter.</summary>
    private static double SquareOf(Hole hole, Complex place, Hole[] others)
    {
        double least = 2 * hole.Radius;
        foreach (Hole other in others)
        {
            Complex offset = other.Centre - place;
            least = Math.Min(least, Scalar.Length(offset.Real, offset.Imaginary) + (2 * Math.Abs(other.Radius - hole.Radius)));
        }

        return least * least;
    }

    private (int Number, Complex Turn, double Cost) BestTurn(Outline own, int number)
    {
        DistanceField field = _fields[number].Value;
        (int Number, Complex Turn, double Cost) best = (number, 1, double.PositiveInfinity);
        int stride = Math.Max(1, own.Points.Length / CoarsePoints) | 1;
        for (int step = 0; step < Turns; step++)
        {
            var turn = Complex.FromPolarCoordinates(1, Scalar.Turn * step / Turns);
            double cost = 0;
            for (int i = 0; i < own.Points.Length && cost < best.Cost; i += stride)
            {
                cost += field.SquareAt(turn * own.Points[i]);
            }

            for (int i = 0; i < own.Holes.Length && cost < best.Cost; i++)
            {
                cost += SquareOf(own.Holes[i], turn * own.Holes[i].Centre, good[number].Holes);
            }

            best = cost < best.Cost ? (number, turn, cost) : best;
        }

        return best;
    }

    private List<Misfit> Misfits(Outline own, DistanceField ownField, double[] depths, int number, Complex turn)
    {
        (Outline other, DistanceField field) = (good[number], _fields[number].Value);
        Complex shift = 0;
        for (int round = 0; round < Rounds; round++)
        {
            (turn, shift) = Procrustes(own.Points, Array.ConvertAll(own.Points, point => field.Nearest((turn * point) + shift)));
        }

        Complex Forth(Complex place) => (turn * place) + shift;
        Complex Back(Complex place) => (place - shift) * Complex.Conjugate(turn);
        double[] usual = _depths[number].Value;
        double Deeper(Complex point, int i) => Scalar.Square(Math.Max(0, depths[i] - usual[field.NumberAt(Forth(point))]));
        static Misfit OfHole(Complex place, double square) => new(MapKind.Holes, place, square);
        return
        [
            .. own.Points.Select(point => new Misfit(MapKind.Outline, point, field.SquareAt(Forth(point)))),
            .. other.Points.Select(Back).Select(point => new Misfit(MapKind.Outline, point, ownField.SquareAt(point))),
            .. own.Points.Select((point, i) => new Misfit(MapKind.Notches, point, Deeper(point, i))),
            .. own.Holes.Select(hole => OfHole(hole.Centre, SquareOf(hole, Forth(hole.Centre), other.Holes))),
            .. other.Holes.Select(hole => OfHole(Back(hole.Centre), SquareOf(hole, Back(hole.Centre), own.Holes))),
        ];
    }

    /// <summary>The turn and the shift that bring some points nearest to others, by least squares.</summary>
    private static (Complex Turn, Complex Shift) Procrustes(Complex[] from, Complex[] to)
    {
        Complex fromMean = from.Aggregate(Complex.Add) / from.Length, toMean = to.Aggregate(Complex.Add) / to.Length, product = 0;
        for (int i = 0; i < from.Length; i++)
        {
            product += (to[i] - toMean) * Complex.Conjugate(from[i] - fromMean);
        }

        var turn = Complex.FromPolarCoordinates(1, product.Phase);
        return (turn, toMean - (turn * fromMean));
    }

    /// <summary>The squared distance at one place of the new outline.</summary>
    private readonly record struct Misfit(MapKind Kind, Complex Place, double Square);
}
