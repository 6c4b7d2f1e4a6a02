using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// Maps part coordinates to the pixels of a plane. This is <see cref="Pose.ToImage(Complex)"/>, vectorised.
/// </summary>
internal sealed class PoseProjector
{
    private readonly Point _centre;
    private readonly Complex _right, _up, _parallax;
    private readonly float _depthRight, _depthUp;

    /// <param name="mapping">That of the plane.</param>
    /// <param name="pose">The part.</param>
    /// <param name="unit">The place, in pixels, that is given as (1, 0). It rotates and scales all the others with it.</param>
    public PoseProjector(PixelMapping mapping, Pose pose, Complex unit)
    {
        CameraView view = pose.View;
        Complex up = unit * Complex.ImaginaryOne;
        double scale = mapping.Scale;
        _centre = mapping.ToPlane(pose.Centre);
        (_right, _up, _parallax) =
            (view.Foreshorten(unit) / scale, view.Foreshorten(up) / scale, view.Parallax * unit.Magnitude / scale);
        (_depthRight, _depthUp) = ((float)view.DepthOf(unit), (float)view.DepthOf(up));
    }

    /// <summary>Samples the plane at some places, which are overwritten.</summary>
    public void Sample(PixelPlane plane, float[] xs, float[] ys, Span<float> output)
    {
        Project(xs, ys, output.Length);
        Bilinear.Sample(plane, xs, ys, output);
    }

    /// <summary>Maps whole vectors of places, whose Y runs upwards, in place.</summary>
    [MethodImpl(Simd.Hot)]
    public void Project(float[] xs, float[] ys, int count)
    {
        Vector<float> centreX = new((float)_centre.X), centreY = new((float)_centre.Y);
        Vector<float> rightX = new((float)_right.Real), rightY = new((float)_right.Imaginary);
        Vector<float> upX = new((float)_up.Real), upY = new((float)_up.Imaginary);
        Vector<float> parallaxX = new((float)_parallax.Real), parallaxY = new((float)_parallax.Imaginary);
        for (int i = 0; i < count; i += Simd.Width)
        {
            Vector<float> u = Simd.Load(xs, i), v = Simd.Load(ys, i), distance = Vector.SquareRoot((u * u) + (v * v));
            Vector<float> shrink = Vector<float>.One / (Vector<float>.One + (u * _depthRight) + (v * _depthUp));
            (centreX + (((u * rightX) + (v * upX)) * shrink) + (distance * parallaxX)).CopyTo(xs, i);
            (centreY - (((u * rightY) + (v * upY)) * shrink) - (distance * parallaxY)).CopyTo(ys, i);
        }
    }
}
