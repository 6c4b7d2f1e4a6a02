using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>
/// Decides whether one part passes without a model. It does only when it is the part asked for, whole, and like itself
/// everywhere.
/// </summary>
internal sealed class Inspector(Scene scene, Specification wanted, Region region)
{
    /// <summary>The bounds of the default working diameter.</summary>
    private const int LeastResolution = 448, MostResolution = 2048;

    /// <summary>The least working diameter at which the shape as a whole is measured.</summary>
    private const int ShapeResolution = 300;

    private const int PixelsPerTooth = 6;

    /// <summary>The mean displacement of edges, in radii, that is a deviation of 1.</summary>
    private const double DistortionLimit = 0.006;

    /// <summary>The share by which a part is foreshortened at a deviation of 1.</summary>
    private const double StretchLimit = 0.022;

    /// <summary>A distortion under this share of the worst defect is a side effect of that defect.</summary>
    private const double DistortionOverDefect = 0.3;

    /// <summary>A tooth and its gap need so many working pixels, or a chip can hide in the leeway of their edges.</summary>
    private const double LeastPitch = 10;

    /// <summary>A hole through a plain part has about this deviation, so a limit near it lets one pass.</summary>
    private const double HoleDeviation = 8;

    /// <summary>
    /// A part may reach beyond the frame by this share of its radius, as it does in a picture that was cropped to it.
    /// </summary>
    private const double MostOverhang = 0.03;

    private GreyPicture Picture => scene.Picture;

    /// <summary>The verdict on a part.</summary>
    /// <param name="detection">The part.</param>
    /// <param name="evidence">What the search said of it.</param>
    public Verdict Inspect(Detection detection, List<string> evidence)
    {
        if (detection.IsBlank)
        {
            return Verdict.Absent(InspectionReason.Blank, detection.Pose) with { Evidence = evidence };
        }

        using var scratch = Scratch.Open();
        (Group found, Pose pose) = Recognition.Of(Picture, detection, wanted.Order, region);
        Pose seen = Extent.Of(Picture, detection, pose, found, region);
        bool fillsFrame = Extent.FillsFrame(scene, detection, seen, region);
        seen = fillsFrame ? Picture.Fitted(seen) : seen;
        double stretch = UnexcusedStretch(seen.View);
        Pose part = SamplingPose(seen);
        Pose judged = region.OuterRadius is null && !fillsFrame ? part with { Radius = Extent.Margin * part.Radius } : part;

        var group = new Group(wanted.Order, AxisOf(detection, found, judged));
        int resolution = region.KeepsResolution
            ? region.Resolution
            : Scalar.Clamp(PixelsPerTooth * wanted.Order, LeastResolution, MostResolution);
        double shapeDetail = 2 * part.Radius / Math.Min(resolution, Math.Max(ShapeResolution, PixelsPerTooth * wanted.Order));
        PixelPlane shade = Blur.Gaussian(Picture.Around(part.Centre, 1.12 * part.Reach, shapeDetail), 1);
        var warp = Warp.Fit(shade, judged, group, region.FindsCentre);
        var twins = new TwinComparison(Picture, new Placing(part, group.Axis ?? 0), judged, warp, resolution);
        (SeverityMap map, List<Term> terms) = twins.Under(group);

        double distortion = Math.Max(warp.Size / DistortionLimit, stretch / StretchLimit);
        double damage = DefectFinder.Total(map), deviation = Math.Max(damage, distortion);
        terms.AddRange([new Term("all defects together", damage), new Term("distortion", distortion)]);
        if (deviation <= wanted.Limit && HasOnlyDetailsOf(found, order => twins.Under(new Group(order)).Map.Worst))
        {
            evidence.Add(Invariant($"It looks like {found.Name}, but has details, such as bolt holes, ")
                + Invariant($"that repeat only {wanted.Order} times."));
            found = found with { Order = wanted.Order };
        }

        // The disc around a shapeless thing may cross the frame although the thing does not.
        bool isWholeLump = found.Type == SymmetryType.None && (detection.Subject is { IsCut: false } || !scene.HasCutSubject);
        InspectionReason? other = IsCutOff(detection, part) && !isWholeLump ? InspectionReason.CutOff : OtherPart(found);
        bool isWrecked = other is null && Wreck.IsOne(shade, judged, group, warp);
        InspectionReason reason = other
            ?? (isWrecked ? InspectionReason.Defect : ReasonOf(found, damage, map.Worst, distortion));
        bool isAbsent = other is not null || isWrecked || reason == InspectionReason.WrongType;
        double reported = isAbsent ? Math.Max(deviation, Verdict.NoSuchPart) : deviation;

        // Several defects may be over the limit only together. The worst of them are then listed all the same.
        double leastListed = damage > wanted.Limit ? Math.Min(wanted.Limit, map.Worst / 2) : wanted.Limit;
        return new Verdict(reason, found, seen with { View = seen.View.Without(Picture.PixelView) }, reported)
        {
            Defects = DefectFinder.Above(map, leastListed, Picture.Width, Picture.Height),
            Heat = HeatMap.Of(map, wanted.Limit),
            Strain = distortion > wanted.Limit ? warp.Strain(judged) : [],
            Terms = terms,
            Evidence = [.. evidence, Term.Sentence(terms)],
            Warnings = [.. Warnings(reason, detection, part, pose.View, Math.Max(1, 2 * part.Radius / resolution), fillsFrame)],
        };
    }

