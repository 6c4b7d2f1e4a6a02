using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>Fits a <see cref="CellGaussians"/> to pictures of good parts.</summary>
internal static class GaussianFit
{
    /// <summary>The scatter of a kind of cell borrows that of its ring, as if from so many cells.</summary>
    private const double RingPrior = 200;

    /// <summary>The scatter of a ring borrows that of the whole part, as if from so many cells.</summary>
    private const double PartPrior = 400;

    /// <summary>Each variance is raised by this share of itself.</summary>
    private const double Ridge = 0.02;

    /// <summary>It is also raised by this share of the whole part's.</summary>
    private const double PartShare = 0.02;

    /// <summary>The slack of a cell is shared with those within about so many cells.</summary>
    private const double SlackBlur = 1.2;

    /// <summary>
    /// A cell that varies this many times more than is usual for its kind is special, and is left out of that kind's scatter.
    /// </summary>
    private const float Special = 3f;

    /// <summary>
    /// The squared distance from its twins at which a cell is taken to differ by design, from one picture and from very many.
    /// </summary>
    private const double DesignFromOne = 40, DesignFromMany = 2;

    /// <summary>
    /// The share of its own size by which a feature such as a keyway may differ from the one picture that showed it.
    /// </summary>
    private const double DesignLeeway = 0.15;

    /// <summary>
    /// How far an edge of a good part may lie off, in cells; and how much further when one picture is all there is.
    /// </summary>
    private const double EdgeLeeway = 0.1, UnseenLeeway = 0.3;

    /// <summary>The surface, how far each cell is from its twins by design, and how much it varies among the parts.</summary>
    public static (CellGaussians Fit, float[] Asymmetry, float[] Variation) Of(IReadOnlyList<Sample> samples, Cells cells)
    {
        float[] means = Scratch.Lasting(cells.Count * Covariance.Stride), slack = Scratch.Lasting(cells.Count);
        float[] asymmetry = new float[cells.Count];
        using var scratch = Scratch.Open();
        float[] own = MeanOf(samples, cells), twins = TwinPooling.Pool(own, cells, null);

        // One picture shows how a part varies only through its twins. More show it place by place.
        int count = samples.Count;
        twins = TwinPooling.Pool(own, cells, Ordinariness([new Sample(own, 0)], twins, cells));
        float[] usual = count == 1 ? twins : own;
        double gain = count == 1 ? 1 : count / (count - 1.0);
        float[][] whiteners = Whiteners(samples, usual, cells, gain);

        PolarGrid apart = CellGaussians.Distances(cells, whiteners, own, twins).Blurred(0.7);
        double byChance = (DesignFromMany / count) + (DesignFromOne / Math.Pow(count, 3));
        List<PolarGrid> distances = [.. samples.Select(each => CellGaussians.Distances(cells, whiteners, each.Features, usual))];
        PolarGrid varies = count == 1 ? cells.Grid() : SlackOf(distances, gain);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            float design = (float)Math.Max(0, 1 - Scalar.Square(byChance / Math.Max(apart.Data[cell], 1e-9)));
            for (int i = cell * Covariance.Stride; i < (cell + 1) * Covariance.Stride; i++)
            {
                means[i] = twins[i] + (design * (own[i] - twins[i]));
            }

            asymmetry[cell] = design * apart.Data[cell];
            double ofDesign = design * ((DesignLeeway * DesignLeeway * apart.Data[cell]) + 1) / count;
            slack[cell] = Math.Max(1, varies.Data[cell]) + (float)ofDesign;
        }

