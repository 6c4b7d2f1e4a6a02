using NegSymmetry.Geometry;
using NegSymmetry.Imaging;
using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>Everything that a report shows of one image. The work of a piped result is repeated with its own options.</summary>
internal sealed record Study(Summary Summary)
{
    private const int PictureSide = 300, CloseUpSide = 460, LeastPngSide = 480, MostPngSide = 1400;

    public byte[]? Picture { get; init; }

    public byte[]? CloseUp { get; init; }

    public byte[]? Png { get; init; }

    public NegentropyCurve? Rotational { get; init; }

    public NegentropyCurve? Reflectional { get; init; }

    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];

    public IReadOnlyList<Defect> Defects { get; init; } = [];

    public string? Warning { get; init; }

    public double Tolerance => (Summary.Options as SymmetryOptions)?.Tolerance ?? SymmetryOptions.DefaultTolerance;

    public static Study WithoutPicture(PipedResult result, string cause) =>
        new((result.Stated ?? Summary.Unreadable(result.Source, result.Options, cause)) with { Note = cause })
        {
            Warning = result.Stated?.Outcome == Outcome.Unreadable ? null : $"The report has its result but no pictures. {cause}",
        };

    public static Study Of(Picture picture, PipedResult request, bool withPng, CancellationToken cancellation)
    {
        if (request.Stated is { Outcome: Outcome.Unreadable })
        {
            return WithoutPicture(request, "It could not be inspected at the time.");
        }

        using var scratch = Scratch.Open();
        var grey = new GreyPicture(picture, cancellation, keepColours: request.Options is InspectionOptions);
        (Study study, Annotation marks, int order) = request.Options is InspectionOptions test ? Inspected(grey, request.Source, test)
            : request.IsRing ? Split(grey, request.Source, (SymmetryOptions)request.Options)
            : Found(grey, request.Source, (SymmetryOptions)request.Options);
        if (request.Stated?.Matches(study.Summary) == false)
        {
            return WithoutPicture(request, "The file no longer gives this result, so it has probably been replaced.");
        }

        var options = request.Options as SymmetryOptions ?? new SymmetryOptions();
        int maxOrder = options.Method == SymmetryMethod.Paper ? options.OrderLimit
            : options.MaxOrder ?? Scalar.Clamp(order + (order / 4) + 1, 12, RegionOptions.MostOrder);
        NegentropyCurves? curves = RegionChoice.IsTooSmall(grey) ? null : NegentropyCurves.Of(grey, marks.Pose, request.Options.ResolutionFor(maxOrder));

        // The curve repeats every 180 / order degrees, so a fine pattern needs finer steps to show at all.
        double step = options.Method == SymmetryMethod.Paper || options.AngleStep != 1 ? options.AngleStep : order > 30 ? 0.25 : order > 15 ? 0.5 : 1;
        return study with
        {
            Summary = request.Stated ?? study.Summary,
            Picture = Annotation.Plain(grey, PictureSide).ToJpeg(),
            CloseUp = marks.CloseUp(grey, CloseUpSide).ToJpeg(),
            Png = withPng ? marks.Whole(grey, Scalar.Clamp(Math.Max(picture.Width, picture.Height), LeastPngSide, MostPngSide)).ToPng() : null,
            Rotational = curves is null ? null : CurveTracer.Rotational(curves, maxOrder, options.Tolerance),
            Reflectional = curves is null ? null : CurveTracer.Reflectional(curves, step, options.Tolerance),
            Facts =
            [
                .. study.Facts, ("Centre", Invariant($"{marks.Pose.Centre.X:F1}, {marks.Pose.Centre.Y:F1}")),
                ("Radius", Invariant($"{marks.Pose.Radius:F1}")), ("Size", Invariant($"{picture.Width} × {picture.Height}")),
            ],
        };
    }

    private static (Study, Annotation, int) Found(GreyPicture grey, ImageSource source, SymmetryOptions options)
    {
        SymmetryFinding found = Finder.Find(grey, options);
        var study = new Study(new Summary(source, options, Outcome.Measured, found.Type.ToString(), found.Group) { Score = found.Score })
        {
            Facts = [("Exact group", found.ExactGroup), .. Tilt(found.TiltAngle)],
        };
        return (study, new Annotation(new Pose(found.Center, found.Radius, options.InnerRadius), found.Axes), found.Order);
    }

    private static (Study, Annotation, int) Split(GreyPicture grey, ImageSource source, SymmetryOptions options)
    {
        IReadOnlyList<RingFinding> rings = RingFinder.Find(grey, options).Rings;
        var study = new Study(new Summary(source, options, Outcome.Measured, "Rings", string.Join(" ", rings.Select(ring => ring.Group))))
        {
            Facts = [.. rings.Select(ring => (Invariant($"Ring {ring.InnerRadius:F0} to {ring.OuterRadius:F0}"), Invariant($"{ring.Group}, {ring.Score:F2}")))],
        };
        RingFinding outer = rings[rings.Count - 1];
        var marks = new Annotation(new Pose(outer.Center, outer.OuterRadius, options.InnerRadius), []) { Circles = [.. rings.Skip(1).Select(ring => ring.InnerRadius)] };
        return (study, marks, rings.Max(ring => ring.Order));
    }

    private static (Study, Annotation, int) Inspected(GreyPicture grey, ImageSource source, InspectionOptions options)
    {
        var found = new InspectionFinding(Inspector.Inspect(grey, options));
        var study = new Study(new Summary(source, options, found.Passed ? Outcome.Passed : Outcome.Failed, found.Reason.ToString(), found.Group) { Deviation = found.Deviation })
        {
            Facts = [("Limit", Invariant($"{options.MaxDeviation:0.##}")), .. Tilt(found.TiltAngle)],
            Defects = found.Defects,
        };
        var marks = new Annotation(new Pose(found.Center, found.Radius, options.InnerRadius), found.Axes)
        {
            Heat = found.Verdict.Heat,
            Strain = found.Verdict.Strain,
            Defects = found.Defects,
            Passed = found.Passed,
        };
        return (study, marks, Math.Max(found.Order, options.Order));
    }

    private static (string, string)[] Tilt(double? degrees) => degrees is null ? [] : [("First axis", Invariant($"{degrees:F1}°"))];
}
