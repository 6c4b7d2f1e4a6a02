using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using NegSymmetry.Geometry;
using NegSymmetry.Imaging;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Samples;

namespace NegSymmetry.Benchmarks;

/// <summary>The kernels on one picture of 256 pixels, beside decoding it.</summary>
public class Kernels
{
    private const int Rings = 96, Angles = 512;

    private static readonly Pose Frame = new(new Point(127.5, 127.5), 128);

    private readonly string _path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".png");
    private readonly Shot _shot = Sets.Kaleidoscopes(1, 5).Last().Shot;
    private readonly PixelPlane _plane;
    private readonly PolarGrid _grid;
    private readonly NegentropyCurves _curves;

    public Kernels()
    {
        _plane = new PixelPlane(256, 256, PixelMapping.Identity);
        _shot.Pixels().CopyTo(_plane.Data, 0);
        _grid = PolarGrid.Sample(_plane, Frame, Rings, Angles);
        _curves = new NegentropyCurves(_plane, Frame, default);
    }

    [GlobalSetup]
    public void Save() => _shot.Save(_path);

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public int Decode()
    {
        using Picture picture = ImageReader.Read(_path);
        return picture.Width;
    }

    [Benchmark]
    public float LocalContrast()
    {
        using var scratch = Scratch.Open();
        return ContrastNormalisation.Compute(_plane, 8, 0).Noise;
    }

    [Benchmark]
    public float PolarSampling() => _grid.Fill(_plane).Data[0];

    [Benchmark]
    public double ReflectionalCurve() => CurveTracer.Reflectional(_curves, 1, 0.05).Baseline;

    [Benchmark]
    public float RingFft()
    {
        using var scratch = Scratch.Open();
        var pairs = new ComplexGrid(Angles, Rings / 2);
        _grid.Values.CopyTo(pairs.Data);
        pairs.Transform();
        return pairs.Data[0];
    }

    /// <summary>The same transforms by a library that runs on .NET Framework too: the reason for having our own.</summary>
    [Benchmark]
    public float RingFftByMathNet()
    {
        var pair = new Complex32[Angles];
        for (int ring = 0; ring < Rings / 2; ring++)
        {
            for (int ray = 0; ray < Angles; ray++)
            {
                pair[ray] = new Complex32(_grid.Data[(ray * Rings) + ring], _grid.Data[(ray * Rings) + ring + (Rings / 2)]);
            }

            Fourier.Forward(pair, FourierOptions.NoScaling);
        }

        return pair[0].Real;
    }
}
