namespace NegSymmetry;

/// <summary>Reduces stored pixels to planes: down the rows first, where whole vectors apply, then across.</summary>
internal static class Reducer
{
    /// <summary>A window of a plane, at its own scale or a coarser one.</summary>
    public static Plane Reduce(Plane plane, Window window, CancellationToken cancellation = default)
    {
        Point origin = plane.Placement.ToPlane(new Point(window.Placement.X, window.Placement.Y));
        double step = window.Placement.Scale / plane.Placement.Scale;
        KernelMap columns = new(origin.X, step, window.Width, plane.Width), rows = new(origin.Y, step, window.Height, plane.Height);
        return Reduce(plane, columns, rows, [ChannelMix.Luma], window.Placement, cancellation)[0];
    }

    public static Plane[] Reduce(
        RowSource source, KernelMap columns, KernelMap rows, IReadOnlyList<ChannelMix> mixes, Placement placement, CancellationToken cancellation)
    {
        var planes = new Plane[mixes.Count];
        for (int i = 0; i < planes.Length; i++)
        {
            planes[i] = new Plane(columns.Count, rows.Count, placement);
        }

        using var scratch = Scratch.Open();
        Span<float> sums = Scratch.Floats(columns.Span * source.Channels).AsSpan(0, columns.Span * source.Channels);
        Span<float> mixed = source.Channels == 1 ? sums : Scratch.Floats(columns.Span).AsSpan(0, columns.Span);
        for (int y = 0; y < rows.Count; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            sums.Clear();
            for (int tap = 0; tap < rows.Taps; tap++)
            {
                if (rows.Weights[(y * rows.Taps) + tap] is > 0 and float weight)
                {
                    source.AddRow(rows.Starts[y] + tap, columns.First, weight, sums);
                }
            }

            for (int i = 0; i < planes.Length; i++)
            {
                mixes[i].Apply(sums, source.Channels, mixed);
                Across(mixed, columns, planes[i].Data.AsSpan(y * columns.Count, columns.Count));
            }
        }

        return planes;
    }

    private static unsafe void Across(ReadOnlySpan<float> row, KernelMap columns, Span<float> output)
    {
        if (columns.IsCopy)
        {
            row.CopyTo(output);
            return;
        }

        int taps = columns.Taps, first = columns.First;
        int[] starts = columns.Starts;
        fixed (float* values = row, weights = columns.Weights)
        {
            for (int x = 0; x < output.Length; x++)
            {
                float* value = values + (starts[x] - first), weight = weights + (x * taps);
                float sum = 0;
                for (int tap = 0; tap < taps; tap++)
                {
                    sum += value[tap] * weight[tap];
                }

                output[x] = sum;
            }
        }
    }
}
