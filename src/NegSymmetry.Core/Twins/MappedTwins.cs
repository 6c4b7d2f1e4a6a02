using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Twins;

/// <summary>Reads every channel of an image at some points, which are in the image's pixels.</summary>
internal delegate float[][] ChannelSampler(PointArray points);

/// <summary>
/// The twins that a list of moves gives, read by bilinear interpolation. The moves act on part coordinates, so through the
/// pose's camera view each is an affine or projective map of the image. A twin that the image does not show is left out.
/// </summary>
/// <param name="image">Says which places are observed.</param>
/// <param name="pose">The origin and the view of the moves.</param>
/// <param name="moves">The moves, the identity among them.</param>
internal sealed class MappedTwins(AnalysisImage image, Pose pose, IReadOnlyList<Move> moves) : TwinSet
{
    /// <summary>A larger group gives an even sample of its twins. Of an odd count, the median is one of them.</summary>
    private const int MaxTwins = 15;

    /// <summary>Pixels are taken in batches of about this many, whose twins fit in the processor's cache.</summary>
    public const int BatchSize = 4096;

    public override int Count => moves.Count;

    /// <summary>Whether only the places within the pose's annulus have twins. The others keep their values.</summary>
    private bool IsConfined { get; init; }

    /// <summary>The group, if the moves are only a sample of it.</summary>
    private Group? SampledGroup { get; init; }

    /// <summary>
    /// The twins under all the moves of a point group, or under rotations and mirrors spread evenly among them.
    /// </summary>
    public static MappedTwins Under(AnalysisImage image, PosedGroup symmetry)
    {
        Group group = symmetry.Group;
        int order = group.Order == 0 ? MaxTwins : group.Order, movesPerRotation = group.Axis is null ? 1 : 2;
        int count = Math.Min(MaxTwins, movesPerRotation * order);
        Move MoveAt(int i)
        {
            double rotation = Scalar.Tau * (i * order / count) / order;
            return i % movesPerRotation == 0 ? Move.Rotation(rotation) : Move.Reflection(group.Axis!.Value + (rotation / 2));
        }

        return new MappedTwins(image, symmetry.Pose, [.. Enumerable.Range(0, count).Select(MoveAt)])
        {
            IsConfined = symmetry.IsConfined,
            SampledGroup = group.Size > MaxTwins ? group : null,
        };
    }

    public override PixelPlane[] Consensus(PixelPlane[] planes, Statistic statistic) =>
        Consensus(planes[0].Window, planes.Length, points => points.Sample(planes), statistic);

    /// <summary>The consensus in one window of an image that need not be in memory as planes.</summary>
    public PixelPlane[] Consensus(Window window, int channels, ChannelSampler sample, Statistic statistic)
    {
        PixelPlane[] consensus = [.. Enumerable.Range(0, channels).Select(_ => PixelPlane.Uninitialised(window))];
        var reducer = new TwinReducer(Count, statistic);
        int rowsPerBatch = Math.Max(1, BatchSize / window.Width);
        for (int top = 0; top < window.Height; top += rowsPerBatch)
        {
            image.Cancellation.ThrowIfCancellationRequested();
            using var scratch = Scratch.Open();
            var places = PointArray.PixelsOf(window, top, Math.Min(rowsPerBatch, window.Height - top));
            float[][] levels = sample(places);
            ReplaceByConsensus(levels, places, sample, reducer);
            for (int channel = 0; channel < channels; channel++)
            {
                levels[channel].AsSpan(0, places.Count).CopyTo(consensus[channel].Values.Slice(top * window.Width));
            }
        }

        return consensus;
    }

    /// <summary>
    /// Moves each place to its twin in the fundamental sector. All twins then share one sample of the moves, and so get exactly
    /// one value.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Fold(PointArray places, Group group)
    {
        double axis = group.Axis ?? 0, sector = Scalar.Tau / Math.Max(1, group.Order);
        for (int i = 0; i < places.Count; i++)
        {
            (float x, float y) = (places.X[i], places.Y[i]);
            double angle = group.Order == 0 ? 0 : Math.Atan2(y, x) - axis;
            angle -= sector * Math.Round(angle / sector);
            angle = axis + (group.Axis is null ? angle : Math.Abs(angle));
            double radius = Scalar.Length(x, y);
            (places.X[i], places.Y[i]) = ((float)(radius * Math.Cos(angle)), (float)(radius * Math.Sin(angle)));
        }
    }

    [MethodImpl(Simd.Hot)]
    private void ReplaceByConsensus(float[][] levels, PointArray places, ChannelSampler sample, TwinReducer reducer)
    {
        PointArray onPart = places.ToPart(pose);
        float[] radii = onPart.Lengths();
        (float inner, float outer) = IsConfined ? ((float)pose.InnerRadius, (float)pose.Radius) : (0, float.MaxValue);
        if (Array.FindIndex(radii, 0, places.Count, radius => radius >= inner && radius <= outer) < 0)
        {
            return;
        }

        if (SampledGroup is Group group)
        {
            Fold(onPart, group);
        }

        int stride = Scalar.RoundUp(places.Count, Simd.MaxWidth);
        float[][] twins = Array.ConvertAll(levels, _ => Scratch.Uninitialised(Count * stride));
        for (int twin = 0; twin < Count; twin++)
        {
            using var scratch = Scratch.Open();
            SampleObserved(onPart.Moved(moves[twin]).ToImage(pose), sample, twins, twin * stride);
        }

        float[] consensus = Scratch.Uninitialised(places.Count);
        for (int channel = 0; channel < levels.Length; channel++)
        {
            SampleRun[] runs = [.. Enumerable.Range(0, Count).Select(twin => new SampleRun(twins[channel], twin * stride))];
            reducer.Reduce(runs, places.Count, new SampleRun(consensus, 0));
            for (int i = 0; i < places.Count; i += Simd.Width)
            {
                Vector<float> value = Simd.Load(consensus, i), radius = Simd.Load(radii, i);
                Vector<int> applies = Vector.Equals(value, value)
                    & Vector.GreaterThanOrEqual(radius, new Vector<float>(inner))
                    & Vector.LessThanOrEqual(radius, new Vector<float>(outer));
                Vector.ConditionalSelect(applies, value, Simd.Load(levels[channel], i)).CopyTo(levels[channel], i);
            }
        }
    }

    /// <summary>Writes each channel at some points from an index on, with NaN where the image shows nothing.</summary>
    [MethodImpl(Simd.Hot)]
    private void SampleObserved(PointArray points, ChannelSampler sample, float[][] outputs, int start)
    {
        float[][] channels = sample(points);
        float[] isObserved = image.AreObserved(points, margin: 0);
        var missing = new Vector<float>(float.NaN);
        for (int channel = 0; channel < channels.Length; channel++)
        {
            for (int i = 0; i < points.Count; i += Simd.Width)
            {
                Vector<int> isMissing = Vector.Equals(Simd.Load(isObserved, i), Vector<float>.Zero);
                Vector.ConditionalSelect(isMissing, missing, Simd.Load(channels[channel], i)).CopyTo(outputs[channel], start + i);
            }
        }
    }
}
