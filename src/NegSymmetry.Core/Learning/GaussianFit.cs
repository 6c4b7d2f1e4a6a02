using System.Runtime.CompilerServices;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Fits a <see cref="CellGaussians"/> to pictures of good parts.</summary>
internal static class GaussianFit
{
    /// <summary>The covariance of a kind of cell is shrunk towards that of its family, which has this weight in cells.</summary>
    private const double FamilyPrior = 200;

    /// <summary>That of a family is shrunk towards that of the whole part likewise.</summary>
    private const double PartPrior = 400;

    /// <summary>Each variance is raised by this share of itself.</summary>
    private const double Ridge = 0.02;

    /// <summary>It is also raised by this share of the whole part's.</summary>
    private const double PartShare = 0.02;

    /// <summary>The slack of a cell is shared with those within about this distance in cells.</summary>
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
        float[] own = MeanOf(samples, cells), twins = cells.Pooled(own, null);

        // One picture shows how a part varies only through its twins. More show it place by place.
        int count = samples.Count;
        twins = cells.Pooled(own, Ordinariness([new Sample(own, 0)], twins, cells));
        float[] usual = count == 1 ? twins : own;
        double gain = count == 1 ? 1 : count / (count - 1.0);
        float[][] whiteners = Whiteners(samples, usual, cells, gain);

        PixelPlane apart = cells.Blurred(CellGaussians.Distances(cells, whiteners, own, twins), 0.7);
        double byChance = (DesignFromMany / count) + (DesignFromOne / Math.Pow(count, 3));
        List<PixelPlane> distances = [.. samples.Select(each => CellGaussians.Distances(cells, whiteners, each.Features, usual))];
        PixelPlane varies = count == 1 ? cells.Blank() : SlackOf(cells, distances, gain);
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

        var gaussians = new CellGaussians(cells, means, whiteners, slack, ViewSlackOf(cells, samples, distances, slack, gain));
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

            // An edge may lie a little off, along the row or across it. The features then move towards those of the next cell.
            int row = Math.DivRem(cell, cells.Columns, out int column);
            double weight = weights[cell] * samples.Count * Scalar.Square(EdgeLeeway + (UnseenLeeway / samples.Count));
            Change(means, column == 0 ? cell : cell - 1, column == cells.Columns - 1 ? cell : cell + 1, difference);
            kind.Widen(difference, (float)(weight / 4));

            Change(means, cells.At(cells.RowAfter(row, -1), column), cells.At(cells.RowAfter(row, 1), column), difference);
            kind.Widen(difference, (float)(weight / Scalar.Square(2 * Math.Max(0.5, cells.HeightOf(cell)))));
        }

        var part = new Covariance(Features.Count);
        Array.ForEach(kinds, kind => part.Add(kind, kind.Weight));
        float[][] whiteners = new float[cells.Kinds][];
        foreach (IEnumerable<int> ofFamily in Enumerable.Range(0, cells.Count).GroupBy(cells.FamilyOf, cells.KindOf))
        {
            List<int> members = [.. ofFamily.Distinct()];
            var family = new Covariance(Features.Count);
            members.ForEach(kind => family.Add(kinds[kind], kinds[kind].Weight));
            family.Add(part, PartPrior);
            foreach (int kind in members)
            {
                kinds[kind].Add(family, FamilyPrior);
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
    private static PixelPlane SlackOf(Cells cells, List<PixelPlane> distances, double gain)
    {
        PixelPlane slack = distances[0].Blank();
        for (int cell = 0; cell < slack.Length; cell++)
        {
            float sum = 0, worst = 0;
            foreach (PixelPlane grid in distances)
            {
                sum += grid.Data[cell];
                worst = Math.Max(worst, grid.Data[cell]);
            }

            slack.Data[cell] = (float)(gain * (sum - worst) / (distances.Count - 1));
        }

        return cells.Blurred(slack, SlackBlur);
    }

    private static float[] ViewSlackOf(
        Cells cells, IReadOnlyList<Sample> samples, List<PixelPlane> distances, float[] slack, double gain)
    {
        List<PixelPlane> unturned = [];
        for (int n = 0; n < samples.Count; n++)
        {
            for (int cell = 0; cell < distances[n].Length; cell++)
            {
                distances[n].Data[cell] /= slack[cell];
            }

            unturned.Add(cells.Turned(distances[n], -samples[n].Turn));
        }

        PixelPlane varies = samples.Count == 1 ? distances[0].Blank() : SlackOf(cells, unturned, gain);
        return [.. varies.Values.ToArray().Select(value => Math.Max(1, value))];
    }
}
