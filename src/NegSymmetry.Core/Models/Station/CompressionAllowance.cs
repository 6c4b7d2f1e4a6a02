namespace NegSymmetry.Models;

/// <summary>
/// How much wider the limits must be for a JPEG that is coarser than the good images were. Other images keep the learnt limits,
/// so a line that saves without loss loses nothing by it.
/// </summary>
/// <param name="LearntStep">The largest <see cref="Picture.CompressionStep"/> among the good images.</param>
/// <param name="OfMaps">The factor for each map that needs one, at its full size.</param>
/// <param name="OfDimensions">The same for the deviation of the dimensions.</param>
internal sealed record CompressionAllowance(double LearntStep, IReadOnlyDictionary<MapKind, double> OfMaps, double OfDimensions)
{
    /// <summary>The factors have their full size from this step on, which is that of a quality of about 60.</summary>
    private const double FullStep = 10;

    public static CompressionAllowance None { get; } = new(0, new Dictionary<MapKind, double>(), 1);

    /// <summary>The model with the limits for an image of some step.</summary>
    public PartModel Apply(PartModel model, double step)
    {
        double fraction =
            step > LearntStep ? Math.Sqrt(Math.Min(1, (step - LearntStep) / Math.Max(1, FullStep - LearntStep))) : 0;
        double FactorOf(MapKind kind) => OfMaps.TryGetValue(kind, out double factor) ? Math.Pow(factor, fraction) : 1;
        Tolerance Widened(Tolerance tolerance)
        {
            double middle = (tolerance.Least + tolerance.Most) / 2 ?? 0;
            double leeway = (tolerance.Most - middle) * Math.Pow(OfDimensions, fraction / 2);
            return tolerance with { Least = tolerance.Least is null ? null : middle - leeway, Most = middle + leeway };
        }

        var limits = model.Thresholds.Limits.ToDictionary(each => each.Key, each => each.Value * FactorOf(each.Key));
        return fraction == 0 ? model : model with
        {
            Thresholds = model.Thresholds with { Limits = limits },
            Tolerances = [.. model.Tolerances.Select(Widened)],
        };
    }
}
