using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Twins;

namespace NegSymmetry.Inspection;

/// <summary>
/// A quadratic polynomial warp of a whole disc, fitted by Gauss-Newton to align its twins. It models a slightly slanted camera,
/// or a part that is out of true. Everything is in radii of the disc, with Y upwards.
/// </summary>
internal sealed class QuadraticWarp
{
    /// <summary>
    /// An edge is a step of this fraction of the contrast. It is also the scale of the Cauchy weights, which down-weight defects.
    /// </summary>
    private const double WarpOutlier = 0.1;

    /// <summary>The blur of the first fit, in radii.</summary>
    private const double CoarseDetail = 0.025;

    private const int Terms = 6, MaxSteps = 6, MaxSamples = 20_000;

    private readonly double[] _x = new double[Terms], _y = new double[Terms];

    /// <summary>
    /// The root mean square displacement of the part's edges along their normals, apart from a translation, in radii.
    /// </summary>
    public double Size { get; private set; }

    /// <summary>How far the edges still lie from their twins once it is taken out, as a root mean square in radii.</summary>
    public double Residual { get; private set; }

    /// <summary>The warp that aligns a part's twins, fitted from coarse to fine.</summary>
    /// <param name="luma">The grey levels around the part.</param>
    /// <param name="disc">The part.</param>
    /// <param name="group">The symmetry that it should have.</param>
    /// <param name="mayShift">Whether the centre may move.</param>
    /// <param name="mask">1 where the pixels are masked, if any are.</param>
    public static QuadraticWarp Fit(PixelPlane luma, Pose disc, Group group, bool mayShift, PixelPlane? mask = null)
    {
        var warp = new QuadraticWarp();
        double fine = luma.Mapping.Scale, coarse = Math.Max(2 * fine, CoarseDetail * disc.Radius);
        foreach ((PixelPlane plane, double detail) in new[] { (Blur.Reduced(luma, coarse / fine), coarse), (luma, fine) })
        {
            var twins = new RayTwins(disc, group, 1.5 * detail);
            for (int step = 0; step < MaxSteps; step++)
            {
                if (warp.Iterate(plane, mask, twins, mayShift) * disc.Radius <= 0.1 * detail)
                {
                    break;
                }
            }
        }

        return warp;
    }

    /// <summary>Where in the image a point of the undistorted disc lies.</summary>
    public Point ToImage(Pose disc, double angle, double radius)
    {
        (double x1, double x2) = Along(_x, angle);
        (double y1, double y2) = Along(_y, angle);
        double r = radius / disc.Radius;
        var position =
            new Complex(_x[0] + (r * (Math.Cos(angle) + x1 + (r * x2))), _y[0] + (r * (Math.Sin(angle) + y1 + (r * y2))));
        return disc.ToImage(disc.Radius * position);
    }

    /// <summary>Places near the rim, and where it moves each of them.</summary>
    public (Point From, Point To)[] Strain(Pose pose) =>
    [
        .. from i in Enumerable.Range(0, 60)
           let angle = Scalar.Tau * i / 60
           select ((pose with { View = default }).ToImage(angle, 0.9 * pose.Radius), ToImage(pose, angle, 0.9 * pose.Radius)),
    ];

    /// <summary>
    /// Moves places of the undistorted disc to where they are seen, in place. Those beyond the rim or within the inner radius
    /// are first reflected into the ring between, so that no filter carries in what is not to be judged.
    /// </summary>
    /// <param name="xs">The first coordinates.</param>
    /// <param name="ys">The second coordinates.</param>
    /// <param name="unit">The place, in radii, that is given as (1, 0).</param>
    /// <param name="inner">The inner radius, in radii.</param>
    [MethodImpl(Simd.Hot)]
    public void Displace(float[] xs, float[] ys, Complex unit, double inner)
    {
        Complex back = 1 / unit;
        (float cos, float sin) = ((float)unit.Real, (float)unit.Imaginary);
        Vector<float> one = Vector<float>.One, min = new((float)inner);
        for (int i = 0; i < xs.Length; i += Simd.Width)
        {
            Vector<float> u = Simd.Load(xs, i), v = Simd.Load(ys, i);
            Vector<float> x = (cos * u) - (sin * v), y = (sin * u) + (cos * v);
            Vector<float> radius = Vector.SquareRoot((x * x) + (y * y)) + new Vector<float>(1e-9f);
            Vector<float> reflected = Simd.Max(min, one - Vector.Abs(one - min - Vector.Abs(radius - min)));
            (x, y) = (x * reflected / radius, y * reflected / radius);
            (x, y) = (x + At(_x, x, y), y + At(_y, x, y));
            (((float)back.Real * x) - ((float)back.Imaginary * y)).CopyTo(xs, i);
            (((float)back.Imaginary * x) + ((float)back.Real * y)).CopyTo(ys, i);
        }
    }

