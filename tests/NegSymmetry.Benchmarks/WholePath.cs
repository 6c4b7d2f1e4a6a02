using BenchmarkDotNet.Attributes;
using NegSymmetry.Imaging;
using NegSymmetry.Samples;

namespace NegSymmetry.Benchmarks;

/// <summary>From a file to a result on one thread, beside the floor: decoding the same file and doing nothing else.</summary>
[MemoryDiagnoser]
public class WholePath
{
    private string _path = "";

    [Params("256 px", "256 px, no symmetry", "12 MP", "120 MP")]
    public string Image { get; set; } = "";

    [GlobalSetup]
    public void Draw()
    {
        bool small = Image.StartsWith("256", StringComparison.Ordinal);
        _path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + (small ? ".png" : ".jpg"));
        Shot shot = small ? Sets.Kaleidoscopes(1, 21).First(each => Image == "256 px" ? each.Order == 5 : each is { Order: 1, Mirror: false }).Shot : Sets.Photograph(Image == "12 MP" ? 12 : 120);
        shot.Save(_path);
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public int Decode() => With(picture => picture.Width);

    [Benchmark]
    public SymmetryFinding Paper() => With(picture => Symmetry.Find(picture, new SymmetryOptions { Method = SymmetryMethod.Paper }));

    [Benchmark]
    public SymmetryFinding Refined() => With(picture => Symmetry.Find(picture));

    [Benchmark]
    public InspectionFinding Inspect() => With(picture => Symmetry.Inspect(picture, new InspectionOptions { Order = 5 }));

    [Benchmark]
    public DimensionFinding Measure() => With(picture => Symmetry.Measure(picture));

    private T With<T>(Func<Picture, T> analyse)
    {
        using Picture picture = ImageReader.Read(_path);
        return analyse(picture);
    }
}
