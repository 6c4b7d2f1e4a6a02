using System.Text;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>Writes the numbers of a model, little-endian. <see cref="ModelReader"/> reads them.</summary>
internal sealed class ModelWriter
{
    private readonly List<byte> _bytes = [];

    public void Integers(params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            Append(value, sizeof(int));
        }
    }

    public void Numbers(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            Append(BitConverter.DoubleToInt64Bits(value), sizeof(double));
        }
    }

    public unsafe void Floats(ReadOnlySpan<float> values)
    {
        foreach (float value in values)
        {
            Append(*(int*)&value, sizeof(float));
        }
    }

    /// <summary>Values to 16 bits: the lowest and the highest, and then the step of each between them.</summary>
    public void Levels(ReadOnlySpan<float> values)
    {
        (float low, float high) = new PixelPlane(values.ToArray(), values.Length, 1, PixelMapping.Identity).Range();
        Numbers(low, high);
        foreach (float value in values)
        {
            long step = high > low ? (long)Math.Round(ushort.MaxValue * (value - (double)low) / ((double)high - low)) : 0;
            Append(step, sizeof(ushort));
        }
    }

    /// <summary>The levels of the first feature of every cell, then those of the second, and so on.</summary>
    public void Features(float[] features, Cells cells)
    {
        for (int feature = 0; feature < Models.Features.Count; feature++)
        {
            Levels(cells.FeatureOf(features, feature).Values);
        }
    }

    /// <summary>For each, the count of its bytes in UTF-8, and then those.</summary>
    public void Texts(params ReadOnlySpan<string> texts)
    {
        foreach (string text in texts)
        {
            List(Encoding.UTF8.GetBytes(text), _bytes.Add);
        }
    }

    /// <summary>The count, and then each item.</summary>
    public void List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Integers(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public byte[] ToArray() => [.. _bytes];

    private void Append(long value, int length)
    {
        for (int i = 0; i < length; i++)
        {
            _bytes.Add((byte)(value >> (8 * i)));
        }
    }
}
