using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;

namespace NegSymmetry.Twins;

/// <summary>How twins are combined into their consensus.</summary>
internal enum Statistic
{
    Mean,

    /// <summary>A defect in a minority of the twins does not move it.</summary>
    Median,

    /// <summary>The lower of the two middle twins in place of their mean, so that it is always one of the twins.</summary>
    LowerMedian,
}

/// <summary>A run of samples within an array.</summary>
internal readonly record struct SampleRun(float[] Data, int Start);

/// <summary>
/// Combines parallel runs of samples element by element, a vector at a time. A sample of NaN was not observed and is left out;
/// where none was observed, the result is NaN.
/// </summary>
internal sealed class TwinReducer(int count, Statistic statistic)
{
    private readonly Vector<float>[] _values = new Vector<float>[count];
    private readonly (int Low, int High)[] _network = statistic == Statistic.Mean ? [] : SortingNetwork.Build(count);

    /// <summary>Writes whole vectors, so the output needs room after its length.</summary>
    [MethodImpl(Simd.Hot)]
    public void Reduce(SampleRun[] twins, int length, SampleRun output)
    {
        var weight = new Vector<float>(1f / count);
        for (int i = 0; i < length; i += Simd.Width)
        {
            Vector<float> mean = Vector<float>.Zero;
            for (int twin = 0; twin < twins.Length; twin++)
            {
                _values[twin] = Simd.Load(twins[twin].Data, twins[twin].Start + i);
                mean = Simd.MultiplyAdd(_values[twin], weight, mean);
            }

            Vector<float> result = !Vector.EqualsAll(mean, mean) ? OfObserved()
                : statistic == Statistic.Mean ? mean
                : MedianOfAll();
            result.CopyTo(output.Data, output.Start + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> MedianOfAll()
    {
        Vector<float> median = SortingNetwork.Median(_values, _network);
        return statistic == Statistic.Median ? median : _values[(count - 1) / 2];
    }

    /// <summary>Missing samples are sorted to the end as infinity, and each lane takes the middle of its own count.</summary>
    [MethodImpl(Simd.Hot)]
    private Vector<float> OfObserved()
    {
        Vector<float> observed = Vector<float>.Zero, sum = Vector<float>.Zero;
        for (int twin = 0; twin < count; twin++)
        {
            Vector<int> isObserved = Vector.Equals(_values[twin], _values[twin]);
            observed += Vector.ConditionalSelect(isObserved, Vector<float>.One, Vector<float>.Zero);
            sum += Vector.ConditionalSelect(isObserved, _values[twin], Vector<float>.Zero);
            _values[twin] = Vector.ConditionalSelect(isObserved, _values[twin], new Vector<float>(float.PositiveInfinity));
        }

        if (statistic == Statistic.Mean)
        {
            return sum / observed;
        }

        SortingNetwork.Sort(_values, _network);
        Vector<float> lower = new(float.NaN), upper = lower;
        for (int rank = 0; rank <= count / 2; rank++)
        {
            lower = Vector.ConditionalSelect(Vector.GreaterThan(observed, new Vector<float>(2 * rank)), _values[rank], lower);
            upper = Vector.ConditionalSelect(Vector.LessThan(observed, new Vector<float>(2 * rank)), upper, _values[rank]);
        }

        return statistic == Statistic.Median ? (lower + upper) * 0.5f : lower;
    }
}
