using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// The joint rotational alignment of several images of a part (congealing): each is correlated with the mean of the others on a
/// polar grid.
/// </summary>
/// <param name="Angles">For each image, in radians.</param>
/// <param name="Residual">The mean squared residual.</param>
/// <param name="HasFixtures">Whether much of what the images show stays with the frame while the parts rotate.</param>
internal sealed record JointAlignment(double[] Angles, double Residual, bool HasFixtures)
{
    private const int Rounds = 3, MinForStation = 4;

    /// <summary>
    /// A static background must leave at most this fraction of the residual. Parts that never rotate are explained as well
    /// without one.
    /// </summary>
    private const double StationFraction = 0.8;

    /// <summary>Fixtures show where the mean of the unrotated grids is further than this from that of their twins.</summary>
    private const float FixtureLevel = 0.3f;

    /// <summary>
    /// A part has a key, such as a keyway or a valve hole, where its grid is further than this from that of its twins.
    /// </summary>
    private const float KeyLevel = 0.8f;

    /// <summary>The agreement from which the rotations of the parts are alike.</summary>
    private const double Alike = 0.97;

    /// <summary>The agreement under which they are scattered.</summary>
    private const double Scattered = 0.75;

    /// <param name="grids">The normalised image of each part about its centre, unrotated.</param>
    /// <param name="order">The order of the part, as far as it is known.</param>
    public static JointAlignment Align(IReadOnlyList<PolarGrid> grids, int order)
    {
        JointAlignment plain = Fit(grids, false);
        if (grids.Count < MinForStation)
        {
            return plain;
        }

        // The static background absorbs one image's worth of noise too, so the degrees of freedom are corrected.
        JointAlignment stationed = Fit(grids, true);
        double residual = stationed.Residual * (grids.Count - 1) / (grids.Count - 2);

        // Teeth at every angle show that the parts rotate. If the fitted rotations agree even so, the fit has locked onto glare.
        bool drawn = order > 1 && Agreement(plain.Angles, 1) > Alike && Agreement(plain.Angles, order) < Scattered;
        return drawn || residual < StationFraction * plain.Residual ? AtStation(grids, order) : plain;
    }

    /// <summary>
    /// The mean resultant length of a multiple of the angles: 1 if they agree, and near 0 if they are spread round the circle.
    /// </summary>
    private static double Agreement(double[] angles, int multiple) =>
        Scalar.Length(angles.Average(angle => Math.Cos(multiple * angle)), angles.Average(angle => Math.Sin(multiple * angle)));

    /// <summary>
    /// A part without a keyway fits as well at each of its twins, and the faintest trace of the station would choose among
    /// them. The station would then seem to be on the part, so such parts are spread over their twins instead.
    /// </summary>
    private static JointAlignment AtStation(IReadOnlyList<PolarGrid> grids, int order)
    {
        List<PolarGrid> clear = Unobstructed(grids, order);
        JointAlignment alignment = Fit(clear, false) with { HasFixtures = true };
        PolarGrid part = grids[0].ZerosLike();
        for (int n = 0; n < clear.Count; n++)
        {
            PolarRotation.AddRotated(clear[n].Values, part.Angles, alignment.Angles[n], 1f / clear.Count, part.Values);
        }

        Simd.AddScaled(TwinsOf(part, order).Values, -1, part.Values);
        (float low, float high) = part.Blurred(1).AsPlane().Range();
        if (order == 1 || Math.Max(-low, high) > KeyLevel)
        {
            return alignment;
        }

        // Steps of the golden ratio never become periodic with the jaws.
        int twins = order == 0 ? part.Angles : order;
        double Twin(int n) => Scalar.Tau * Math.Round(n * 0.618034 * twins) / twins;
        return alignment with { Angles = [.. alignment.Angles.Select((rotation, n) => rotation + Twin(n))] };
    }

    /// <summary>The grids with the places where the station shows filled in from their twins.</summary>
    private static List<PolarGrid> Unobstructed(IReadOnlyList<PolarGrid> grids, int order)
    {
        List<PolarGrid> filled = [.. grids.Select(grid => TwinsOf(grid, order))];
        PolarGrid still = grids[0].ZerosLike();
        for (int n = 0; n < grids.Count; n++)
        {
            Simd.AddScaled(grids[n].Values, 1f / grids.Count, still.Values);
            Simd.AddScaled(filled[n].Values, -1f / grids.Count, still.Values);
        }

        for (int i = 0; i < still.Length; i++)
        {
            still.Data[i] = Math.Abs(still.Data[i]) > FixtureLevel ? 1 : 0;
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

        PolarGrid mean = grid.ZerosLike();
        for (int twin = 0; twin < order; twin++)
        {
            PolarRotation.AddRotated(grid.Values, grid.Angles, Scalar.Tau * twin / order, 1f / order, mean.Values);
        }

        return mean;
    }

    /// <summary>Fits the angles, the part and the static background alternately.</summary>
    private static JointAlignment Fit(IReadOnlyList<PolarGrid> grids, bool withStation)
    {
        using var scratch = Scratch.Open();
        int count = grids.Count, rays = grids[0].Angles;
        double[] rotations = new double[count];
        PolarGrid still = grids[0].ZerosLike(), part = grids[0].ZerosLike();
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
                PolarRotation.AddRotated(part.Values, rays, -rotations[n], -1f / count, still.Values);
            }

            // Each image is correlated with the sum of the others. In the first round those are the ones before it.
            PolarGrid sum = grids[0].ZerosLike();
            for (int n = 0; round > 0 && n < count; n++)
            {
                using var inner = Scratch.Open();
                PolarRotation.AddRotated(Moving(n).Values, rays, rotations[n], 1, sum.Values);
            }

            for (int n = 0; n < count; n++)
            {
                using var inner = Scratch.Open();
                PolarGrid moving = Moving(n);
                PolarRotation.AddRotated(moving.Values, rays, rotations[n], round > 0 ? -1 : 0, sum.Values);
                bool isReference = count == 1 || (round, n) == (0, 0);
                rotations[n] =
                    isReference ? 0 : PolarRotation.BestAngle(new RingSpectrum(sum.Copy()), new RingSpectrum(moving.Copy()));
                PolarRotation.AddRotated(moving.Values, rays, rotations[n], 1, sum.Values);
            }

            part.Values.Clear();
            Simd.AddScaled(sum.Values, 1f / count, part.Values);
        }

        double residual = 0;
        for (int n = 0; n < count; n++)
        {
            using var inner = Scratch.Open();
            PolarGrid left = Moving(n);
            PolarRotation.AddRotated(part.Values, rays, -rotations[n], -1, left.Values);
            residual += left.Dot(left) / count;
        }

        // Angles are relative to the first image.
        return new JointAlignment(Array.ConvertAll(rotations, rotation => rotation - rotations[0]), residual, withStation);
    }
}
