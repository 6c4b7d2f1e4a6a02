using System.Text;

namespace NegSymmetry.Imaging;

/// <summary>Buffered reading of a seekable stream, where running off its end means a damaged image.</summary>
internal sealed class ByteReader(Stream stream)
{
    private readonly byte[] _buffer = new byte[1 << 14];
    private long _start;
    private int _count;

    public Stream Stream => stream;

    public long Length { get; } = stream.Length;

    public long Position { get; set; }

    public byte Byte() => Take(1)[0];

    public uint BigEndian(int size)
    {
        uint value = 0;
        for (int i = 0; i < size; i++)
        {
            value = (value << 8) | Byte();
        }

        return value;
    }

    public uint LittleEndian(int size)
    {
        uint value = 0;
        for (int i = 0; i < size; i++)
        {
            value |= (uint)Byte() << (8 * i);
        }

        return value;
    }

    /// <summary>Bytes as characters of the same number.</summary>
    public string Text(int length)
    {
        var text = new StringBuilder(length);
        while (text.Length < length)
        {
            text.Append((char)Byte());
        }

        return text.ToString();
    }

    public void Skip(long count) =>
        Position = count >= 0 && count <= Length - Position ? Position + count : throw Faults.EndsEarly();

    public void Fill(Span<byte> target)
    {
        while (!target.IsEmpty)
        {
            ReadOnlySpan<byte> part = Take(target.Length);
            part.CopyTo(target);
            target = target.Slice(part.Length);
        }
    }

    public byte[] Bytes(long count)
    {
        byte[] bytes = new byte[count <= Length - Position ? count : throw Faults.EndsEarly()];
        Fill(bytes);
        return bytes;
    }

    /// <summary>Moves past the next byte of this value, or to the end. Returns whether there was one.</summary>
    public bool SkipPast(byte value)
    {
        int found = -1;
        while (found < 0 && Position < Length)
        {
            ReadOnlySpan<byte> part = Take(_buffer.Length);
            found = part.IndexOf(value);
            Position -= found < 0 ? 0 : part.Length - found - 1;
        }

        return found >= 0;
    }

    /// <summary>The next bytes: at least one, and at most the count. They are valid until the next read.</summary>
    public ReadOnlySpan<byte> Take(long count)
    {
        if (Position < _start || Position >= _start + _count)
        {
            _start = stream.Position = Position < Length ? Position : throw Faults.EndsEarly();
            _count = stream.Read(_buffer, 0, _buffer.Length) is > 0 and int read ? read : throw Faults.EndsEarly();
        }

        int offset = (int)(Position - _start), size = (int)Math.Min(count, _count - offset);
        Position += size;
        return _buffer.AsSpan(offset, size);
    }
}
