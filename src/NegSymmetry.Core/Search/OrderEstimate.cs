using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>The harmonics at one pose, and the order that they speak for most.</summary>
internal sealed class OrderEstimate
{
    /// <summary>The evidence, before the charge for the search, from which a pose is worth fitting.</summary>
    public const double Promising = 1;

    public OrderEstimate(Pose pose, Harmonics harmonics, double samples, int leastOrder = 2)
    {
        (Pose, Harmonics, Samples) = (pose, harmonics, samples);
        (Order, Evidence) = (leastOrder, double.NegativeInfinity);
        for (int order = leastOrder; order <= harmonics.HighestOrder; order++)
        {
            // Most orders explain next to nothing, and are not worth two logarithms.
            if (order == leastOrder || harmonics.Score(order) > 0.02)
            {
                double evidence = EvidenceOf(order);
                (Order, Evidence) = evidence > Evidence ? (order, evidence) : (Order, Evidence);
            }
        }
    }

    public Pose Pose { get; }

    public Harmonics Harmonics { get; }

    /// <summary>The number of independent samples in the pose.</summary>
    public double Samples { get; }

    /// <summary>Those that are left for rotations and mirrors to explain, once the circles are taken out.</summary>
    public double AngularSamples => Samples * (1 - Harmonics.CircleScore);

    public int Order { get; }

    /// <summary>The evidence for that order, before any charge for the search of poses.</summary>
    public double Evidence { get; }

    public bool IsPromising => Evidence > Promising;

    public double Score => Harmonics.Score(Order);

    /// <summary>The same for the circles.</summary>
    public double CircleEvidence => Significance.OfCircles(Harmonics.CircleScore, Samples);

    public static OrderEstimate Of(Closeup closeup, Pose pose)
    {
        using var scratch = Scratch.Open();
        return new OrderEstimate(pose, closeup.HarmonicsOf(closeup.Spectrum(pose)), closeup.SamplesIn(pose));
    }

    public double EvidenceOf(int order) =>
        Significance.Evidence(Harmonics.Score(order), Harmonics.Chance(order), AngularSamples)
        - Significance.ChargeForOrder(order);
}
