using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Names the group of one ring of a part. It reads plain grey levels: relief would carry in the pattern of the
/// rings on either side, and would make much of the dirt on a ring that has no pattern of its own.
/// </summary>
internal sealed class RingJudge
{
    /// <summary>A ring is plain if it varies by less than this share of the part's contrast.</summary>
    private const double PlainShare = 0.012;

    /// <summary>A part is taken to have at least this contrast.</summary>
    private const double LeastContrast = 0.3;

    /// <summary>Working pixels by which a circular edge wavers on the grid of pixels.</summary>
    private const double Waver = 0.2;

    /// <summary>A ring this plain is a circle unless it has a clear order.</summary>
    private const double Plain = 0.5;

    /// <summary>A ring this plain is a circle even if it has one.</summary>
    private const double Bare = 0.85;

    /// <summary>A ring has few independent samples, so its single mirror must correlate this well.</summary>
    private const double LeastMirror = 0.85;

    private readonly GreyPicture _picture;
    private readonly Closeup _levels;
    private readonly double _plainPower;

    /// <param name="picture">The picture.</param>
    /// <param name="closeup">The part.</param>
    /// <param name="part">Its pose.</param>
    public RingJudge(GreyPicture picture, Closeup closeup, Pose part)
    {
        (_picture, _levels) = (picture, closeup.AsLevels());
        using var scratch = Scratch.Open();
        var whole = PolarGrid.Sample(_levels.Plane, part with { InnerRadius = 0 }, PolarGrid.RingMultiple, 128);
        (float darkest, float lightest) = whole.AsPlane().Range();
        double contrast = Math.Max(lightest - darkest, LeastContrast);
        _plainPower = Scalar.Square(PlainShare * contrast) + Scalar.Square(closeup.Relief.Noise);
    }

    public Closeup Levels => _levels;

    /// <summary>From 0 for rings that are the same all the way round, towards 1 for rings with a clear pattern.</summary>
    public double Patterned(RingSpectrum spectrum, Harmonics profile, int first, int end)
    {
        // A circular edge wavers more the steeper it is.
        double allowed = 0, perRing = Waver * _levels.Scale / spectrum.Grid.RingWidth;
        float Mean(int ring) => spectrum.Real[spectrum.IndexOf(0, Scalar.Clamp(ring, 0, spectrum.Rings - 1))];
        for (int ring = first; ring < end; ring++)
        {
            allowed += spectrum.Radii[ring] * (_plainPower + Scalar.Square(perRing * (Mean(ring + 1) - Mean(ring - 1)) / 2));
        }

        return profile.Angular / (profile.Angular + allowed);
    }

    public Candidate At(Pose ring, bool mayMove)
    {
        using var scratch = Scratch.Open();
        var estimate = OrderEstimate.Of(_levels, ring);
        if (mayMove && estimate.Evidence > 0 && ring.Radius - ring.InnerRadius > _levels.Scale)
        {
            ring = new PoseFitter(_picture, _levels, staysInFrame: false).Follow(estimate, Freedom.Centre).Pose;
        }

        // The ring was chosen, so its view is not a thing that was tried.
        (Candidate rotation, Candidate? mirror, Candidate circle) = Judge.At(_levels, new Proposal(ring, "a ring", 1), ring);
        RingSpectrum spectrum = _levels.Spectrum(ring);
        double plain = 1 - Patterned(spectrum, spectrum.Profile(), 0, spectrum.Rings);
        if (plain >= (rotation.IsClear ? Bare : Plain))
        {
            return circle with { Score = plain, Evidence = Significance.OfCircles(plain, circle.Samples) };
        }

        return rotation.IsClear || mirror is not { Score: >= LeastMirror } ? rotation : rotation.Or(mirror);
    }
}
