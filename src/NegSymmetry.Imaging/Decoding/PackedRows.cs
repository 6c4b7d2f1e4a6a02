using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using SixLabors.ImageSharp.Memory;

namespace NegSymmetry.Imaging;

/// <summary>Decoded pixels, kept as the file packs them and converted a row at a time as the engine asks.</summary>
/// <param name="layout">How they are packed.</param>
/// <param name="width">Pixels in a row.</param>
/// <param name="height">Rows.</param>
/// <param name="row">The bytes of each row; with several planes, the rows of one follow those of another.</param>
/// <param name="owner">Holds the memory.</param>
internal sealed class PackedRows(SampleLayout layout, int width, int height, PackedRows.RowAt row, IDisposable owner)
    : RowSource(width, height, layout.Channels), IDisposable
{
    public delegate Span<byte> RowAt(int y);

    public SampleLayout Layout => layout;

    public override float QuantisationStep => layout switch
    {
        { Number: NumberKind.Float } => 0,
        { Model: ColourModel.Palette } => 1 / 255f,
        _ => (float)(1 / Math.Max(255, layout.White)),
    };

    /// <summary>New rows, filled by a decoder. They are released if it fails.</summary>
    public static PackedRows Filled(SampleLayout layout, int width, int height, Action<PackedRows> fill)
    {
        Buffer2D<byte> buffer = PixelMemory.Allocator.Allocate2D<byte>((int)layout.RowBytes(width), height * layout.Planes);
        var rows = new PackedRows(layout, width, height, buffer.DangerousGetRowSpan, buffer);
        try
        {
            fill(rows);
            return rows;
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    public Span<byte> Row(int y, int plane = 0) => row((plane * Height) + y);

    public override void AddRow(int y, int x, float weight, Span<float> sums)
    {
        if (layout is { Model: ColourModel.Grey or ColourModel.Rgb, ExtraSamples: 0, Planes: 1 })
        {
            layout.AddSamples(Row(y), x * Channels, weight, sums);
            return;
        }

        using var scratch = Scratch.Open();
        int count = sums.Length / Channels, perPlane = layout.Samples / layout.Planes;
        float[] samples = Scratch.Zeros(count * layout.Samples);
        for (int plane = 0; plane < layout.Planes; plane++)
        {
            layout.AddSamples(Row(y, plane), x * perPlane, 1, samples.AsSpan(plane * count, count * perPlane));
        }

        AddColours(samples, perPlane, layout.Planar ? count : 1, weight, sums);
    }

    public void Dispose() => owner.Dispose();

    private void AddColours(float[] samples, int pixelStep, int sampleStep, float weight, Span<float> sums)
    {
        (ColourModel model, AlphaKind alphaKind) = (layout.Model, layout.Alpha);
        int alphaAt = layout.Colours * sampleStep, channels = Channels;
        for (int to = 0, from = 0; to < sums.Length; to += channels, from += pixelStep)
        {
            float red = samples[from], green, blue;
            if (model is ColourModel.Rgb or ColourModel.Cmyk)
            {
                (green, blue) = (samples[from + sampleStep], samples[from + (2 * sampleStep)]);
                if (model == ColourModel.Cmyk)
                {
                    float light = 1 - samples[from + (3 * sampleStep)];
                    (red, green, blue) = ((1 - red) * light, (1 - green) * light, (1 - blue) * light);
                }
            }
            else if (model == ColourModel.Palette)
            {
                int entry = 3 * (int)((red * layout.White) + 0.5);
                (red, green, blue) = (layout.Palette[entry], layout.Palette[entry + 1], layout.Palette[entry + 2]);
            }
            else
            {
                red = green = blue = model == ColourModel.Grey ? red : 1 - red;
            }

            float alpha = alphaKind == AlphaKind.None ? 1 : samples[from + alphaAt];
            float fraction = alphaKind == AlphaKind.Straight ? weight * alpha : weight;
            sums[to] += fraction * red;
            if (channels > 1)
            {
                sums[to + 1] += fraction * green;
                sums[to + 2] += fraction * blue;
            }

            if (channels > 3)
            {
                sums[to + 3] += weight * alpha;
            }
        }
    }
}
