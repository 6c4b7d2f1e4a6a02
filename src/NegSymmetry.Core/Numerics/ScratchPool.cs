using System.Buffers;

namespace NegSymmetry.Numerics;

/// <summary>
/// The arrays of <see cref="Scratch"/>. The shared pool rounds sizes up to a power of two and keeps arrays for each thread, which
/// is too costly for large ones. Without any reuse, though, gigabytes of them pile up between full collections. So those are held
/// by weak references: any thread may reuse them, and the collector may still free them.
/// </summary>
internal static class ScratchPool
{
    private const int LargestShared = 1 << 21;

    private static readonly List<WeakReference<float[]>> s_large = [];

    /// <summary>An array of at least this length, with any contents.</summary>
    public static float[] Rent(int length) =>
        length <= LargestShared ? ArrayPool<float>.Shared.Rent(length) : TakeBestFit(length) ?? new float[length];

    public static void Return(float[] array)
    {
        if (array.Length <= LargestShared)
        {
            ArrayPool<float>.Shared.Return(array);
            return;
        }

        lock (s_large)
        {
            s_large.Add(new WeakReference<float[]>(array));
        }
    }

    private static float[]? TakeBestFit(int length)
    {
        lock (s_large)
        {
            float[]? best = s_large.Select(TargetOf)
                .OfType<float[]>()
                .Where(array => array.Length >= length)
                .OrderBy(array => array.Length)
                .FirstOrDefault();
            s_large.RemoveAll(entry => TargetOf(entry) is not float[] array || array == best);
            return best;
        }
    }

    private static float[]? TargetOf(WeakReference<float[]> entry) => entry.TryGetTarget(out float[]? array) ? array : null;
}
