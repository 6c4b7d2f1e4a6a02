using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Fits a <see cref="MissingDetail"/> to two or more images of good parts.</summary>
internal static class MissingDetailFit
{
    /// <summary>Neighbouring cells share their variances over this distance, since few images give them only roughly.</summary>
    private const double VarianceBlur = 1.4;

    public static MissingDetail Fit(Cells cells, IReadOnlyList<FeatureSample> samples)
    {
        var missingDetail = new MissingDetail(new PixelPlane[MissingDetail.Count], new PixelPlane[MissingDetail.Count]);
        for (int extreme = 0; extreme < MissingDetail.Count; extreme++)
        {
            using var scratch = Scratch.Open();
            List<PixelPlane> seen = [.. samples.Select(sample => MissingDetail.ExtremeOf(sample, cells, extreme))];
            PixelPlane mean = cells.NewPlane(), variance = cells.NewPlane();
            seen.ForEach(each => Simd.AddScaled(each.Values, 1f / seen.Count, mean.Values));
            foreach (PixelPlane each in seen)
            {
                for (int cell = 0; cell < cells.Count; cell++)
                {
                    variance.Data[cell] += (float)Scalar.Square(each.Data[cell] - mean.Data[cell]) / (seen.Count - 1);
                }
            }

            PixelPlane gain = cells.Blurred(variance, VarianceBlur);
            double min = Scalar.Square(MissingDetail.FloorOf(extreme));
            for (int cell = 0; cell < cells.Count; cell++)
            {
                gain.Data[cell] = (float)(1 / Math.Sqrt(gain.Data[cell] + min));
            }

            (missingDetail.Means[extreme], missingDetail.Gains[extreme]) = (mean.Unpooled(), gain.Unpooled());
        }

        return missingDetail;
    }
}
