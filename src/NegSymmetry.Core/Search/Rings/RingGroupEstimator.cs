using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Names the group of one ring of a part. It reads grey levels: contrast normalisation would leak in the pattern of the
/// neighbouring rings, and would amplify dirt on a plain one.
/// </summary>
internal sealed class RingGroupEstimator
{
    /// <summary>A ring is plain if it varies by less than this fraction of the part's contrast.</summary>
    private const double PlainFraction = 0.012;

    /// <summary>A part is taken to have at least this contrast.</summary>
    private const double MinContrast = 0.3;

    /// <summary>How far the pixel grid displaces a circular edge, in working pixels.</summary>
    private const double Waver = 0.2;

    /// <summary>A ring this plain is a circle unless it has a clear order.</summary>
    private const double Plain = 0.5;

    /// <summary>A ring this plain is a circle even if it has one.</summary>
    private const double Bare = 0.85;

    /// <summary>A ring has few independent samples, so its single mirror must correlate this well.</summary>
    private const double MinMirror = 0.85;

    private readonly AnalysisImage _image;
    private readonly WorkingCrop _levels;
    private readonly double _plainPower;

    /// <param name="image">The image.</param>
    /// <param name="crop">The part.</param>
    /// <param name="part">Its pose.</param>
    public RingGroupEstimator(AnalysisImage image, WorkingCrop crop, Pose part)
    {
        (_image, _levels) = (image, crop.AsGreyLevels());
        using var scratch = Scratch.Open();
        var whole = PolarGrid.Sample(_levels.Plane, part with { InnerRadius = 0 }, PolarGrid.RingMultiple, 128);
        (float darkest, float lightest) = whole.AsPlane().Range();
        double contrast = Math.Max(lightest - darkest, MinContrast);
        _plainPower = Scalar.Square(PlainFraction * contrast) + Scalar.Square(crop.Contrast.Noise);
    }

    public WorkingCrop Levels => _levels;

    /// <summary>From 0 for rings that are the same all the way round, towards 1 for rings with a clear pattern.</summary>
    public double Patterned(RingSpectrum spectrum, AngularSpectrum profile, int first, int end)
    {
        // The stronger a circular edge is, the more angular power its displacement gives.
        double allowed = 0, perRing = Waver * _levels.Scale / spectrum.Grid.RingWidth;
        float Mean(int ring) => spectrum.Real[spectrum.IndexOf(0, Scalar.Clamp(ring, 0, spectrum.Rings - 1))];
        for (int ring = first; ring < end; ring++)
        {
            allowed += spectrum.Radii[ring] * (_plainPower + Scalar.Square(perRing * (Mean(ring + 1) - Mean(ring - 1)) / 2));
        }

        return profile.AngularPower / (profile.AngularPower + allowed);
    }

    public Candidate Estimate(Pose ring, bool mayMove)
    {
        using var scratch = Scratch.Open();
        var estimate = OrderEstimate.Compute(_levels, ring);
        if (mayMove && estimate.Evidence > 0 && ring.Radius - ring.InnerRadius > _levels.Scale)
        {
            ring = new PoseFitter(_image, _levels, staysInFrame: false).FitBestOrder(estimate, PoseFreedom.Centre).Pose;
        }

        // The ring was chosen, so its view is not an object that was tried.
        (Candidate rotation, Candidate? mirror, Candidate circle) =
            GroupEstimator.Estimate(_levels, new Proposal(ring, "a ring", 1), ring);
        RingSpectrum spectrum = _levels.Spectrum(ring);
        double plain = 1 - Patterned(spectrum, spectrum.PowerSpectrum(), 0, spectrum.Rings);
        if (plain >= (rotation.IsClear ? Bare : Plain))
        {
            return circle with { Score = plain, Evidence = Significance.CircleEvidence(plain, circle.Samples) };
        }

        return rotation.IsClear || mirror is not { Score: >= MinMirror } ? rotation : rotation.BetterOf(mirror);
    }
}