        var gaussians = new CellGaussians(cells, means, whiteners, slack, ViewSlackOf(samples, distances, slack, gain));
        return (gaussians, asymmetry, varies.Values.ToArray());
    }

    public static float[] MeanOf(IReadOnlyList<Sample> samples, Cells cells)
    {
        float[] mean = Scratch.Floats(cells.Count * Covariance.Stride);
        foreach (Sample sample in samples)
        {
            Simd.AddScaled(sample.Features, 1f / samples.Count, mean.AsSpan(0, cells.Count * Covariance.Stride));
        }

        return mean;
    }

    [MethodImpl(Simd.Hot)]
    private static unsafe float[][] Whiteners(IReadOnlyList<Sample> samples, float[] means, Cells cells, double gain)
    {
        float[] weights = Ordinariness(samples, means, cells);
        Covariance[] kinds = [.. Enumerable.Range(0, cells.Kinds).Select(_ => new Covariance(Features.Count))];
        float* difference = stackalloc float[Covariance.Stride];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Covariance kind = kinds[cells.KindOf(cell)];
            for (int n = 0; n < samples.Count; n++)
            {
                CellGaussians.Subtract(samples[n].Features, means, cell, difference);
                kind.Add(difference, weights[cell]);
            }

            // An edge may lie a little off, along the ray or across it. The features then move towards those of the next cell.
            int ray = Math.DivRem(cell, Features.Rings, out int ring);
            double weight = weights[cell] * samples.Count * Scalar.Square(EdgeLeeway + (UnseenLeeway / samples.Count));
            Change(means, ring == 0 ? cell : cell - 1, ring == Features.Rings - 1 ? cell : cell + 1, difference);
            kind.Widen(difference, (float)(weight / 4));

            double cellsPerRay = Math.Max(0.5, (ring + 0.5) * Scalar.Turn / cells.Rays);
            Change(means, cells.At(Scalar.Wrap(ray - 1, cells.Rays), ring), cells.At((ray + 1) % cells.Rays, ring), difference);
            kind.Widen(difference, (float)(weight / Scalar.Square(2 * cellsPerRay)));
        }

        var part = new Covariance(Features.Count);
        Array.ForEach(kinds, kind => part.Add(kind, kind.Weight));
        float[][] whiteners = new float[cells.Kinds][];
        for (int number = 0; number < Features.Rings; number++)
        {
            int first = cells.FirstKindOf(number), end = cells.FirstKindOf(number + 1);
            var ring = new Covariance(Features.Count);
            for (int kind = first; kind < end; kind++)
            {
                ring.Add(kinds[kind], kinds[kind].Weight);
            }

            ring.Add(part, PartPrior);
            for (int kind = first; kind < end; kind++)
            {
                kinds[kind].Add(ring, RingPrior);
                kinds[kind].Add(part, PartShare * kinds[kind].Weight);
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
    /// A weight for each cell: 1 if it differs from the means about as much as others of its kind, and near 0 if far more.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static unsafe float[] Ordinariness(IReadOnlyList<Sample> samples, float[] means, Cells cells)
    {
        float[] power = Scratch.Floats(cells.Count);
        float* difference = stackalloc float[Covariance.Stride];
        var ofKind = new List<float>[cells.Kinds];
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

        float[] limits = Array.ConvertAll(ofKind, values => values is null ? 0 : Special * Quantiles.Median(values.ToArray()));
        float least = Features.Floors.Sum(floor => floor * floor);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double limit = Math.Max(least, limits[cells.KindOf(cell)]);
            power[cell] = (float)Math.Min(1, Scalar.Square(limit / Math.Max(power[cell], 1e-20)));
        }

        return power;
    }

    /// <summary>
    /// The mean distance at each cell, spread to its neighbours. The worst picture is left out, so that one flaw buys no slack.
    /// </summary>
    private static PolarGrid SlackOf(List<PolarGrid> distances, double gain)
    {
        PolarGrid slack = distances[0].Blank();
        for (int cell = 0; cell < slack.Length; cell++)
        {
            float sum = 0, worst = 0;
            foreach (PolarGrid grid in distances)
            {
                sum += grid.Data[cell];
                worst = Math.Max(worst, grid.Data[cell]);
            }

            slack.Data[cell] = (float)(gain * (sum - worst) / (distances.Count - 1));
        }

        return slack.Blurred(SlackBlur);
    }

    private static float[] ViewSlackOf(IReadOnlyList<Sample> samples, List<PolarGrid> distances, float[] slack, double gain)
    {
        List<PolarGrid> unturned = distances.ConvertAll(grid => grid.Blank());
        for (int n = 0; n < samples.Count; n++)
        {
            for (int cell = 0; cell < distances[n].Length; cell++)
            {
                distances[n].Data[cell] /= slack[cell];
            }

            Turning.Add(distances[n].Values, distances[n].Angles, -samples[n].Turn, 1, unturned[n].Values);
        }

        PolarGrid varies = samples.Count == 1 ? distances[0].Blank() : SlackOf(unturned, gain);
        return [.. varies.Values.ToArray().Select(value => Math.Max(1, value))];
    }
}
