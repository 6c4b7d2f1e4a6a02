using NegSymmetry.Numerics;

namespace NegSymmetry.Tests;

/// <summary>These run alone: the pool belongs to the process, so another test could take an array that was just returned.</summary>
[CollectionDefinition(nameof(ScratchPoolTests), DisableParallelization = true)]
[Collection(nameof(ScratchPoolTests))]
public class ScratchPoolTests
{
    [Fact]
    public void A_large_array_is_reused_after_it_is_returned_and_not_before()
    {
        const int length = 1 << 25;
        float[] first = ScratchPool.Rent(length), second = ScratchPool.Rent(length);
        Assert.NotSame(first, second);

        ScratchPool.Return(first);
        Assert.NotSame(first, ScratchPool.Rent(length + 1));
        Assert.Same(first, ScratchPool.Rent(length));
    }
}
