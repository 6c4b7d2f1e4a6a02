using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Maps levels to the range 0 to 1 of a screen, so that what an image holds can be seen.</summary>
internal static class ToneCurve
{
    /// <summary>An image has great range if all but a hundredth of it lies in this lowest fraction of its levels.</summary>
    private const float DarkFraction = 0.1f;

    /// <summary>
    /// Changes planes in place. What is faint, or beyond the range, is stretched. A deep image of great range, such as a
    /// diffraction pattern, gets an asinh scale (Lupton et al. 2004): linear about its background, and logarithmic above.
    /// </summary>
    /// <param name="channels">Planes on the scale of their file.</param>
    /// <param name="quantisationStep">The step between two stored levels, or 0 for floating point.</param>
    public static void Apply(PixelPlane[] channels, float quantisationStep)
    {
        float low = channels.Min(plane => plane.Range().Low), high = channels.Max(plane => plane.Range().High);
        float Quantile(double fraction) => channels.Max(plane => Quantiles.Estimate(plane.Values, fraction)) - low;
        if (high - low <= 16 * quantisationStep)
        {
            return;
        }

        if (quantisationStep < 1f / 256 && Quantile(0.99) < DarkFraction * (high - low))
        {
            float knee = Math.Max(3 * Quantile(0.5), 1e-3f * (high - low));
            foreach (PixelPlane plane in channels)
            {
                for (int i = 0; i < plane.Length; i++)
                {
                    plane.Data[i] = (float)(Scalar.Asinh((plane.Data[i] - low) / knee) / Scalar.Asinh((high - low) / knee));
                }
            }
        }
        else if (high - low < 0.25 || low < -0.05 || high > 1.05)
        {
            Array.ForEach(channels, plane => plane.Rescale(low, 1 / (high - low)));
        }
    }
}
