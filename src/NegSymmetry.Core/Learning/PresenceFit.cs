using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Fits a <see cref="Presence"/> to two or more pictures of good parts.</summary>
internal static class PresenceFit
{
    /// <summary>Neighbouring cells share their variances over this distance, since few pictures give them only roughly.</summary>
    private const double VarianceBlur = 1.4;

    public static Presence Of(Cells cells, IReadOnlyList<Sample> samples)
    {
        var presence = new Presence(new PixelPlane[Presence.Count], new PixelPlane[Presence.Count]);
        for (int extreme = 0; extreme < Presence.Count; extreme++)
        {
            using var scratch = Scratch.Open();
            List<PixelPlane> seen = [.. samples.Select(sample => Presence.ExtremeOf(sample, cells, extreme))];
            PixelPlane mean = cells.Blank(), variance = cells.Blank();
            seen.ForEach(each => Simd.AddScaled(each.Values, 1f / seen.Count, mean.Values));
            foreach (PixelPlane each in seen)
            {
                for (int cell = 0; cell < cells.Count; cell++)
                {
                    variance.Data[cell] += (float)Scalar.Square(each.Data[cell] - mean.Data[cell]) / (seen.Count - 1);
                }
            }

            PixelPlane gain = cells.Blurred(variance, VarianceBlur);
            double least = Scalar.Square(Presence.FloorOf(extreme));
            for (int cell = 0; cell < cells.Count; cell++)
            {
                gain.Data[cell] = (float)(1 / Math.Sqrt(gain.Data[cell] + least));
            }

            (presence.Means[extreme], presence.Gains[extreme]) = (mean.Kept(), gain.Kept());
        }

        return presence;
    }
}
