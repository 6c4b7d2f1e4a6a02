using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Polar;

/// <summary>
/// A polar resampling of a pose, in which a rotation is a cyclic shift of the rows and a reflection is their reversal. Row a is
/// the ray at <see cref="StartAngle"/> + a / <see cref="Angles"/> turns; column r is the middle of ring r.
/// </summary>
internal sealed class PolarGrid(Pose pose, int rings, int angles, double startAngle, float[]? data = null)
{
    /// <summary>The ring count is a multiple of this: two vectors, since the FFT takes real rings in pairs.</summary>
    public const int RingMultiple = 2 * Simd.MaxWidth;

    public float[] Data { get => Scratch.Checked(field); } = data ?? Scratch.Zeros(rings * angles);

    public Pose Pose { get; } = pose;

    public int Rings { get; } = rings;

    public int Angles { get; } = angles;

    public double StartAngle { get; } = startAngle;

    public int Length => Rings * Angles;

    /// <summary>The width of a ring, in the image's pixels.</summary>
    public double RingWidth => (Pose.Radius - Pose.InnerRadius) / Rings;

    public Span<float> Values => Data.AsSpan(0, Length);

    public static PolarGrid Sample(PixelPlane plane, Pose pose, int rings, int angles, double startAngle = 0) =>
        new PolarGrid(pose, rings, angles, startAngle, Scratch.Uninitialised(rings * angles)).Fill(plane);

    /// <summary>Samples a plane as densely as its pixels call for, with a power of two of rays.</summary>
    public static PolarGrid Sample(PixelPlane plane, Pose pose, double startAngle = 0)
    {
        const double pixelsPerRing = 1.5, pixelsPerRay = 1.7;
        double scale = plane.Mapping.Scale;
        int rings = Scalar.RoundUp((pose.Radius - pose.InnerRadius) / scale / pixelsPerRing, RingMultiple);
        int rays = Scalar.PowerOfTwoAtLeast(Math.Max(64, Scalar.Tau * pose.Radius / scale / pixelsPerRay));
        return Sample(plane, pose, rings, rays, startAngle);
    }

    /// <summary>Samples a plane. This is <see cref="CameraView.Project"/> for a vector of rings at a time.</summary>
    [MethodImpl(Simd.Hot)]
    public PolarGrid Fill(PixelPlane plane)
    {
        Point centre = plane.Mapping.ToPlane(Pose.Centre);
        double size = Pose.Radius / plane.Mapping.Scale;
        CameraView view = Pose.View;
        Complex along = size / (1 + view.Stretch.Magnitude), across = along * view.Stretch, parallax = size * view.Parallax;
        Vector<float> centreX = new((float)centre.X), centreY = new((float)centre.Y);
        Vector<float> parallaxX = new((float)parallax.Real), parallaxY = new((float)-parallax.Imaginary);

        float[] radii = RelativeRadii(), xs = new float[Rings], ys = new float[Rings];
        Complex direction = Complex.FromPolarCoordinates(1, StartAngle);
        Complex step = Complex.FromPolarCoordinates(1, Scalar.Tau / Angles);
        for (int ray = 0; ray < Angles; ray++, direction *= step)
        {
            Complex seen = (along * direction) + (across * Complex.Conjugate(direction));
            Vector<float> seenX = new((float)seen.Real), seenY = new((float)-seen.Imaginary);
            var depth = new Vector<float>((float)(Pose.Radius * view.DepthOf(direction)));
            for (int ring = 0; ring < Rings; ring += Simd.Width)
            {
                Vector<float> radius = Simd.Load(radii, ring);
                Vector<float> shrunk = radius / (Vector<float>.One + (depth * radius));
                (centreX + (shrunk * seenX) + (radius * parallaxX)).CopyTo(xs, ring);
                (centreY + (shrunk * seenY) + (radius * parallaxY)).CopyTo(ys, ring);
            }

            Bilinear.Sample(plane, xs, ys, Ray(ray));
        }

        return this;
    }

    /// <summary>A grid of zeros with the same geometry.</summary>
    public PolarGrid ZerosLike() => new(Pose, Rings, Angles, StartAngle);

