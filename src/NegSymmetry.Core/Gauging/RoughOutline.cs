using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Gauging;

/// <summary>A part's outline and holes to about a pixel of a small copy, which tells the caliper where to look.</summary>
internal sealed class RoughOutline
{
    /// <summary>The working radius in pixels, at most.</summary>
    private const int WorkingRadius = 256;

    /// <summary>The background is read between these radii, over the part's.</summary>
    private const double BackFrom = 1.03, BackTo = 1.08;

    /// <summary>A wave is teeth if its count times its height, in radii, is this much. A gentler one is runout.</summary>
    private const double LeastSteepness = 0.1;

    /// <summary>Two waves are teeth only from this height, since a slant gives two as well.</summary>
    private const double LeastOfTwo = 0.2;

    /// <summary>1 where the copy shows the part, and 0 where it shows the background.</summary>
    private readonly PixelPlane _material;
    private readonly Complex[] _waves;

    public RoughOutline(GreyPicture picture, Disc part)
    {
        Centre = part.Centre;
        PixelPlane grey = picture.Around(Centre, (BackTo * part.Radius) + 4, part.Radius / WorkingRadius);
        _material = Blur.Gaussian(grey, 0.6);
        Scale = grey.Placement.Scale;
        Background = RemoveBackground(part);

        int rays = Scalar.PowerOfTwoAtLeast(Math.Max(64, 6 * part.Radius / Scale));
        int rings = Scalar.RoundUp(part.Radius / Scale, Simd.MaxWidth);
        var grid = PolarGrid.Sample(_material, new Pose(Centre, (BackFrom * part.Radius) + Scale), rings, rays);
        Step = StepOf(grid);
        _material.Rescale(0, (float)(1 / Step));
        grid.AsPlane().Rescale(0, (float)(1 / Step));
        Radii = [.. Enumerable.Range(0, rays).Select(ray => OutermostOf(grid, ray))];
        _waves = WavesOf(Radii);
    }

    public Point Centre { get; }

    /// <summary>Picture pixels for each of the copy's.</summary>
    public double Scale { get; }

    /// <summary>The level around the part.</summary>
    public double Background { get; }

    /// <summary>The part's level near its rim, less the background's.</summary>
    public double Step { get; }

    /// <summary>The distance of the outline along each of some rays, which start at angle 0.</summary>
    public double[] Radii { get; }

    public double RadiusAt(double angle) =>
        Radii[Scalar.Wrap((int)Math.Round(angle / Scalar.Turn * Radii.Length), Radii.Length)];

    /// <summary>The number of teeth, which is 0 for a round outline.</summary>
    public int ToothCount()
    {
        double reach = Radii.Max();
        (int Count, Complex Wave) best = default;
        for (int count = 2; count <= Math.Min(Group.MostOrder, Radii.Length / 3); count++)
        {
            Complex wave = WaveOf(count);
            bool isTeeth = count == 2 ? wave.Magnitude > LeastOfTwo * reach : count * wave.Magnitude > LeastSteepness * reach;
            best = isTeeth && wave.Magnitude > best.Wave.Magnitude ? (count, wave) : best;
        }

        // A chip or a ragged edge has a little of every wave, and teeth have much of the outline's variance in one.
        double mean = Radii.Average(), variance = Radii.Average(radius => Scalar.Square(radius - mean));
        double height = best.Wave.Magnitude;
        bool isClear = height > 0.15 * Scale && height * height / 2 > 0.1 * variance;
        return isClear ? best.Count : 0;
    }

    /// <summary>The angle of the middle of one of so many teeth.</summary>
    public double FirstTooth(int count) => WaveOf(count).Phase / count;

    /// <summary>The wave of the counts next to a count of teeth, over its own.</summary>
    public double RivalShare(int count) =>
        Math.Max(WaveOf(count - 1).Magnitude, WaveOf(count + 1).Magnitude) / WaveOf(count).Magnitude;

    /// <summary>The circle that the furthest places of the outline lie on.</summary>
    public Disc OuterCircle()
    {
        const int sectors = 16;
        Point FurthestIn(int sector)
        {
            int ray = Enumerable.Range(sector * Radii.Length / sectors, Radii.Length / sectors).OrderBy(i => -Radii[i]).First();
            return Centre.Towards(Scalar.Turn * ray / Radii.Length, Radii[ray]);
        }

        // Few teeth or corners leave some sectors without a tip, and then the first centre stands.
        List<Point> places = [.. Enumerable.Range(0, sectors).Select(FurthestIn)];
        Disc circle = CircleFit.Robust(places).Circle;
        bool fits = places.Count(place => CircleFit.ErrorOf(place, circle) < 1.5 * Scale) > 3 * sectors / 4;
        return fits ? circle with { Radius = circle.Radius + Scale } : new Disc(Centre, Radii.Max());
    }

