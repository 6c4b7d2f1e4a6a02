using System.Runtime.CompilerServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Fits <see cref="CellGaussians"/> to images of good parts, with hierarchical shrinkage of the covariances.</summary>
internal static class GaussianFit
{
    /// <summary>The covariance of a kind of cell is shrunk towards that of its family, which has this weight in cells.</summary>
    private const double FamilyPrior = 200;

    /// <summary>That of a family is shrunk towards that of the whole part likewise.</summary>
    private const double PartPrior = 400;

    /// <summary>Each variance is raised by this fraction of itself.</summary>
    private const double Ridge = 0.02;

    /// <summary>It is also raised by this fraction of the whole part's.</summary>
    private const double PartFraction = 0.02;

    /// <summary>The sigma with which the variance factors are smoothed, in cells.</summary>
    private const double VarianceFactorBlur = 1.2;

    /// <summary>
    /// A cell with this many times the median variance of its kind is an outlier, and is down-weighted in that kind's covariance.
    /// </summary>
    private const float OutlierRatio = 3f;

    /// <summary>
    /// The squared distance from its twins at which a cell is taken to differ by design, from one image and from very many.
    /// </summary>
    private const double DesignFromOne = 40, DesignFromMany = 2;

    /// <summary>
    /// The fraction of its own size by which a feature such as a keyway may differ from the one image that showed it.
    /// </summary>
    private const double DesignTolerance = 0.15;

    /// <summary>
    /// How far an edge of a good part may lie off, in cells; and how much further when one image is all there is.
    /// </summary>
    private const double EdgeTolerance = 0.1, UnseenTolerance = 0.3;

    /// <summary>The surface, how far each cell is from its twins by design, and how much it varies among the parts.</summary>
    public static (CellGaussians Fit, float[] Asymmetry, float[] Variation) Fit(IReadOnlyList<FeatureSample> samples, Cells cells)
    {
        float[] means = Scratch.Unpooled(cells.Count * Covariance.Stride), varianceFactor = Scratch.Unpooled(cells.Count);
        float[] asymmetry = new float[cells.Count];
        using var scratch = Scratch.Open();
        float[] own = MeanOf(samples, cells), twins = cells.Pooled(own, null);

        // One image shows how a part varies only through its twins. More show it place by place.
        int count = samples.Count;
        twins = cells.Pooled(own, InlierWeights([new FeatureSample(own, 0)], twins, cells));
        float[] typical = count == 1 ? twins : own;
        double gain = count == 1 ? 1 : count / (count - 1.0);
        float[][] whiteners = Whiteners(samples, typical, cells, gain);

        PixelPlane apart = cells.Blurred(CellGaussians.Distances(cells, whiteners, own, twins), 0.7);
        double byChance = (DesignFromMany / count) + (DesignFromOne / Math.Pow(count, 3));
        List<PixelPlane> distances =
            [.. samples.Select(each => CellGaussians.Distances(cells, whiteners, each.Features, typical))];
        PixelPlane varies = count == 1 ? cells.NewPlane() : VarianceFactorsOf(cells, distances, gain);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            float design = (float)Math.Max(0, 1 - Scalar.Square(byChance / Math.Max(apart.Data[cell], 1e-9)));
            for (int i = cell * Covariance.Stride; i < (cell + 1) * Covariance.Stride; i++)
            {
                means[i] = twins[i] + (design * (own[i] - twins[i]));
            }

            asymmetry[cell] = design * apart.Data[cell];
            double ofDesign = design * ((DesignTolerance * DesignTolerance * apart.Data[cell]) + 1) / count;
            varianceFactor[cell] = Math.Max(1, varies.Data[cell]) + (float)ofDesign;
        }

