using BenchmarkDotNet.Attributes;
using NegSymmetry.Samples;

namespace NegSymmetry.Benchmarks;

/// <summary>Finding and inspecting a weave with a period of 14 pixels, from a small frame to that of a line-scan camera.</summary>
[MemoryDiagnoser]
public class Patterns
{
    private Picture? _picture;

    [Params("448 x 448", "4000 x 3000", "2000 x 20000")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Draw()
    {
        int[] sides = Array.ConvertAll(Size.Split(" x "), int.Parse);
        _picture = Picture.FromGrey(Tiling.Weave(sides[0], sides[1], period: 14), sides[0], sides[1]);
    }

    [GlobalCleanup]
    public void Release() => _picture?.Dispose();

    [Benchmark]
    public PatternFinding Find() => Symmetry.FindPattern(_picture!);

    [Benchmark]
    public InspectionFinding Inspect() => Symmetry.Inspect(_picture!, new InspectionOptions { Repeating = true });
}
