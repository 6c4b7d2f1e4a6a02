using System.Buffers.Binary;
using System.Text;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// Reads the numbers of a model. A checksum does not show who wrote a file, so each number is held to its range as well.
/// </summary>
internal sealed class ModelReader(ArraySegment<byte> content)
{
    /// <summary>How many bytes have been read.</summary>
    public int Position { get; private set; }

    public int Integer(int min, int max) =>
        (int)Checked(BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int))), min, max);

    public double Number(double min, double max) =>
        Checked(BitConverter.Int64BitsToDouble(BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(double)))), min, max);

    public unsafe void Floats(Span<float> values, double min, double max)
    {
        for (int i = 0; i < values.Length; i++)
        {
            int bits = BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(float)));
            values[i] = (float)Checked(*(float*)&bits, min, max);
        }
    }

    /// <inheritdoc cref="ModelWriter.Levels"/>
    public float[] Levels(int count, double min, double max)
    {
        double low = Number(min, max), step = (Number(low, max) - low) / ushort.MaxValue;
        ReadOnlySpan<byte> steps = Take(count * sizeof(ushort));
        float[] values = new float[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = (float)(low + (step * BinaryPrimitives.ReadUInt16LittleEndian(steps.Slice(i * sizeof(ushort)))));
        }

        return values;
    }

    /// <summary>Reads levels into a plane. They are on the scale of an exposure of 1.</summary>
    public PixelPlane Fill(PixelPlane plane)
    {
        Levels(plane.Length, -1e6, 1e6).CopyTo(plane.Values);
        return plane;
    }

    /// <inheritdoc cref="ModelWriter.Features"/>
    public float[] Features(Cells cells)
    {
        float[] features = Scratch.Unpooled(cells.Count * Covariance.Stride);
        for (int feature = 0; feature < Models.Features.Count; feature++)
        {
            float[] values = Levels(cells.Count, -1e4, 1e4);
            for (int cell = 0; cell < cells.Count; cell++)
            {
                features[(cell * Covariance.Stride) + feature] = values[cell];
            }
        }

        return features;
    }

    public string Text() => Encoding.UTF8.GetString(Take(Integer(0, ushort.MaxValue)).ToArray());

    public List<T> List<T>(int min, int max, Func<ModelReader, T> read) =>
        [.. Enumerable.Range(0, Integer(min, max)).Select(_ => read(this))];

    public void RequireEnd()
    {
        if (Position != content.Count)
        {
            throw ModelEnvelope.Damaged("it goes on after its end");
        }
    }

    private static double Checked(double value, double min, double max) =>
        value >= min && value <= max ? value : throw ModelEnvelope.Damaged("it holds a number that is out of range");

    private ReadOnlySpan<byte> Take(int length)
    {
        if (length > content.Count - Position)
        {
            throw ModelEnvelope.Damaged("it ends early");
        }

        Position += length;
        return content.AsSpan(Position - length, length);
    }
}