    public PolarGrid Copy()
    {
        PolarGrid copy = ZerosLike();
        Values.CopyTo(copy.Values);
        return copy;
    }

    /// <summary>A grid in which each sample is the mean of its ring.</summary>
    public PolarGrid RingMeans()
    {
        PolarGrid means = ZerosLike();
        float[] profile = RadialProfile();
        for (int ray = 0; ray < Angles; ray++)
        {
            profile.CopyTo(means.Ray(ray));
        }

        return means;
    }

    /// <summary>The mean of each ring.</summary>
    public float[] RadialProfile()
    {
        float[] means = new float[Rings];
        for (int ray = 0; ray < Angles; ray++)
        {
            Simd.AddScaled(Ray(ray), 1f / Angles, means);
        }

        return means;
    }

    /// <summary>The mean by area.</summary>
    public double Mean()
    {
        float[] radii = RelativeRadii(), sums = RadialProfile();
        double total = 0, area = 0;
        for (int ring = 0; ring < Rings; ring++)
        {
            total += sums[ring] * radii[ring];
            area += radii[ring];
        }

        return total / area;
    }

    /// <summary>The sum of the products with a grid of the same size, weighted by area.</summary>
    [MethodImpl(Simd.Hot)]
    public double Dot(PolarGrid other)
    {
        float[] radii = RelativeRadii();
        Vector<float> sum = Vector<float>.Zero;
        for (int start = 0; start < Length; start += Rings)
        {
            for (int ring = 0; ring < Rings; ring += Simd.Width)
            {
                sum += Simd.Load(radii, ring) * Simd.Load(Data, start + ring) * Simd.Load(other.Data, start + ring);
            }
        }

        return Simd.Sum(sum);
    }

    /// <summary>The radial and tangential gradients, per outer radius.</summary>
    public (PolarGrid Outwards, PolarGrid Around) Gradients()
    {
        PolarGrid outwards = ZerosLike(), around = ZerosLike();
        for (int ray = 0; ray < Angles; ray++)
        {
            Span<float> before = Ray(Scalar.Wrap(ray - 1, Angles)), here = Ray(ray), after = Ray((ray + 1) % Angles);
            for (int ring = 1; ring < Rings - 1; ring++)
            {
                double arc = RadiusOf(ring) * Scalar.Tau / Angles;
                outwards.Data[(ray * Rings) + ring] = (float)((here[ring + 1] - here[ring - 1]) * Pose.Radius / (2 * RingWidth));
                around.Data[(ray * Rings) + ring] = (float)((after[ring] - before[ring]) * Pose.Radius / (2 * arc));
            }
        }

        return (outwards, around);
    }

    /// <summary>A Gaussian blur with a sigma in rings and rays, which wraps around in angle.</summary>
    public PolarGrid Blurred(double sigma)
    {
        PolarGrid result = ZerosLike();
        using var scratch = Scratch.Open();
        int margin = (int)Math.Ceiling(3 * sigma);
        var unrolled = new PixelPlane(Rings, Angles + (2 * margin), PixelMapping.Identity);
        for (int row = 0; row < unrolled.Height; row++)
        {
            Ray(Scalar.Wrap(row - margin, Angles)).CopyTo(unrolled.Values.Slice(row * Rings));
        }

        Blur.Gaussian(unrolled, sigma).Values.Slice(margin * Rings, Length).CopyTo(result.Values);
        return result;
    }

    /// <summary>The same samples as a plane with a row for each ray.</summary>
    public PixelPlane AsPlane() => new(Data, Rings, Angles, PixelMapping.Identity);

    public Span<float> Ray(int angle) => Data.AsSpan(angle * Rings, Rings);

    public double RadiusOf(int ring) => Pose.InnerRadius + ((ring + 0.5) * RingWidth);

    public double AngleOf(int ray) => StartAngle + (Scalar.Tau * ray / Angles);

    /// <summary>Each ring's radius over the outer one, which is also its weight by area.</summary>
    public float[] RelativeRadii()
    {
        float[] radii = new float[Rings];
        for (int ring = 0; ring < Rings; ring++)
        {
            radii[ring] = (float)(RadiusOf(ring) / Pose.Radius);
        }

        return radii;
    }
}
