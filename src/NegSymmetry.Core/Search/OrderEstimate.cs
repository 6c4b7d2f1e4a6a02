using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The angular power spectrum at one pose, and the order with most evidence in it.</summary>
internal sealed class OrderEstimate
{
    /// <summary>The evidence, before the penalty for the search, from which a pose is worth fitting.</summary>
    public const double Promising = 1;

    public OrderEstimate(Pose pose, AngularSpectrum harmonics, double samples, int minOrder = 2)
    {
        (Pose, Harmonics, Samples) = (pose, harmonics, samples);
        (Order, Evidence) = (minOrder, double.NegativeInfinity);
        for (int order = minOrder; order <= harmonics.HighestOrder; order++)
        {
            // Most orders explain next to nothing, and are not worth two logarithms.
            if (order == minOrder || harmonics.Score(order) > 0.02)
            {
                double evidence = EvidenceOf(order);
                (Order, Evidence) = evidence > Evidence ? (order, evidence) : (Order, Evidence);
            }
        }
    }

    public Pose Pose { get; }

    public AngularSpectrum Harmonics { get; }

    /// <summary>The number of independent samples in the pose.</summary>
    public double Samples { get; }

    /// <summary>Those that are left for rotations and mirrors to explain, once the circles are taken out.</summary>
    public double AngularSamples => Samples * (1 - Harmonics.CircleScore);

    public int Order { get; }

    /// <summary>The evidence for that order, before any penalty for the search of poses.</summary>
    public double Evidence { get; }

    public bool IsPromising => Evidence > Promising;

    public double Score => Harmonics.Score(Order);

    /// <summary>The same for the circles.</summary>
    public double CircleEvidence => Significance.CircleEvidence(Harmonics.CircleScore, Samples);

    public static OrderEstimate Compute(WorkingCrop crop, Pose pose)
    {
        using var scratch = Scratch.Open();
        return new OrderEstimate(pose, crop.HarmonicsOf(crop.Spectrum(pose)), crop.SamplesIn(pose));
    }

    public double EvidenceOf(int order) =>
        Significance.Evidence(Harmonics.Score(order), Harmonics.Chance(order), AngularSamples)
        - Significance.OrderPenalty(order);
}
