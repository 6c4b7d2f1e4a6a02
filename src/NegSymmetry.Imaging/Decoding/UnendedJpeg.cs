namespace NegSymmetry.Imaging;

/// <summary>
/// Decodes a JPEG that lacks its end marker, if no pixel is missing. It is decoded twice, with different bytes after its last.
/// The decoder reads those only if it runs out of the file's own, and the two images then differ.
/// </summary>
internal static class UnendedJpeg
{
    /// <summary>Coded data may end in so many zeros. More are space that was reserved, and not filled.</summary>
    private const int MaxZeros = 2;

    private const int PaddingLength = 4096;

    /// <param name="file">The file, which is added to.</param>
    /// <param name="decode">Decodes a whole one.</param>
    public static (PackedRows Rows, int Orientation) Decode(MemoryStream file, Func<Stream, (PackedRows, int)> decode)
    {
        byte[] bytes = file.GetBuffer();
        int end = Array.FindLastIndex(bytes, (int)file.Length - 1, value => value != 0) + 1;

        // A last byte of 0xFF is half of the marker, unless its stuffed zero follows.
        end = bytes[end - 1] == 0xFF ? (end == file.Length ? end - 1 : end + 1)
            : file.Length - end <= MaxZeros ? (int)file.Length
            : end;
        (PackedRows Rows, int Orientation) EndingIn(Func<int, int> padding)
        {
            file.SetLength(file.Position = end);
            file.Write([.. Enumerable.Range(0, PaddingLength).Select(i => (byte)padding(i)), 0xFF, 0xD9], 0, PaddingLength + 2);
            return decode(file);
        }

        using PackedRows other = EndingIn(i => 0x80 | (i * 37 % 127)).Rows;
        (PackedRows rows, int orientation) = EndingIn(_ => 0);
        if (Enumerable.Range(0, rows.Height).All(y => rows.Row(y).SequenceEqual(other.Row(y))))
        {
            return (rows, orientation);
        }

        rows.Dispose();
        throw Faults.EndsEarly();
    }
}
