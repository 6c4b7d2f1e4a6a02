using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>Turns a pixel into one number: weights for its premultiplied colour, and the level behind transparency.</summary>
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
        fixed (float* start = samples)
        {
            float* pixel = start;
            for (int x = 0; channels == 3 && x < output.Length; x++, pixel += 3)
            {
                output[x] = (red * pixel[0]) + (green * pixel[1]) + (blue * pixel[2]);
            }

            for (int x = 0; channels == 4 && x < output.Length; x++, pixel += 4)
            {
                output[x] = (red * pixel[0]) + (green * pixel[1]) + (blue * pixel[2]) + (backdrop * (1 - pixel[3]));
            }
        }
    }
}
