using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Simulates JPEG loss: 4:2:0 chroma subsampling, and quantisation of each block's DCT. The steps rise with the frequency about
/// as those of the standard tables do.
/// </summary>
internal sealed class JpegSimulation : RowSource
{
    private const int Block = 8;

    /// <summary>
    /// At quality 50, the first step and its rise for each frequency, of the brightness and of the colour, and the largest step.
    /// </summary>
    private const float LumaStep = 14, LumaRise = 6, ChromaStep = 15, ChromaRise = 18, MaxStep = 100;

    private static readonly float[] Cosines =
    [
        .. from frequency in Enumerable.Range(0, Block)
           from at in Enumerable.Range(0, Block)
           select (float)(Math.Sqrt((frequency == 0 ? 1.0 : 2.0) / Block) * Math.Cos(Math.PI * frequency * (at + 0.5) / Block)),
    ];

    private readonly PixelPlane[] _planes;

    /// <param name="picture">The image. The new planes are scratch memory.</param>
    /// <param name="coarseness">Multiplies the steps.</param>
    /// <param name="cancellation">Stops the work.</param>
    public JpegSimulation(Picture picture, float coarseness, CancellationToken cancellation)
        : base(picture.Width, picture.Height, Math.Min(3, picture.Source.Channels))
    {
        ChannelMix[] mixes = [ChannelMix.Luma, new(-0.1687f, -0.3313f, 0.5f), new(0.5f, -0.4187f, -0.0813f)];
        var all = new Window(PixelMapping.Identity, Width, Height);
        _planes = picture.Reduce(all, [.. mixes.Take(Channels)], cancellation);
        float level = coarseness * Math.Max(1, _planes[0].Range().High) / byte.MaxValue;
        Quantise(_planes[0], level, LumaStep, LumaRise);
        for (int plane = 1; plane < Channels; plane++)
        {
            Quantise(_planes[plane] = Downsampler.Halve(_planes[plane]), level, ChromaStep, ChromaRise);
        }
    }

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        if (Channels == 1)
        {
            _planes[0].AddRow(y, x, weight, sums);
            return;
        }

        int row = Math.Min(y / 2, _planes[1].Height - 1);
        for (int i = 0; i < sums.Length; i += Channels, x++)
        {
            int column = Math.Min(x / 2, _planes[1].Width - 1);
            (float luma, float blue, float red) = (_planes[0][x, y], _planes[1][column, row], _planes[2][column, row]);
            sums[i] += weight * (luma + (1.402f * red));
            sums[i + 1] += weight * (luma - (0.3441f * blue) - (0.7141f * red));
            sums[i + 2] += weight * (luma + (1.772f * blue));
        }
    }

    private static void Quantise(PixelPlane plane, float level, float first, float rise)
    {
        float[] block = new float[Block * Block], half = new float[Block * Block];
        for (int top = 0; top + Block <= plane.Height; top += Block)
        {
            for (int left = 0; left + Block <= plane.Width; left += Block)
            {
                for (int row = 0; row < Block; row++)
                {
                    plane.Row(top + row).Slice(left, Block).CopyTo(block.AsSpan(row * Block));
                }

                Transform(block, half, inverse: false);
                Transform(half, block, inverse: false);
                for (int i = 0; i < block.Length; i++)
                {
                    float step = level * Math.Min(MaxStep, first + (rise * ((i % Block) + (i / Block))));
                    block[i] = step * (float)Math.Round(block[i] / step);
                }

                Transform(block, half, inverse: true);
                Transform(half, block, inverse: true);
                for (int row = 0; row < Block; row++)
                {
                    block.AsSpan(row * Block, Block).CopyTo(plane.Row(top + row).Slice(left));
                }
            }
        }
    }

    /// <summary>Transforms each row into a column, so that two calls transform a block both ways.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Transform(float[] from, float[] to, bool inverse)
    {
        for (int i = 0; i < to.Length; i++)
        {
            (int row, int output, float sum) = (i % Block, i / Block, 0);
            for (int input = 0; input < Block; input++)
            {
                sum += from[(row * Block) + input] * Cosines[inverse ? (input * Block) + output : (output * Block) + input];
            }

            to[i] = sum;
        }
    }
}
