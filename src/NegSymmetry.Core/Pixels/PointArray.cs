using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Points as a structure of arrays in scratch memory, so that they are transformed and sampled a vector at a time. They are in
/// image pixels, or after <see cref="ToPart"/> in part coordinates.
/// </summary>
internal sealed class PointArray(int count)
{
    public int Count { get; } = count;

    public float[] X { get; } = Scratch.Uninitialised(count);

    public float[] Y { get; } = Scratch.Uninitialised(count);

    public Point this[int index]
    {
        get => new(X[index], Y[index]);
        set => (X[index], Y[index]) = ((float)value.X, (float)value.Y);
    }

    public static PointArray From(Point[] points)
    {
        var array = new PointArray(points.Length);
        for (int i = 0; i < points.Length; i++)
        {
            array[i] = points[i];
        }

        return array;
    }

    /// <summary>The centres of the pixels in some rows of a window, row by row.</summary>
    [MethodImpl(Simd.Hot)]
    public static PointArray PixelsOf(Window window, int top, int rows)
    {
        var points = new PointArray(rows * window.Width);
        for (int x = 0; x < window.Width; x++)
        {
            points.X[x] = (float)window.Mapping.ToImage(x, 0).X;
        }

        for (int row = 0; row < rows; row++)
        {
            Array.Copy(points.X, 0, points.X, row * window.Width, window.Width);
            points.Y.AsSpan(row * window.Width, window.Width).Fill((float)window.Mapping.ToImage(0, top + row).Y);
        }

        return points;
    }

    /// <inheritdoc cref="Move.Apply(Complex)"/>
    public PointArray Moved(Move move) => Affine(move.ApplyLinear(1), move.ApplyLinear(Complex.ImaginaryOne), move.Translation);

    /// <inheritdoc cref="Pose.ToImage(Complex)"/>
    public PointArray ToImage(Pose pose)
    {
        if (pose.View.IsFrontal)
        {
            return Affine(1, -Complex.ImaginaryOne, new Complex(pose.Centre.X, pose.Centre.Y));
        }

        PointArray points = Affine(1, Complex.ImaginaryOne, 0);
        new PoseProjector(PixelMapping.Identity, pose, 1).Project(points.X, points.Y, Count);
        return points;
    }

    /// <inheritdoc cref="Pose.ToPart"/>
    public PointArray ToPart(Pose pose)
    {
        PointArray offsets = Affine(1, -Complex.ImaginaryOne, new Complex(-pose.Centre.X, pose.Centre.Y));
        if (!pose.View.IsFrontal)
        {
            offsets.Unproject(pose.View);
        }

        return offsets;
    }

    /// <summary>Each point's distance from the origin.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] Lengths()
    {
        float[] lengths = Scratch.Uninitialised(Count);
        for (int i = 0; i < Count; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(X, i), y = Simd.Load(Y, i);
            Vector.SquareRoot((x * x) + (y * y)).CopyTo(lengths, i);
        }

        return lengths;
    }

    /// <summary>The bilinear samples of planes that share one window.</summary>
    public float[][] Sample(PixelPlane[] planes)
    {
        float[][] samples = Array.ConvertAll(planes, _ => Scratch.Uninitialised(Count));
        using var scratch = Scratch.Open();
        (double left, double top, double scale) = planes[0].Mapping;
        PointArray inPlane = Affine(1 / scale, Complex.ImaginaryOne / scale, new Complex(-left / scale, -top / scale));
        Bilinear.Sample(planes, inPlane, samples);
        return samples;
    }

    /// <summary>Maps each (x, y) to x · ofX + y · ofY + offset.</summary>
    [MethodImpl(Simd.Hot)]
    private PointArray Affine(Complex ofX, Complex ofY, Complex offset)
    {
        var mapped = new PointArray(Count);
        Vector<float> xx = new((float)ofX.Real), xy = new((float)ofY.Real), x0 = new((float)offset.Real);
        Vector<float> yx = new((float)ofX.Imaginary), yy = new((float)ofY.Imaginary), y0 = new((float)offset.Imaginary);
        for (int i = 0; i < Count; i += Simd.Width)
        {
            Vector<float> x = Simd.Load(X, i), y = Simd.Load(Y, i);
            ((x * xx) + (y * xy) + x0).CopyTo(mapped.X, i);
            ((x * yx) + (y * yy) + y0).CopyTo(mapped.Y, i);
        }

        return mapped;
    }

    /// <summary><see cref="CameraView.Unproject"/>, vectorised and in place.</summary>
    [MethodImpl(Simd.Hot)]
    private void Unproject(CameraView view)
    {
        float gain = (float)(1 / (1 - view.Stretch.Magnitude));
        (float a, float b) = ((float)view.Stretch.Real, (float)view.Stretch.Imaginary);
        (float depthX, float depthY) = ((float)view.Perspective.Real, (float)view.Perspective.Imaginary);
        (float parallaxX, float parallaxY) = ((float)view.Parallax.Real, (float)view.Parallax.Imaginary);
        var leastDivisor = new Vector<float>((float)CameraView.LeastDivisor);
        for (int i = 0, rounds = view.UnprojectRounds; i < Count; i += Simd.Width)
        {
            Vector<float> x = Vector<float>.Zero, y = x;
            for (int round = 0; round < rounds; round++)
            {
                Vector<float> radius = Vector.SquareRoot((x * x) + (y * y));
                Vector<float> u = Simd.Load(X, i) - (parallaxX * radius), v = Simd.Load(Y, i) - (parallaxY * radius);
                (x, y) = (gain * (u - (a * u) - (b * v)), gain * (v - (b * u) + (a * v)));
                Vector<float> scale = Vector<float>.One / Simd.Max(Vector<float>.One - (depthX * x) - (depthY * y), leastDivisor);
                (x, y) = (x * scale, y * scale);
            }

            x.CopyTo(X, i);
            y.CopyTo(Y, i);
        }
    }
}
