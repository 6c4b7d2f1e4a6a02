using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Samples a plane at places on a part. This is <see cref="Pose.ToPicture(Complex)"/> for a vector of places at a time.
/// </summary>
internal sealed class Projection
{
    private readonly PixelPlane _plane;
    private readonly Point _centre;
    private readonly Complex _right, _up, _lean;
    private readonly float _depthRight, _depthUp;

    /// <param name="plane">The plane.</param>
    /// <param name="pose">The part.</param>
    /// <param name="unit">The place, in pixels, that is given as (1, 0). It turns and scales all the others with it.</param>
    public Projection(PixelPlane plane, Pose pose, Complex unit)
    {
        View view = pose.View;
        Complex up = unit * Complex.ImaginaryOne;
        double scale = plane.Placement.Scale;
        (_plane, _centre) = (plane, plane.Placement.ToPlane(pose.Centre));
        (_right, _up, _lean) = (view.Foreshorten(unit) / scale, view.Foreshorten(up) / scale, view.Lean * unit.Magnitude / scale);
        (_depthRight, _depthUp) = ((float)view.DepthOf(unit), (float)view.DepthOf(up));
    }

    /// <summary>
    /// Samples at some places, with Y upwards. There is a whole number of vectors of them, and they are overwritten.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Sample(float[] xs, float[] ys, Span<float> output)
    {
        Vector<float> centreX = new((float)_centre.X), centreY = new((float)_centre.Y);
        Vector<float> rightX = new((float)_right.Real), rightY = new((float)_right.Imaginary);
        Vector<float> upX = new((float)_up.Real), upY = new((float)_up.Imaginary);
        Vector<float> leanX = new((float)_lean.Real), leanY = new((float)_lean.Imaginary);
        for (int i = 0; i < output.Length; i += Simd.Width)
        {
            Vector<float> u = Simd.Load(xs, i), v = Simd.Load(ys, i), distance = Vector.SquareRoot((u * u) + (v * v));
            Vector<float> shrink = Vector<float>.One / (Vector<float>.One + (u * _depthRight) + (v * _depthUp));
            (centreX + (((u * rightX) + (v * upX)) * shrink) + (distance * leanX)).CopyTo(xs, i);
            (centreY - (((u * rightY) + (v * upY)) * shrink) - (distance * leanY)).CopyTo(ys, i);
        }

        Bilinear.At(_plane, xs, ys, output);
    }
}