    /// <summary>The places within the outline where the background shows, each as the disc of its centroid and area.</summary>
    public List<Disc> Holes()
    {
        const int leastArea = 12;
        PixelPlane open = _material.Blank();
        Simd.AddScaled(_material.Values, -1, open.Values);
        Disc DiscOf(List<Run> hole)
        {
            double area = Runs.AreaOf(hole);
            double x = hole.Sum(run => run.Length * (run.Left + run.Right) / 2.0);
            double y = hole.Sum(run => run.Length * (double)run.Row);
            return new Disc(open.Placement.ToPicture(x / area, y / area), Scale * Math.Sqrt(area / Math.PI));
        }

        bool IsAtBorder(Run run) => run.Row == 0 || run.Left == 0 || run.Row == open.Height - 1 || run.Right == open.Width - 1;
        return
        [
            .. from hole in Runs.Above(open, -0.5f)
               where Runs.AreaOf(hole) >= leastArea && !hole.Exists(IsAtBorder)
               let disc = DiscOf(hole)
               where disc.ReachFrom(Centre) < RadiusAt(disc.Centre.From(Centre).Phase)
               select disc,
        ];
    }

    private Complex WaveOf(int count) => _waves[count % _waves.Length];

    /// <summary>The harmonics of the outline's distance, in pixels, by one FFT.</summary>
    private static Complex[] WavesOf(double[] radii)
    {
        using var scratch = Scratch.Open();
        var grid = new ComplexGrid(radii.Length, Simd.MaxWidth);

        // Without the mean, single precision is spent on the waves.
        double mean = radii.Average();
        for (int ray = 0; ray < radii.Length; ray++)
        {
            grid.Data[grid.IndexOf(ray, 0)] = (float)(radii[ray] - mean);
        }

        grid.Transform(inverse: true);
        Complex WaveAt(int index) => 2 * new Complex(grid.Data[index], grid.Data[index + grid.Lanes]) / radii.Length;
        return [.. Enumerable.Range(0, radii.Length).Select(count => WaveAt(grid.IndexOf(count, 0)))];
    }

    /// <summary>The usual level of the outer fifth, where that differs much from the background.</summary>
    private static double StepOf(PolarGrid grid)
    {
        float[] OuterFifth(int fourth) => grid.Ray(4 * fourth).Slice(4 * grid.Rings / 5).ToArray();
        float[] rim = [.. Enumerable.Range(0, grid.Angles / 4).SelectMany(OuterFifth)];
        float low = Quantiles.Estimate(rim, 0.05), high = Quantiles.Estimate(rim, 0.95), furthest = high > -low ? high : low;
        return furthest == 0 ? 1 : Quantiles.Estimate(Array.FindAll(rim, level => level / furthest > 0.5), 0.5);
    }

    private static double OutermostOf(PolarGrid grid, int ray)
    {
        Span<float> material = grid.Ray(ray);
        for (int ring = grid.Rings - 2; ring > 0; ring--)
        {
            // Two samples in a row pass over a speck of dust.
            if (material[ring] > 0.5 && material[ring - 1] > 0.5)
            {
                double beyond = (material[ring] - 0.5) / Math.Max(1e-6, material[ring] - material[ring + 1]);
                return grid.RadiusOf(ring) + (Math.Min(1, beyond) * grid.RingWidth);
            }
        }

        return 0;
    }

    /// <summary>Takes away a plane that is fitted around the part, in two rounds so that a neighbour is left out.</summary>
    /// <returns>Its level at the centre.</returns>
    private double RemoveBackground(Disc part)
    {
        var ring = new Pose(Centre, (BackTo * part.Radius) + 3, (BackFrom * part.Radius) + 2);
        var around = PolarGrid.Sample(_material, ring, Simd.MaxWidth, 64);
        double Cos(int i) => Math.Cos(around.AngleOf(i / around.Rings));
        double Sin(int i) => Math.Sin(around.AngleOf(i / around.Rings));
        double[] plane = [0, 0, Quantiles.Estimate(around.Values, 0.5)];
        double Error(int i) => around.Data[i] - plane[2] - (plane[0] * Cos(i)) - (plane[1] * Sin(i));
        int[] samples = [.. Enumerable.Range(0, around.Length / 4).Select(i => 4 * i)];
        for (int round = 0; round < 2; round++)
        {
            double most = (4 * Quantiles.Median(samples.Select(i => Math.Abs(Error(i))))) + 1e-6;
            var fit = new LeastSquares(3);
            foreach (int i in samples.Where(i => Math.Abs(Error(i)) <= most))
            {
                fit.Add([Cos(i), Sin(i), 1], around.Data[i]);
            }

            plane = fit.Solve(1e-6);
        }

        Point middle = _material.Placement.ToPlane(Centre);
        float perPixel = (float)(Scale / around.RadiusOf(around.Rings / 2));
        float[] across = [.. Enumerable.Range(0, _material.Width).Select(x => (float)(plane[0] * (x - middle.X) * perPixel))];
        float[] ones = [.. across.Select(_ => 1f)];
        for (int y = 0; y < _material.Height; y++)
        {
            Span<float> row = _material.Values.Slice(y * _material.Width, _material.Width);
            Simd.AddScaled(across, -1, row);
            Simd.AddScaled(ones, (float)(-plane[2] - (plane[1] * (middle.Y - y) * perPixel)), row);
        }

        return plane[2];
    }
}
