using System.Globalization;
using System.Security.Cryptography;

namespace NegSymmetry.Numerics;

/// <summary>SHA-256, by which files are checked and told apart.</summary>
internal static class Digest
{
    public const int Length = 32;

    /// <summary>Of the first so many bytes.</summary>
    public static byte[] Compute(byte[] bytes, int count)
    {
        using var stream = new MemoryStream(bytes, 0, count);
        return Compute(stream);
    }

    /// <summary>Of the rest of a stream.</summary>
    public static byte[] Compute(Stream stream)
    {
        using var hash = SHA256.Create();
        return hash.ComputeHash(stream);
    }

    /// <summary>
    /// The first 16 hexadecimal digits after a letter. The letter keeps a spreadsheet from taking them for a number.
    /// </summary>
    public static string Name(char letter, ReadOnlySpan<byte> digest) =>
        letter + string.Concat(digest.Slice(0, 8).ToArray().Select(value => value.ToString("x2", CultureInfo.InvariantCulture)));
}
