using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>What the spectrum about one centre says for each kind of symmetry, before any is chosen.</summary>
/// <param name="Pose">Where it was taken.</param>
/// <param name="Order">The best order of rotation, at least 2.</param>
/// <param name="Score">How well that order holds.</param>
/// <param name="Evidence">How far it is above chance; from 1 on it is real.</param>
/// <param name="PatternMirror">The best mirror of the repeating pattern alone, allowing for the noise under it.</param>
/// <param name="Mirror">The best mirror of everything in the disc.</param>
/// <param name="CircleScore">How much of the disc is circles.</param>
internal sealed record Reading(Pose Pose, int Order, double Score, double Evidence, Mirror PatternMirror, Mirror Mirror, double CircleScore)
{
    public static Reading Of(PixelPlane structure, Pose disc)
    {
        using var scratch = Scratch.Open();
        var spectrum = RingSpectrum.Of(structure, disc);
        Reading reading = Of(spectrum);

        // On N rays, order N - K looks like order K. If the pixels could hold that many teeth, more rays must tell them apart.
        int rays = spectrum.Grid.Angles;
        return reading.Evidence >= 1 && rays - reading.Order <= Math.PI * disc.Radius / structure.Placement.Scale
            ? Of(new RingSpectrum(PolarGrid.Sample(structure, disc, spectrum.Rings, 2 * rays)))
            : reading;
    }

    public static Reading Of(RingSpectrum spectrum)
    {
        Harmonics profile = spectrum.Profile();
        (int order, double score) = profile.BestOrder();
        Mirror pattern = new MirrorCurve(spectrum, order).Best();
        double excess = profile.Excess(order), clean = excess > 0 ? pattern.Correlation * (excess + profile.Background(order)) / excess : 0;
        return new Reading(spectrum.Grid.Pose, order, score, profile.Evidence(order), pattern with { Correlation = Math.Min(1, clean) }, new MirrorCurve(spectrum, 1).Best(), profile.CircleScore);
    }

    /// <summary>Ranks readings by their rotation: real ones by how much they explain, the rest by how near they come.</summary>
    public double Strength => Evidence < 1 ? Evidence : 1 + Math.Max(0, Score - (Thresholds.LowOrderHandicap / Order));
}
