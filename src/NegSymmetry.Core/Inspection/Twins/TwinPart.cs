using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>A part that is aligned with its own twins: its symmetry is found, and its distortion is fitted.</summary>
internal sealed class TwinPart
{
    /// <summary>The bounds of the default working diameter.</summary>
    private const int MinResolution = 448, MaxResolution = 2048;

    /// <summary>The least working diameter at which the shape as a whole is measured.</summary>
    private const int ShapeResolution = 300;

    private const int PixelsPerTooth = 6;

    /// <summary>The fraction by which a part is foreshortened at a deviation of 1.</summary>
    private const double StretchLimit = 0.022;

    /// <summary>Inspection reaches this multiple of the radius, which takes in the blur of the rim and a burr on it.</summary>
    private const double Margin = 1.025;

    /// <param name="scene">The frame.</param>
    /// <param name="detection">What the search found there.</param>
    /// <param name="wanted">What the part should be.</param>
    /// <param name="region">Where to look.</param>
    public TwinPart(Scene scene, Detection detection, Specification wanted, SearchRegion region)
    {
        AnalysisImage image = scene.Image;
        Detection = detection;
        (Found, Pose recognised) = OrderTest.Recognise(image, detection, wanted.Order, region);
        Pose whole = PartExtent.Measure(scene, detection, recognised, Found, region);
        FillsFrame = PartExtent.FillsFrame(scene, detection, whole, region);
        Seen = FillsFrame ? image.ClippedToFrame(whole) : whole;

        // Pixels that are not square foreshorten too.
        Stretch =
            Math.Max(0, Math.Cos(Scalar.Radians(wanted.MaxSlant)) - Seen.View.Without(image.PixelView).Aspect) / StretchLimit;

        // A slight slant that is not excused is left to the warp, which also measures a hub that is off its centre.
        Point middleOfRim = (Seen with { InnerRadius = Seen.Radius }).RingCentre;
        Pose = wanted.MaxSlant > 0 || Stretch > 1 ? Seen : Seen with { Centre = middleOfRim, View = image.PixelView };
        Judged = region.OuterRadius is null && !FillsFrame ? Pose with { Radius = Margin * Pose.Radius } : Pose;

        double AxisOf() => (Found.Axis, wanted.Axis) switch
        {
            (double own, double asked) => asked + Math.IEEERemainder(own - asked, Math.PI / Found.Order),
            (null, double asked) => asked,
            (double own, null) when Found.Order == wanted.Order => own,
            _ => new MirrorCurve(detection.Crop.Spectrum(Judged), wanted.Order).Best().Axis,
        };
        Group = new Group(wanted.Order, wanted.NeedsMirror ? AxisOf() : null);

        int forTeeth = PixelsPerTooth * wanted.Order;
        Resolution = region.KeepsResolution ? region.Resolution : Scalar.Clamp(forTeeth, MinResolution, MaxResolution);
        PixelSize = wanted.Order == 1 ? 1 : image.Enlargement;
        double shapeDetail = Math.Max(PixelSize, 2 * Pose.Radius / Math.Min(Resolution, Math.Max(ShapeResolution, forTeeth)));
        Luma = Blur.Gaussian(image.ReadAround(Pose.Centre, 1.12 * Pose.Reach, shapeDetail), 1);
        Warp = QuadraticWarp.Fit(Luma, Judged, Group, region.FindsCentre, image.ReadMask(Luma.Window, 0.05 * Pose.Radius));
        Twins = new TwinAnomalies(image, new PartMatch(Pose, Group.Axis ?? 0), Judged, Warp, Resolution, PixelSize);
    }

    public Detection Detection { get; }

    /// <summary>What the search said of it.</summary>
    public List<string> Evidence { get; init; } = [];

    /// <summary>The group that it has.</summary>
    public Group Found { get; }

    /// <summary>The group that it should have, with the axis of any mirror.</summary>
    public Group Group { get; }

    /// <summary>The part out to its rim, as it is seen.</summary>
    public Pose Seen { get; }

    /// <summary>The same as it is sampled.</summary>
    public Pose Pose { get; }

    /// <summary>The ring of it that counts.</summary>
    public Pose Judged { get; }

    /// <inheritdoc cref="PartExtent.FillsFrame"/>
    public bool FillsFrame { get; }

    /// <summary>How far it is foreshortened beyond what is excused, where 1 is the default limit.</summary>
    public double Stretch { get; }

    /// <summary>The working diameter.</summary>
    public int Resolution { get; }

    /// <summary>
    /// The finest detail that is compared, in the image's pixels. A rotation shows the grid of an enlarged icon.
    /// </summary>
    public int PixelSize { get; }

    /// <summary>The grey levels around it.</summary>
    public PixelPlane Luma { get; }

    public QuadraticWarp Warp { get; }

    public TwinAnomalies Twins { get; }
}
