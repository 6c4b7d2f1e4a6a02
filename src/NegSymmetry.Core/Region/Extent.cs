namespace NegSymmetry;

/// <summary>How far from its centre a symmetric object reaches, when it has no outline of its own against the clutter.</summary>
internal static class Extent
{
    private const int Steps = 16, LeastSteps = 3;

    /// <summary>The radius within which circles and one order of rotation explain most; null when that is nearly all of the disc.</summary>
    public static double? Of(Plane structure, Disc disc)
    {
        using var scratch = Scratch.Open();
        var spectrum = RingSpectrum.Of(structure, disc);
        (int Step, double Gain) best = (Steps, 0);
        for (int step = LeastSteps; step <= Steps; step++)
        {
            Harmonics inside = spectrum.Profile(0, spectrum.Rings * step / Steps);
            (int order, _) = inside.BestOrder();
            double gain = inside.Concentric + (inside.Excess(order) * (1 - (1.0 / order))) - (Thresholds.ExtentShare * (inside.Concentric + inside.Angular));
            best = gain > best.Gain ? (step, gain) : best;
        }

        return best.Step >= Steps - 2 ? null : disc.Radius * (best.Step + 0.5) / Steps;
    }
}
