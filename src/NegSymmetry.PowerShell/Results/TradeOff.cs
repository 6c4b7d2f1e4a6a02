using System.Collections.ObjectModel;

namespace NegSymmetry.PowerShell;

/// <summary>What one limit makes of the parts of a proof.</summary>
/// <param name="MaxDeviation">The limit.</param>
/// <param name="GoodPassed">How many good parts pass under it.</param>
/// <param name="BadFailed">How many bad ones fail.</param>
public sealed record TradeOff(double MaxDeviation, int GoodPassed, int BadFailed)
{
    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{MaxDeviation}:{GoodPassed}:{BadFailed}");
}

/// <summary>Limits from the tightest up. As text they read 0.5:38:34;1:40:21.</summary>
public sealed class TradeOffList : ReadOnlyCollection<TradeOff>
{
    /// <summary>The limit in use, and each other one that no limit betters on both counts.</summary>
    /// <param name="good">The least limit under which each good part passes.</param>
    /// <param name="bad">The same for each bad one.</param>
    /// <param name="inUse">The limit of the proof.</param>
    internal TradeOffList(IReadOnlyList<double> good, IReadOnlyList<double> bad, double inUse)
        : base([.. Compute(good, bad, inUse)])
    {
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join(";", this);

    private static IEnumerable<TradeOff> Compute(IReadOnlyList<double> good, IReadOnlyList<double> bad, double inUse)
    {
        TradeOff At(double limit) => new(limit, good.Count(each => each <= limit), bad.Count(each => each > limit));
        return good.Where(min => min <= InspectionOptions.LargestDeviation)
            .Select(min => At(Math.Ceiling(1000 * min) / 1000))
            .GroupBy(each => each.BadFailed, (_, same) => same.OrderBy(each => each.MaxDeviation).Last())
            .Append(At(inUse))
            .Distinct()
            .OrderBy(each => each.MaxDeviation);
    }
}
