using SixLabors.ImageSharp.Memory;

namespace NegSymmetry.Imaging;

/// <summary>
/// Memory for decoded pixels. It is reused from one image to the next: fresh pages cost more than decoding into them.
/// </summary>
internal static class PixelMemory
{
    /// <summary>What images in work may hold between them, and so also the most that is kept for reuse.</summary>
    public const long Budget = 1L << 30;

    private const long WorthReleasing = 128L << 20;

    private static int s_grown;

    public static MemoryAllocator Allocator => Pool.Instance;

    public static void Expect(long bytes)
    {
        if (bytes > WorthReleasing)
        {
            Volatile.Write(ref s_grown, 1);
        }
    }

    /// <summary>Gives back what large images have left for reuse. Otherwise the pool shrinks by itself, over minutes.</summary>
    public static void Trim()
    {
        if (Interlocked.Exchange(ref s_grown, 0) == 1)
        {
            Allocator.ReleaseRetainedResources();
        }
    }

    private static class Pool
    {
        public static readonly MemoryAllocator Instance = MemoryAllocator.Create(
            new MemoryAllocatorOptions { MaximumPoolSizeMegabytes = (int)(Budget >> 20), AllocationLimitMegabytes = 2047 });
    }
}
