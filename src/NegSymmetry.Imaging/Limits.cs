using static System.FormattableString;

namespace NegSymmetry.Imaging;

/// <summary>The largest input that is read at all.</summary>
internal static class Limits
{
    public const long MaxPixels = 200_000_000, LongestSide = 100_000, MaxBytes = 2_000_000_000;

    public static void CheckSize(long width, long height)
    {
        if (width < 1 || height < 1)
        {
            throw Faults.Damaged(Invariant($"its header gives a size of {width} x {height} pixels"));
        }

        if (Math.Max(width, height) > LongestSide || width * height > MaxPixels)
        {
            string limits = Invariant($"the limits are {MaxPixels / 1_000_000} megapixels and {LongestSide} pixels a side");
            throw new PictureException(
                PictureFault.ImageTooLarge, Invariant($"The image is {width} x {height} pixels; {limits}."));
        }
    }

    /// <summary>For pixels that are held as they are stored, where many or deep samples add up.</summary>
    public static void CheckBytes(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new PictureException(
                PictureFault.ImageTooLarge,
                Invariant($"The image's samples take {bytes / 1e9:F1} GB; the limit is {MaxBytes / 1e9} GB."));
        }
    }

    public static void CheckStream(long bytes)
    {
        if (bytes > MaxBytes / 2)
        {
            throw new PictureException(
                PictureFault.ImageTooLarge, Invariant($"The stream is longer than {MaxBytes / 2e9} GB; save it to a file."));
        }
    }
}
