using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>A group at the origin where it holds best.</summary>
/// <param name="Group">The group, in the setting of the registered lattice.</param>
/// <param name="Origin">The place of its origin.</param>
/// <param name="Residual">1 less the correlation of the unit cell under its worst operation.</param>
/// <param name="Probability">That it is the largest group that holds.</param>
internal sealed record GroupFit(PlaneGroup Group, Complex Origin, double Residual, double Probability)
{
    /// <summary>An operation holds up to this residual, plus this multiple of the mismatch between cells.</summary>
    private const double LeastTolerance = 0.04, ToleranceByMismatch = 0.6;

    /// <summary>The odds that it holds are the ratio of that tolerance to its residual, to this power.</summary>
    private const double Sharpness = 4;

    /// <summary>An operation may stretch a frontal lattice by this fraction. The odds change by e with each step.</summary>
    private const double StrainTolerance = 0.06, StrainStep = 0.01;

    /// <summary>A group with an operation that correlates less than this anywhere is not placed.</summary>
    private const float MinCorrelation = 0.4f;

    /// <summary>Its operations, at its origin.</summary>
    public IEnumerable<Operation> Operations => Group.Operations.Select(each => each.About(Origin));

    /// <summary>Each group that the lattice allows and the unit cell might have, the most probable first.</summary>
    /// <param name="found">The lattice.</param>
    /// <param name="cells">Its cells.</param>
    /// <param name="correlation">That of their mean.</param>
    /// <param name="foreshortening">The fraction by which the camera's slant may have shortened the lattice.</param>
    public static List<GroupFit> Rank(
        RegisteredLattice found, CellStack cells, CellCorrelation correlation, double foreshortening)
    {
        Lattice steps = found.Map.StepsAt(found.Middle);
        bool isWallpaper = found.Kind == Periodicity.Wallpaper;
        double tolerance = LeastTolerance + (ToleranceByMismatch * cells.Mismatch);
        List<GroupFit> holding =
        [
            .. from setting in isWallpaper ? PlaneGroup.Wallpapers : PlaneGroup.Friezes
               let strain = isWallpaper ? setting.Operations.Max(each => each.StrainOn(steps)) : 0
               let allowed = 1 / (1 + Math.Exp((strain - StrainTolerance - foreshortening) / StrainStep))
               where allowed > 0.01
                   && setting.Operations.All(each => correlation.Under(each.Linear).Range().High > MinCorrelation)
               let placed = Place(setting, correlation, isWallpaper)
               select placed with { Probability = allowed / (1 + Math.Pow(placed.Residual / tolerance, Sharpness)) } into fit
               orderby fit.Probability descending, fit.Residual
               group fit by fit.Group.Name into same
               select same.First(),
        ];

        // A group is the answer if it holds and no larger one does. Groups of one size share that by their odds.
        double Answers(GroupFit fit)
        {
            int size = fit.Group.Operations.Count;
            double larger = holding.Where(each => each.Group.Operations.Count > size)
                .Select(each => each.Probability).DefaultIfEmpty().Max();
            List<GroupFit> peers = holding.FindAll(each => each.Group.Operations.Count == size);
            static double Odds(GroupFit each) => each.Probability / Math.Pow(each.Residual + 0.005, Sharpness);
            return Math.Max(0, peers.Max(each => each.Probability) - larger) * Odds(fit) / peers.Sum(Odds);
        }

        return [.. holding.Select(fit => fit with { Probability = Answers(fit) }).OrderByDescending(fit => fit.Probability)];
    }

    /// <summary>Searches the origins at the samples, and refines the best by a pattern search.</summary>
    private static GroupFit Place(PlaneGroup group, CellCorrelation correlation, bool isWallpaper)
    {
        Operation[] operations = [.. group.Operations.Skip(1)];
        double Worst(Complex origin) => operations.Select(each => correlation[each.About(origin)]).DefaultIfEmpty(1).Min();
        (Complex best, double step) = (BestSample(operations, correlation, isWallpaper), 0.5 / correlation.Side);
        double highest = Worst(best);
        Complex[] directions = [1, -1, new(0, 1), new(0, -1), new(1, 1), new(-1, -1), new(1, -1), new(-1, 1)];
        for (int round = 0; round < 4 && highest > MinCorrelation && operations.Length > 0; round++, step /= 2)
        {
            foreach (Complex direction in directions)
            {
                double next = Worst(best + (step * direction));
                (best, highest) = next > highest ? (best + (step * direction), next) : (best, highest);
            }
        }

        // Along a band, a group that does not turn it over has no line of its own, and is given the middle one.
        Complex origin = best + correlation.Corner;
        bool isFree = !isWallpaper && Array.TrueForAll(operations, each => each.Linear.B.Imaginary > 0);
        return new GroupFit(group, isFree ? origin.Real : origin, Math.Max(0, 1 - highest), 1);
    }

    /// <summary>A band is turned over about a line in its middle half.</summary>
    [MethodImpl(Simd.Hot)]
    private static Complex BestSample(Operation[] operations, CellCorrelation correlation, bool isWallpaper)
    {
        int side = correlation.Side, wrap = side - 1;
        (float[] Map, Node Start, Node PerX, Node PerY)[] lookups = Array.ConvertAll(operations, each => (
            correlation.Under(each.Linear).Data,
            Node.Nearest(side * each.Translation),
            Node.Nearest(1 - each.Linear.A),
            Node.Nearest(Complex.ImaginaryOne - each.Linear.B)));
        (Complex Origin, float Worst) best = (0, -2);
        for (int y = isWallpaper ? 0 : side / 4; y < (isWallpaper ? side : 3 * side / 4); y++)
        {
            for (int x = 0; x < side; x++)
            {
                float worst = 1;
                for (int i = 0; i < lookups.Length && worst > best.Worst; i++)
                {
                    (float[] map, Node start, Node perX, Node perY) = lookups[i];
                    int column = (start.I + (x * perX.I) + (y * perY.I)) & wrap;
                    int row = (start.J + (x * perX.J) + (y * perY.J)) & wrap;
                    worst = Math.Min(worst, map[(row * side) + column]);
                }

                best = worst > best.Worst ? (new Complex(x, y) / side, worst) : best;
            }
        }

        return best.Origin;
    }
}
