using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Inspection;

/// <summary>Finds thin lines that one twin has and the others lack, on the plain faces of a part.</summary>
internal static class Scratches
{
    /// <summary>The smallest thing that they resolve, over the finest detail of the shade.</summary>
    public const double Detail = 4;

    /// <summary>A line is a defect when it exceeds that of its twins by so many times the usual strength of the grain.</summary>
    private const float OverGrain = 1.75f;

    /// <summary>The grain is taken to be at least this share of the part's contrast.</summary>
    private const float LeastGrain = 0.001f;

    /// <summary>
    /// Edges are lines too, and glint. Where the twins have more than the grain, the allowance grows so many times as fast.
    /// </summary>
    private const float NearEdges = 12;

    /// <summary>The strength of the strongest line through each pixel, light or dark.</summary>
    public static PixelPlane In(PixelPlane shade)
    {
        (PixelPlane light, PixelPlane dark) = Lines.Of(shade);
        for (int i = 0; i < light.Length; i += Simd.Width)
        {
            Vector.SquareRoot(Simd.Max(Simd.Load(light.Data, i), Simd.Load(dark.Data, i))).CopyTo(light.Data, i);
        }

        return Blur.Reduced(light, 3.5);
    }

    /// <summary>The severity of each sample of such strengths.</summary>
    public static PolarGrid SeverityOf(PolarGrid grid, Sectors sectors, float contrast)
    {
        PolarGrid twins = sectors.Median(grid), near = twins.Blurred(2), severity = grid.Blank();
        float grain = Quantiles.Estimate(twins.Values, 0.6) + (LeastGrain * contrast) + 1e-9f;
        for (int i = 0; i < grid.Length; i++)
        {
            float usual = Math.Max(twins.Data[i], near.Data[i]), beyondGrain = Math.Max(0, usual - grain);
            float allowed = (OverGrain * grain) + (NearEdges * beyondGrain * usual / grain);
            severity.Data[i] = Math.Max(0, grid.Data[i] - usual) / allowed;
        }

        // A surface that glints all over has many such lines, and none of them is a scratch.
        severity.AsPlane().Rescale(0, 1 / (1 + (3.4f * Quantiles.Estimate(severity.Values, 0.98))));
        return severity;
    }
}
