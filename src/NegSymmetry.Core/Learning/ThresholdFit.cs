using NegSymmetry.Models;

namespace NegSymmetry.Learning;

/// <summary>Sets the limits of a model from the scores of good parts that it was not fitted to.</summary>
internal static class ThresholdFit
{
    /// <summary>The limits of the surface, in standard deviations above the usual good part.</summary>
    private const double SurfaceWidths = 3.5;

    /// <summary>Divided by the number of pictures, this is taken from those widths.</summary>
    private const double FewPictures = 7;

    /// <summary>Size and exposure are measured exactly, so their limits can lie further out and miss nothing.</summary>
    private const double WholeWidths = 4.5;

    /// <summary>The prior standard deviations of the logarithms. Parts that do not line up vary more in size.</summary>
    private const double AssumedSurface = 0.25, AssumedSize = 0.008, AssumedLooseSize = 0.08, AssumedExposure = 0.1;

    /// <summary>No change of size or of exposure below these shares fails a part, however alike the good ones were.</summary>
    private const double LeastSize = 0.015, LeastExposure = 0.3;

    public static Thresholds Of(IReadOnlyList<Scores> good, Locator locator, bool isCautious = true)
    {
        // Each picture was scored against one fewer, which inflates few scores most. And what is unsure should be rejected.
        double widths = SurfaceWidths - (isCautious ? FewPictures / Math.Max(3, good.Count) : 0);
        double LimitOf(MapKind kind)
        {
            var spread = LogNormal.Of(good.Select(each => each.Worst[kind]), AssumedSurface);
            double gain = good.Count == 1 ? kind.OnePictureGain : 1;
            double learnt = gain * spread.Above(kind.OnePictureGain > 1 ? widths : SurfaceWidths);
            return Math.Max(kind.LeastLimit + (kind.OnePictureAllowance / good.Count), learnt);
        }

        var radius = LogNormal.Of(good.Select(each => each.Radius), locator.LinesUp ? AssumedSize : AssumedLooseSize);
        var exposure = LogNormal.Of(good.Select(each => each.Exposure), AssumedExposure);
        return new Thresholds(
            good[0].Worst.Keys.ToDictionary(kind => kind, LimitOf),
            radius.Above(0),
            Math.Max(LeastSize, WholeWidths * radius.Width),
            exposure.Above(0),
            Math.Max(LeastExposure, WholeWidths * exposure.Width));
    }
}
