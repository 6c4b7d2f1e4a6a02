using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>How several pictures of a part are turned against each other.</summary>
/// <param name="Turns">For each picture, in radians.</param>
/// <param name="Misfit">The mean power that is left unexplained.</param>
/// <param name="HasFixtures">Whether much of what the pictures show stays with the frame while the parts turn.</param>
internal sealed record GroupAlignment(double[] Turns, double Misfit, bool HasFixtures)
{
    private const int Rounds = 3, LeastForStation = 4;

    /// <summary>
    /// A station must leave at most this share of the misfit. Parts that never turn are explained as well without one.
    /// </summary>
    private const double StationShare = 0.8;

    /// <summary>The station shows where the mean of the unturned reliefs is further than this from that of their twins.</summary>
    private const float StationRelief = 0.3f;

    /// <summary>
    /// A part has a key, such as a keyway or a valve hole, where its relief is further than this from that of its twins.
    /// </summary>
    private const float KeyRelief = 0.8f;

    /// <summary>The agreement from which the turns of the parts are alike.</summary>
    private const double Alike = 0.97;

    /// <summary>The agreement under which they are scattered.</summary>
    private const double Scattered = 0.75;

    /// <param name="grids">The relief of each picture about its centre, unturned.</param>
    /// <param name="order">The order of the part, as far as it is known.</param>
    public static GroupAlignment Of(IReadOnlyList<PolarGrid> grids, int order)
    {
        GroupAlignment plain = Fit(grids, false);
        if (grids.Count < LeastForStation)
        {
            return plain;
        }

        // The station's mean takes up one picture's worth of noise as well, which is no merit.
        GroupAlignment stationed = Fit(grids, true);
        double misfit = stationed.Misfit * (grids.Count - 1) / (grids.Count - 2);

        // Teeth at every angle show that the parts turn. If the fitted turns agree even so, the fit has locked onto glare.
        bool drawn = order > 1 && Agreement(plain.Turns, 1) > Alike && Agreement(plain.Turns, order) < Scattered;
        return drawn || misfit < StationShare * plain.Misfit ? AtStation(grids, order) : plain;
    }

    /// <summary>1 if some multiple of the turns is the same for all, and near 0 if it lies all round the circle.</summary>
    private static double Agreement(double[] turns, int multiple) =>
        Scalar.Length(turns.Average(turn => Math.Cos(multiple * turn)), turns.Average(turn => Math.Sin(multiple * turn)));

    /// <summary>
    /// A part without a keyway fits as well at each of its twins, and the faintest trace of the station would choose among
    /// them. The station would then seem to be on the part, so such parts are spread over their twins instead.
    /// </summary>
    private static GroupAlignment AtStation(IReadOnlyList<PolarGrid> grids, int order)
    {
        List<PolarGrid> clear = Unobstructed(grids, order);
        GroupAlignment alignment = Fit(clear, false) with { HasFixtures = true };
        PolarGrid part = grids[0].Blank();
        for (int n = 0; n < clear.Count; n++)
        {
            Turning.Add(clear[n].Values, part.Angles, alignment.Turns[n], 1f / clear.Count, part.Values);
        }

        Simd.AddScaled(TwinsOf(part, order).Values, -1, part.Values);
        (float low, float high) = part.Blurred(1).AsPlane().Range();
        if (order == 1 || Math.Max(-low, high) > KeyRelief)
        {
            return alignment;
        }

        // Steps of the golden ratio never fall into step with the jaws.
        int twins = order == 0 ? part.Angles : order;
        double Twin(int n) => Scalar.Turn * Math.Round(n * 0.618034 * twins) / twins;
        return alignment with { Turns = [.. alignment.Turns.Select((turn, n) => turn + Twin(n))] };
    }

    /// <summary>The grids with the places where the station shows filled in from their twins.</summary>
    private static List<PolarGrid> Unobstructed(IReadOnlyList<PolarGrid> grids, int order)
    {
        List<PolarGrid> filled = [.. grids.Select(grid => TwinsOf(grid, order))];
        PolarGrid still = grids[0].Blank();
        for (int n = 0; n < grids.Count; n++)
        {
            Simd.AddScaled(grids[n].Values, 1f / grids.Count, still.Values);
            Simd.AddScaled(filled[n].Values, -1f / grids.Count, still.Values);
        }

        for (int i = 0; i < still.Length; i++)
        {
            still.Data[i] = Math.Abs(still.Data[i]) > StationRelief ? 1 : 0;
        }

        PolarGrid near = still.Blurred(4);
        for (int n = 0; n < grids.Count; n++)
        {
            for (int i = 0; i < still.Length; i++)
            {
                filled[n].Data[i] = near.Data[i] > 0.02 ? filled[n].Data[i] : grids[n].Data[i];
            }
        }

        return filled;
    }

    private static PolarGrid TwinsOf(PolarGrid grid, int order)
    {
        if (order < 2)
        {
            return grid.RingMeans();
        }

        PolarGrid mean = grid.Blank();
        for (int twin = 0; twin < order; twin++)
        {
            Turning.Add(grid.Values, grid.Angles, Scalar.Turn * twin / order, 1f / order, mean.Values);
        }

        return mean;
    }

    /// <summary>Fits the turns, the part and what stays still in alternation.</summary>
    private static GroupAlignment Fit(IReadOnlyList<PolarGrid> grids, bool withStation)
    {
        using var scratch = Scratch.Open();
        int count = grids.Count, rays = grids[0].Angles;
        double[] turns = new double[count];
        PolarGrid still = grids[0].Blank(), part = grids[0].Blank();
        PolarGrid Moving(int n)
        {
            PolarGrid moving = grids[n].Copy();
            Simd.AddScaled(still.Values, -1, moving.Values);
            return moving;
        }

        for (int round = 0; round < Rounds; round++)
        {
            still.Values.Clear();
            for (int n = 0; withStation && n < count; n++)
            {
                Simd.AddScaled(grids[n].Values, 1f / count, still.Values);
                Turning.Add(part.Values, rays, -turns[n], -1f / count, still.Values);
            }

            // Each picture meets the sum of the others. In the first round those are the ones before it.
            PolarGrid sum = grids[0].Blank();
            for (int n = 0; round > 0 && n < count; n++)
            {
                using var inner = Scratch.Open();
                Turning.Add(Moving(n).Values, rays, turns[n], 1, sum.Values);
            }

            for (int n = 0; n < count; n++)
            {
                using var inner = Scratch.Open();
                PolarGrid moving = Moving(n);
                Turning.Add(moving.Values, rays, turns[n], round > 0 ? -1 : 0, sum.Values);
                bool isReference = count == 1 || (round, n) == (0, 0);
                turns[n] = isReference ? 0 : Turning.Between(new RingSpectrum(sum.Copy()), new RingSpectrum(moving.Copy()));
                Turning.Add(moving.Values, rays, turns[n], 1, sum.Values);
            }

            part.Values.Clear();
            Simd.AddScaled(sum.Values, 1f / count, part.Values);
        }

        double misfit = 0;
        for (int n = 0; n < count; n++)
        {
            using var inner = Scratch.Open();
            PolarGrid left = Moving(n);
            Turning.Add(part.Values, rays, -turns[n], -1, left.Values);
            misfit += left.Dot(left) / count;
        }

        // The first picture says which way is up.
        return new GroupAlignment(Array.ConvertAll(turns, turn => turn - turns[0]), misfit, withStation);
    }
}
