using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// A linear map from a pixel to one number: weights for its premultiplied colour, and the level behind transparency.
/// </summary>
internal readonly record struct ChannelMix(float Red, float Green, float Blue, float Backdrop = 0)
{
    /// <summary>Brightness, with the weights of ITU-R BT.601.</summary>
    public static ChannelMix Luma => new(0.299f, 0.587f, 0.114f);

    public static ChannelMix RedAgainstGreen => new(0.5f, -0.5f, 0);

    public static ChannelMix BlueAgainstYellow => new(-0.25f, -0.25f, 0.5f);

    /// <summary>The red, green and blue that have this brightness and these two colour differences.</summary>
    public static (double Red, double Green, double Blue) ChannelsOf(double luma, double redGreen, double blueYellow)
    {
        double yellow = luma - ((Luma.Red - Luma.Green) * redGreen) - (2 * Luma.Blue * blueYellow);
        return (yellow + redGreen, yellow - redGreen, yellow + (2 * blueYellow));
    }

    /// <summary>Mixes interleaved samples into one value per pixel. A single channel is copied.</summary>
    [MethodImpl(Simd.Hot)]
    public unsafe void Apply(ReadOnlySpan<float> samples, int channels, Span<float> output)
    {
        if (channels == 1)
        {
            samples.CopyTo(output);
            return;
        }

        float red = Red, green = Green, blue = Blue, backdrop = Backdrop;
        fixed (float* start = samples, to = output)
        {
            float* pixel = start;
            int x = 0;
#if NET
            // In three vectors of eight pixels, each lane holds each channel once. Blends gather a channel, and a permute sorts
            // it.
            for (; Avx2.IsSupported && channels == 3 && x + 8 <= output.Length; x += 8, pixel += 24)
            {
                Vector256<float> a =
                    Avx.LoadVector256(pixel), b = Avx.LoadVector256(pixel + 8), c = Avx.LoadVector256(pixel + 16);
                Vector256<float> reds = Avx.Blend(Avx.Blend(a, b, 0b1001_0010), c, 0b0010_0100);
                Vector256<float> greens = Avx.Blend(Avx.Blend(a, b, 0b0010_0100), c, 0b0100_1001);
                Vector256<float> blues = Avx.Blend(Avx.Blend(a, b, 0b0100_1001), c, 0b1001_0010);
                reds = red * Avx2.PermuteVar8x32(reds, Vector256.Create(0, 3, 6, 1, 4, 7, 2, 5));
                greens = green * Avx2.PermuteVar8x32(greens, Vector256.Create(1, 4, 7, 2, 5, 0, 3, 6));
                blues = blue * Avx2.PermuteVar8x32(blues, Vector256.Create(2, 5, 0, 3, 6, 1, 4, 7));
                Avx.Store(to + x, reds + greens + blues);
            }
#endif
            for (; channels == 3 && x < output.Length; x++, pixel += 3)
            {
                output[x] = (red * pixel[0]) + (green * pixel[1]) + (blue * pixel[2]);
            }

            for (; channels == 4 && x < output.Length; x++, pixel += 4)
            {
                output[x] = (red * pixel[0]) + (green * pixel[1]) + (blue * pixel[2]) + (backdrop * (1 - pixel[3]));
            }
        }
    }
}
