using System.Numerics;

namespace NegSymmetry;

/// <summary>Measures the radius of an object whose centre is known.</summary>
internal static class Rim
{
    private const int Rings = 32, Angles = 720;

    /// <summary>The radius of the outermost clear edge in a disc, which was drawn around a blurred outline and so is too large.</summary>
    public static double Of(Plane smooth, Disc disc)
    {
        using var scratch = Scratch.Open();
        double depth = Math.Min(disc.Radius, Math.Max(0.2 * disc.Radius, 16 * smooth.Placement.Scale));
        var grid = PolarGrid.Sample(smooth, disc with { InnerRadius = disc.Radius - depth }, Rings, Angles);
        float[] slopes = new float[Rings];
        for (int ray = 0; ray < Angles; ray++)
        {
            for (int ring = 0, i = ray * Rings; ring < Rings; ring += Simd.Width, i += Simd.Width)
            {
                Simd.Max(Simd.Load(slopes, ring), Vector.Abs(Simd.Load(grid.Data, i + 1) - Simd.Load(grid.Data, i))).CopyTo(slopes, ring);
            }
        }

        slopes[Rings - 1] = 0;
        float clear = Thresholds.RimShare * slopes.Max();
        int edge = Array.FindLastIndex(slopes, slope => slope > clear);
        while (edge > 0 && slopes[edge - 1] > slopes[edge] * Thresholds.RimRise)
        {
            edge--;
        }

        return edge <= 0 ? disc.Radius : grid.RadiusOf(edge) + (grid.RingWidth / 2);
    }
}
