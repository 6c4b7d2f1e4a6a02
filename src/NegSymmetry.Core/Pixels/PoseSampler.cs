using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Samples a plane at part coordinates, through a pose's camera view. This is the pose's own mapping, vectorised.
/// </summary>
internal sealed class PoseSampler
{
    private readonly PixelPlane _plane;
    private readonly Point _centre;
    private readonly Complex _right, _up, _parallax;
    private readonly float _depthRight, _depthUp;

    /// <param name="plane">The plane.</param>
    /// <param name="pose">The part.</param>
    /// <param name="unit">The place, in pixels, that is given as (1, 0). It turns and scales all the others with it.</param>
    public PoseSampler(PixelPlane plane, Pose pose, Complex unit)
    {
        CameraView view = pose.View;
        Complex up = unit * Complex.ImaginaryOne;
        double scale = plane.Mapping.Scale;
        (_plane, _centre) = (plane, plane.Mapping.ToPlane(pose.Centre));
        (_right, _up, _parallax) =
            (view.Foreshorten(unit) / scale, view.Foreshorten(up) / scale, view.Parallax * unit.Magnitude / scale);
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
        Vector<float> parallaxX = new((float)_parallax.Real), parallaxY = new((float)_parallax.Imaginary);
        for (int i = 0; i < output.Length; i += Simd.Width)
        {
            Vector<float> u = Simd.Load(xs, i), v = Simd.Load(ys, i), distance = Vector.SquareRoot((u * u) + (v * v));
            Vector<float> shrink = Vector<float>.One / (Vector<float>.One + (u * _depthRight) + (v * _depthUp));
            (centreX + (((u * rightX) + (v * upX)) * shrink) + (distance * parallaxX)).CopyTo(xs, i);
            (centreY - (((u * rightY) + (v * upY)) * shrink) - (distance * parallaxY)).CopyTo(ys, i);
        }

        Bilinear.Sample(_plane, xs, ys, output);
    }
}