    /// <summary>Fills a grid with the undistorted disc.</summary>
    public PolarGrid Sample(PixelPlane plane, PolarGrid grid)
    {
        float[] radii = grid.RelativeRadii(), squares = Array.ConvertAll(radii, radius => radius * radius);
        float[] xs = new float[grid.Rings], ys = new float[grid.Rings];
        var projection = new PoseProjector(plane.Mapping, grid.Pose, grid.Pose.Radius);
        for (int ray = 0; ray < grid.Angles; ray++)
        {
            double angle = grid.AngleOf(ray);
            (double x1, double x2) = Along(_x, angle);
            (double y1, double y2) = Along(_y, angle);
            xs.AsSpan().Fill((float)_x[0]);
            ys.AsSpan().Fill((float)_y[0]);
            Simd.AddScaled(radii, (float)(Math.Cos(angle) + x1), xs);
            Simd.AddScaled(radii, (float)(Math.Sin(angle) + y1), ys);
            Simd.AddScaled(squares, (float)x2, xs);
            Simd.AddScaled(squares, (float)y2, ys);
            projection.Sample(plane, xs, ys, grid.Ray(ray));
        }

        return grid;
    }

    /// <summary>
    /// One Gauss-Newton step that brings the edges of a plane onto those of its template. Returns its size in radii.
    /// </summary>
    private double Iterate(PixelPlane plane, PixelPlane? mask, RayTwins twins, bool mayShift)
    {
        using var scratch = Scratch.Open();
        PolarGrid grid = Sample(plane, twins.NewGrid());
        FlatField.Correct(grid, twins.Consensus(grid, Statistic.Mean), 1);
        PolarGrid template = twins.Consensus(grid, Statistic.Median);
        (float darkest, float lightest) = template.AsPlane().Range();
        if (mask is not null)
        {
            ImageMask.AsNaN(grid.AsPlane(), Sample(mask, twins.NewGrid()).AsPlane()).Values.CopyTo(grid.Data);
            template = twins.Consensus(grid, Statistic.Median);
        }

        double outlier = (WarpOutlier * (lightest - darkest)) + 1e-9;
        double perRing = grid.Pose.Radius / grid.RingWidth / 2;
        double perRay = grid.Angles / Scalar.Tau / 2;
        var fit = new LeastSquares(2 * Terms);
        Span<double> terms = stackalloc double[2 * Terms];
        float[] t = template.Data;
        double residuals = 0, gradients = 1e-20;
        int rings = grid.Rings, stride = Math.Max(1, grid.Length / MaxSamples) | 1;
        for (int ray = 0, ring = 1; ray < grid.Angles; ray++, ring = 1 + ((ring + 1) % stride))
        {
            double cos = Math.Cos(grid.AngleOf(ray)), sin = Math.Sin(grid.AngleOf(ray));
            int before = Scalar.Wrap(ray - 1, grid.Angles) * rings, after = (ray + 1) % grid.Angles * rings;
            for (; ring < rings - 1; ring += stride)
            {
                int i = (ray * rings) + ring;
                float contrast = Math.Abs(t[i + 1] - t[i - 1]) + Math.Abs(t[after + ring] - t[before + ring]);
                if (contrast < outlier || float.IsNaN(contrast + grid.Data[i]))
                {
                    // Only edges constrain the warp. Shading and noise would bias it.
                    continue;
                }

                double r = grid.RadiusOf(ring) / grid.Pose.Radius, x = r * cos, y = r * sin, residual = t[i] - grid.Data[i];
                double outwards = (t[i + 1] - t[i - 1]) * perRing, around = (t[after + ring] - t[before + ring]) * perRay / r;
                for (int axis = 0; axis < 2; axis++)
                {
                    double slope = axis == 0 ? (outwards * cos) - (around * sin) : (outwards * sin) + (around * cos);
                    Span<double> row = terms.Slice(axis * Terms);
                    (row[0], row[1], row[2]) = (slope, slope * x, slope * y);
                    (row[3], row[4], row[5]) = (slope * x * x, slope * x * y, slope * y * y);
                }

                double weight = r / (1 + Scalar.Square(residual / outlier));
                fit.Add(terms, residual, weight);
                residuals += weight * residual * residual;
                gradients += weight * ((outwards * outwards) + (around * around));
            }
        }

        double[] step = fit.Solve(2e-3);
        for (int i = mayShift ? 0 : 1; i < Terms; i++)
        {
            _x[i] += step[i];
            _y[i] += step[Terms + i];
        }

        (Size, Residual) = (fit.RootMeanSquareOf([.. _x, .. _y], 0, Terms), Math.Sqrt(residuals / gradients));
        return fit.RootMeanSquareOf(step, 0, Terms) + (mayShift ? Scalar.Length(step[0], step[Terms]) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> At(double[] c, Vector<float> x, Vector<float> y) => new Vector<float>((float)c[0])
        + (x * (new Vector<float>((float)c[1]) + ((float)c[3] * x) + ((float)c[4] * y)))
        + (y * (new Vector<float>((float)c[2]) + ((float)c[5] * y)));

    /// <summary>The linear and the square coefficient of the radius, along one ray.</summary>
    private static (double Linear, double Square) Along(double[] c, double angle)
    {
        double cos = Math.Cos(angle), sin = Math.Sin(angle);
        return ((c[1] * cos) + (c[2] * sin), (c[3] * cos * cos) + (c[4] * cos * sin) + (c[5] * sin * sin));
    }
}
