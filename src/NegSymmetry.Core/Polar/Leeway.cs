using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Polar;

/// <summary>Compares a grid with its template while allowing edges to be a little out of place.</summary>
internal static class Leeway
{
    /// <summary>
    /// How far each sample is from the template, signed, less what the template's own gradient explains within a distance in
    /// image pixels.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static PolarGrid Difference(PolarGrid grid, PolarGrid template, double distance)
    {
        PolarGrid difference = grid.ZerosLike();
        int rings = grid.Rings;
        float[] perArc = grid.RelativeRadii(), ray = new float[rings + 2], t = template.Data;
        for (int ring = 0; ring < rings; ring++)
        {
            perArc[ring] = (float)(distance / (perArc[ring] * grid.Pose.Radius * Scalar.Tau / grid.Angles));
        }

        var perRing = new Vector<float>((float)(distance / grid.RingWidth));
        for (int a = 0; a < grid.Angles; a++)
        {
            int before = (a == 0 ? grid.Angles - 1 : a - 1) * rings, after = (a + 1 == grid.Angles ? 0 : a + 1) * rings;
            template.Ray(a).CopyTo(ray.AsSpan(1));
            (ray[0], ray[rings + 1]) = (ray[1], ray[rings]);
            for (int ring = 0, i = a * rings; ring < rings; ring += Simd.Width, i += Simd.Width)
            {
                Vector<float> level = Simd.Load(t, i), off = Simd.Load(grid.Data, i) - level;
                Vector<float> toInner = Vector.Abs(Simd.Load(ray, ring) - level);
                Vector<float> toOuter = Vector.Abs(Simd.Load(ray, ring + 2) - level);
                Vector<float> toBefore = Vector.Abs(Simd.Load(t, before + ring) - level);
                Vector<float> toAfter = Vector.Abs(Simd.Load(t, after + ring) - level);
                Vector<float> outwards = perRing * Simd.Max(toInner, toOuter);
                Vector<float> around = Simd.Load(perArc, ring) * Simd.Max(toBefore, toAfter);
                Vector<float> allowed = Vector.SquareRoot((outwards * outwards) + (around * around));
                (off - Simd.Min(allowed, Simd.Max(-allowed, off))).CopyTo(difference.Data, i);
            }
        }

        return difference;
    }
}
