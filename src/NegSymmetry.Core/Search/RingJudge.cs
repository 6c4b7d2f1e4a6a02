using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Names the group of one ring of a part. It reads plain grey levels: relief would carry in the pattern of the
/// rings on either side, and would make much of the dirt on a ring that has no pattern of its own.
/// </summary>
/// <param name="work">The part, seen as its grey levels.</param>
/// <param name="flat">The mean power along a ring below which it counts as plain.</param>
internal sealed class RingJudge(Workpiece work, double flat)
{
    public static RingJudge For(Workpiece work, Pose disc)
    {
        using var scratch = Scratch.Open();
        (float darkest, float lightest) = PolarGrid.Sample(work.Features, disc with { InnerRadius = 0 }, PolarGrid.RingMultiple, 128).AsPlane().Range();
        return new RingJudge(work, Scalar.Square(Thresholds.RingFlat * Math.Max(lightest - darkest, Thresholds.LeastRingContrast)) + Scalar.Square(work.Relief.Noise));
    }

    /// <summary>From 0 for rings that are the same all the way round, towards 1 for rings with a clear pattern.</summary>
    public double Patterned(RingSpectrum spectrum, Harmonics profile, int first, int end)
    {
        // A circular edge wavers a little on the grid of pixels, and more the steeper it is.
        double allowed = 0, perRing = Thresholds.RingWaver * work.Scale / spectrum.Grid.RingWidth;
        for (int ring = first; ring < end; ring++)
        {
            float Mean(int at) => spectrum.Real[spectrum.IndexOf(0, Scalar.Clamp(at, 0, spectrum.Rings - 1))];
            allowed += spectrum.Radii[ring] * (flat + Scalar.Square(perRing * (Mean(ring + 1) - Mean(ring - 1)) / 2));
        }

        return profile.Angular / (profile.Angular + allowed);
    }

    public Match Judge(Pose ring, bool mayMove)
    {
        Reading reading = work.Read(ring);
        reading = mayMove && reading.Evidence >= 1 && ring.Radius - ring.InnerRadius > work.Scale ? Climber.Rotation(work, reading) : reading;

        using var scratch = Scratch.Open();
        var spectrum = RingSpectrum.Of(work.Features, reading.Pose);
        double plain = 1 - Patterned(spectrum, spectrum.Profile(), 0, spectrum.Rings);
        if (plain >= Thresholds.FlatRingScore && (plain >= Thresholds.BareRingScore || reading.Score < Thresholds.ConvincingScore(reading.Order)))
        {
            return new Match(reading, Group.Circle, plain, 1);
        }

        // A ring has few independent samples, so chance gives it a fair mirror too easily.
        Reading mirror = reading.Mirror.Correlation >= Thresholds.RingMirror ? reading : reading with { Mirror = default };
        return Match.Judge(reading, mirror, reading with { CircleScore = 0 });
    }
}