    /// <summary>
    /// The share by which a view is foreshortened beyond what is excused. Pixels that are not square foreshorten too.
    /// </summary>
    private double UnexcusedStretch(View view) =>
        Math.Max(0, Math.Cos(Scalar.Radians(wanted.MaxSlant)) - view.Without(Picture.PixelView).Aspect);

    /// <summary>
    /// A slight slant that is not excused is left to the warp, which also measures a hub that is off its centre. The warp
    /// then starts from the middle of the rim as it is seen.
    /// </summary>
    private Pose SamplingPose(Pose seen)
    {
        Point middleOfRim = (seen with { InnerRadius = seen.Radius }).RingCentre;
        bool keepsView = wanted.MaxSlant > 0 || UnexcusedStretch(seen.View) > StretchLimit;
        return keepsView ? seen : seen with { Centre = middleOfRim, View = Picture.PixelView };
    }

    private double? AxisOf(Detection detection, Group found, Pose pose)
    {
        if (!wanted.NeedsMirror)
        {
            return null;
        }

        return found.Order == wanted.Order && found.Axis is double known
            ? known
            : new MirrorCurve(detection.Closeup.Spectrum(pose), wanted.Order).Best().Axis;
    }

    /// <summary>
    /// Whether the order found is a multiple of that asked for, and each step up to it is spoilt by some detail.
    /// </summary>
    private bool HasOnlyDetailsOf(Group found, Func<int, double> worstAt)
    {
        if (wanted.Order == 0 || found.Order <= wanted.Order || found.Order % wanted.Order != 0)
        {
            return false;
        }

        int ratio = found.Order / wanted.Order;
        static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(smaller => number % smaller != 0);
        return Enumerable.Range(2, ratio - 1).Where(factor => ratio % factor == 0 && IsPrime(factor))
            .All(prime => worstAt(prime * wanted.Order) > Math.Max(1, wanted.Limit));
    }

    /// <summary>
    /// What is in view of a part that is cut off may well be flawless. A caller who places the region has said what to look at.
    /// </summary>
    private bool IsCutOff(Detection detection, Pose part)
    {
        bool overhangs = Picture.OverhangOf(part) > MostOverhang && !Extent.IsClearOfFrame(Picture, detection);
        bool isPlaced = !region.FindsCentre || (region.OuterRadius is not null && !overhangs);
        return !isPlaced && (overhangs || (detection.Subject is null && Extent.RunsOn(Picture, part)));
    }

    private InspectionReason? OtherPart(Group found) => found.Type switch
    {
        SymmetryType.None => InspectionReason.NoSymmetry,
        _ when found.Order == wanted.Order => null,
        SymmetryType.Circular => InspectionReason.Circular,
        _ => InspectionReason.WrongOrder,
    };

    private InspectionReason ReasonOf(Group found, double damage, double worst, double distortion)
    {
        if (distortion > wanted.Limit && distortion >= DistortionOverDefect * worst)
        {
            return InspectionReason.Distorted;
        }

        if (wanted.Type is SymmetryType type && type != found.Type)
        {
            return InspectionReason.WrongType;
        }

        return damage > wanted.Limit ? InspectionReason.Defect
            : distortion > wanted.Limit ? InspectionReason.Distorted
            : InspectionReason.Passed;
    }

    private IEnumerable<string> Warnings(
        InspectionReason reason, Detection detection, Pose part, View view, double pixel, bool fillsFrame)
    {
        if (reason == InspectionReason.Distorted && UnexcusedStretch(view) > StretchLimit)
        {
            double slant = view.Without(Picture.PixelView).Slant;
            yield return Invariant($"The part looks as if seen {slant:F0} degrees aslant. ")
                + "If the camera is, -MaxSlant excuses that.";
        }

        if (reason == InspectionReason.CutOff)
        {
            yield return "The frame cuts the part off. An -OuterRadius that fits inspects what is within it.";
        }

        if (reason != InspectionReason.Passed)
        {
            yield break;
        }

        if (fillsFrame)
        {
            yield return "The pattern fills the frame, and may run on beyond it. Only the disc that fits was inspected.";
        }

        if (Scalar.Turn * part.Radius / Math.Max(wanted.Order, 12) < LeastPitch * pixel)
        {
            bool isCurable = region.KeepsResolution && region.Resolution < 2 * part.Radius;
            string what = wanted.Order > 1 ? "teeth this small" : "a part this small";
            yield return $"The pixels are too few to judge {what}, so a chipped one may pass. "
                + (isCurable ? "Raise -Resolution." : "Photograph the part larger.");
        }

        if (wanted.Limit >= HoleDeviation)
        {
            yield return Invariant($"A -MaxDeviation of {wanted.Limit} lets a hole or a lost tooth pass. ")
                + "For a part with a keyway or the like, use a -Model.";
        }

        double outer = Math.Min(part.Radius, detection.WholeRadius);
        double covered = (Scalar.Square(outer) - Scalar.Square(part.InnerRadius)) / Scalar.Square(detection.WholeRadius);
        bool missesRim = part.Radius < 0.95 * detection.WholeRadius;
        if (covered < (missesRim ? 0.5 : 0.1))
        {
            yield return Invariant($"-InnerRadius and -OuterRadius leave only {100 * covered:F0}% of the part to be inspected.");
        }
    }
}