        var gaussians = new CellGaussians(
            cells, means, whiteners, varianceFactor, FrameVarianceFactorsOf(cells, samples, distances, varianceFactor, gain));
        return (gaussians, asymmetry, varies.Values.ToArray());
    }

    public static float[] MeanOf(IReadOnlyList<FeatureSample> samples, Cells cells)
    {
        float[] mean = Scratch.Zeros(cells.Count * Covariance.Stride);
        foreach (FeatureSample sample in samples)
        {
            Simd.AddScaled(sample.Features, 1f / samples.Count, mean.AsSpan(0, cells.Count * Covariance.Stride));
        }

        return mean;
    }

    [MethodImpl(Simd.Hot)]
    private static unsafe float[][] Whiteners(IReadOnlyList<FeatureSample> samples, float[] means, Cells cells, double gain)
    {
        float[] weights = InlierWeights(samples, means, cells);
        Covariance[] kinds = [.. Enumerable.Range(0, cells.KindCount).Select(_ => new Covariance(Features.Count))];
        float* difference = stackalloc float[Covariance.Stride];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Covariance kind = kinds[cells.KindOf(cell)];
            for (int n = 0; n < samples.Count; n++)
            {
                CellGaussians.Subtract(samples[n].Features, means, cell, difference);
                kind.Add(difference, weights[cell]);
            }

            // An edge may lie a little off, along the row or across it. The features then move towards those of the next cell.
            int row = Math.DivRem(cell, cells.Columns, out int column);
            double weight = weights[cell] * samples.Count * Scalar.Square(EdgeTolerance + (UnseenTolerance / samples.Count));
            Change(means, column == 0 ? cell : cell - 1, column == cells.Columns - 1 ? cell : cell + 1, difference);
            kind.AddVariance(difference, (float)(weight / 4));

            Change(means, cells.At(cells.RowAfter(row, -1), column), cells.At(cells.RowAfter(row, 1), column), difference);
            kind.AddVariance(difference, (float)(weight / Scalar.Square(2 * Math.Max(0.5, cells.HeightOf(cell)))));
        }

        var part = new Covariance(Features.Count);
        Array.ForEach(kinds, kind => part.Add(kind, kind.Weight));
        float[][] whiteners = new float[cells.KindCount][];
        foreach (IEnumerable<int> ofFamily in Enumerable.Range(0, cells.Count).GroupBy(cells.FamilyOf, cells.KindOf))
        {
            List<int> members = [.. ofFamily.Distinct()];
            var family = new Covariance(Features.Count);
            members.ForEach(kind => family.Add(kinds[kind], kinds[kind].Weight));
            family.Add(part, PartPrior);
            foreach (int kind in members)
            {
                kinds[kind].Add(family, FamilyPrior);
                kinds[kind].Add(part, PartFraction * kinds[kind].Weight);
                whiteners[kind] = kinds[kind].Whitener(gain, Ridge, Features.Floors);
            }
        }

        return whiteners;
    }

    private static unsafe void Change(float[] features, int fromCell, int toCell, float* change)
    {
        for (int i = 0; i < Covariance.Stride; i++)
        {
            change[i] = features[(toCell * Covariance.Stride) + i] - features[(fromCell * Covariance.Stride) + i];
        }
    }

    /// <summary>
    /// A robust weight for each cell: 1 if its residuals are like those of others of its kind, and near 0 if far larger.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe float[] InlierWeights(IReadOnlyList<FeatureSample> samples, float[] means, Cells cells)
    {
        float[] power = Scratch.Zeros(cells.Count);
        float* difference = stackalloc float[Covariance.Stride];
        var ofKind = new List<float>[cells.KindCount];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            for (int n = 0; n < samples.Count; n++)
            {
                CellGaussians.Subtract(samples[n].Features, means, cell, difference);
                for (int feature = 0; feature < Features.Count; feature++)
                {
                    power[cell] += difference[feature] * difference[feature];
                }
            }

            (ofKind[cells.KindOf(cell)] ??= []).Add(power[cell]);
        }

        float[] limits =
            Array.ConvertAll(ofKind, values => values is null ? 0 : OutlierRatio * Quantiles.Median(values.ToArray()));
        float min = Features.Floors.Sum(floor => floor * floor);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double limit = Math.Max(min, limits[cells.KindOf(cell)]);
            power[cell] = (float)Math.Min(1, Scalar.Square(limit / Math.Max(power[cell], 1e-20)));
        }

        return power;
    }

    /// <summary>
    /// The mean squared distance at each cell, smoothed. The worst image is left out, so that one flaw does not raise the
    /// variance.
    /// </summary>
    private static PixelPlane VarianceFactorsOf(Cells cells, List<PixelPlane> distances, double gain)
    {
        PixelPlane varianceFactor = distances[0].ZerosLike();
        for (int cell = 0; cell < varianceFactor.Length; cell++)
        {
            float sum = 0, worst = 0;
            foreach (PixelPlane grid in distances)
            {
                sum += grid.Data[cell];
                worst = Math.Max(worst, grid.Data[cell]);
            }

            varianceFactor.Data[cell] = (float)(gain * (sum - worst) / (distances.Count - 1));
        }

        return cells.Blurred(varianceFactor, VarianceFactorBlur);
    }

    private static float[] FrameVarianceFactorsOf(
        Cells cells, IReadOnlyList<FeatureSample> samples, List<PixelPlane> distances, float[] varianceFactor, double gain)
    {
        List<PixelPlane> unrotated = [];
        for (int n = 0; n < samples.Count; n++)
        {
            for (int cell = 0; cell < distances[n].Length; cell++)
            {
                distances[n].Data[cell] /= varianceFactor[cell];
            }

            unrotated.Add(cells.Rotated(distances[n], -samples[n].Angle));
        }

        PixelPlane varies = samples.Count == 1 ? distances[0].ZerosLike() : VarianceFactorsOf(cells, unrotated, gain);
        return [.. varies.Values.ToArray().Select(value => Math.Max(1, value))];
    }
}
