using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Samples the stored channels of an image at full resolution, without a copy of the whole in floats. It converts only the
/// bounding box of the points that are asked for. Beyond the frame lies the median of its border, so that an object which touches
/// the frame leaves no streaks.
/// </summary>
internal sealed class StoredSampler
{
    /// <summary>Points whose bounding box holds more pixels than this are split in two, as in a k-d tree.</summary>
    private const int MaxWindowArea = 1 << 15;

    private readonly AnalysisImage _image;
    private readonly float[] _outside;

    public StoredSampler(AnalysisImage image)
    {
        using var scratch = Scratch.Open();
        (int width, int height) = (image.Width, image.Height);
        PixelPlane[] Read(int x, int y, int columns, int rows) => image.ReadStoredChannels(new(new(x, y, 1), columns, rows));
        PixelPlane[][] sides =
            [Read(0, 0, width, 1), Read(0, height - 1, width, 1), Read(0, 0, 1, height), Read(width - 1, 0, 1, height)];
        float MedianOf(int channel) => Quantiles.Median(sides.SelectMany(side => side[channel].Values.ToArray()).ToArray());
        (_image, _outside) = (image, [.. Enumerable.Range(0, sides[0].Length).Select(MedianOf)]);
    }

    /// <inheritdoc cref="RowSource.Channels"/>
    public int Channels => _outside.Length;

    /// <summary>The bilinear samples of each channel, as in <see cref="AnalysisImage.ReadStoredChannels"/>.</summary>
    public float[][] Sample(PointArray points)
    {
        Window window = BoundsOf(points);
        float[][] samples = Array.ConvertAll(_outside, _ => Scratch.Uninitialised(points.Count));
        using var scratch = Scratch.Open();
        if ((long)window.Width * window.Height > MaxWindowArea)
        {
            SampleHalves(points, window, samples);
            return samples;
        }

        float[][] read = points.Sample(Read(window));
        for (int channel = 0; channel < Channels; channel++)
        {
            Array.Copy(read[channel], samples[channel], points.Count);
        }

        return samples;
    }

    private PixelPlane[] Read(Window window)
    {
        PixelPlane[] channels = _image.ReadStoredChannels(window);
        Point first = window.Mapping.ToImage(0, 0), last = window.Mapping.ToImage(window.Width - 1, window.Height - 1);
        bool crossesFrame = Math.Min(_image.DistanceToFrame(first), _image.DistanceToFrame(last)) < 0;
        for (int channel = 0; crossesFrame && channel < Channels; channel++)
        {
            Backdrop.Extend(channels[channel], _outside[channel], _image.Frame);
        }

        return channels;
    }

    private void SampleHalves(PointArray points, Window bounds, float[][] samples)
    {
        Point middle = bounds.Mapping.ToImage(bounds.Width / 2.0, bounds.Height / 2.0);
        bool IsFirstHalf(int i) => bounds.Width > bounds.Height ? points.X[i] < middle.X : points.Y[i] < middle.Y;
        foreach (List<int> indices in Enumerable.Range(0, points.Count).GroupBy(IsFirstHalf, (_, half) => half.ToList()))
        {
            var half = new PointArray(indices.Count);
            for (int i = 0; i < indices.Count; i++)
            {
                half[i] = points[indices[i]];
            }

            float[][] read = Sample(half);
            for (int channel = 0; channel < Channels; channel++)
            {
                for (int i = 0; i < indices.Count; i++)
                {
                    samples[channel][indices[i]] = read[channel][i];
                }
            }
        }
    }

    /// <summary>The whole pixels around some points, up to one pixel beyond the frame.</summary>
    [MethodImpl(Simd.Hot)]
    private Window BoundsOf(PointArray points)
    {
        (int First, int Count) Span(float[] coordinates, int length)
        {
            (float low, float high) = new PixelPlane(coordinates, points.Count, 1, PixelMapping.Identity).Range();
            int first = (int)Math.Floor(Scalar.Clamp(low, -1, length));
            return (first, (int)Math.Floor(Scalar.Clamp(high, -1, length)) + 2 - first);
        }

        ((int left, int width), (int top, int height)) = (Span(points.X, _image.Width), Span(points.Y, _image.Height));
        return new Window(new PixelMapping(left, top, 1), width, height);
    }
}
