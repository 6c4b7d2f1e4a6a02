namespace NegSymmetry;

/// <summary>
/// A disc sampled along rays, where a rotation is a shift of the rays and a reflection is their reversal.
/// Row a is the ray at <see cref="StartAngle"/> + a / <see cref="Angles"/> turns; column r is the middle of ring r.
/// </summary>
internal sealed class PolarGrid(Disc disc, int rings, int angles, double startAngle)
{
    /// <summary>The ring count is a multiple of this: two vectors, since the FFT takes real rings in pairs.</summary>
    public const int RingMultiple = 2 * Simd.MaxWidth;

    public float[] Data { get; } = Scratch.Floats(rings * angles);

    public Disc Disc { get; } = disc;

    public int Rings { get; } = rings;

    public int Angles { get; } = angles;

    public double StartAngle { get; } = startAngle;

    public int Length => Rings * Angles;

    /// <summary>The width of a ring, in the picture's pixels.</summary>
    public double RingWidth => (Disc.Radius - Disc.InnerRadius) / Rings;

    public Span<float> Values => Data.AsSpan(0, Length);

    public static PolarGrid Sample(Plane plane, Disc disc, int rings, int angles, double startAngle = 0) =>
        new PolarGrid(disc, rings, angles, startAngle).Fill(plane);

    /// <summary>A grid of zeros as dense as a plane's pixels call for, with a power of two of rays.</summary>
    public static PolarGrid For(Plane plane, Disc disc, double startAngle = 0)
    {
        const double pixelsPerRing = 1.5, pixelsPerRay = 1.7;
        double scale = plane.Placement.Scale;
        int rings = Scalar.RoundUp((disc.Radius - disc.InnerRadius) / scale / pixelsPerRing, RingMultiple);
        return new PolarGrid(disc, rings, Scalar.PowerOfTwoAtLeast(Math.Max(64, Scalar.Turn * disc.Radius / scale / pixelsPerRay)), startAngle);
    }

    public PolarGrid Fill(Plane plane)
    {
        Point centre = plane.Placement.ToPlane(Disc.Centre);
        double first = RadiusOf(0) / plane.Placement.Scale, step = RingWidth / plane.Placement.Scale;
        double cos = Math.Cos(StartAngle), sin = Math.Sin(StartAngle), turnCos = Math.Cos(Scalar.Turn / Angles), turnSin = Math.Sin(Scalar.Turn / Angles);
        for (int a = 0; a < Angles; a++)
        {
            Bilinear.Line(plane, centre.X + (first * cos), centre.Y - (first * sin), step * cos, -step * sin, Ray(a));
            (cos, sin) = ((cos * turnCos) - (sin * turnSin), (sin * turnCos) + (cos * turnSin));
        }

        return this;
    }

    /// <summary>A grid of zeros with the same geometry.</summary>
    public PolarGrid Blank() => new(Disc, Rings, Angles, StartAngle);

    /// <summary>The same samples as a plane with a row for each ray.</summary>
    public Plane AsPlane() => new(Data, Rings, Angles, Placement.Identity);

    public Span<float> Ray(int angle) => Data.AsSpan(angle * Rings, Rings);

    public double RadiusOf(int ring) => Disc.InnerRadius + ((ring + 0.5) * RingWidth);

    public double AngleOf(int ray) => StartAngle + (Scalar.Turn * ray / Angles);

    /// <summary>Each ring's radius over the outer one, which is also its weight by area.</summary>
    public float[] RelativeRadii()
    {
        float[] radii = new float[Rings];
        for (int ring = 0; ring < Rings; ring++)
        {
            radii[ring] = (float)(RadiusOf(ring) / Disc.Radius);
        }

        return radii;
    }
}
