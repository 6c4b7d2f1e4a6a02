using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>Decides whether a part passes. It does only when it is the part asked for, whole, and like itself everywhere.</summary>
internal static class Inspector
{
    /// <summary>The default working diameter: at least this, and enough that a tooth is many times wider than the leeway of its edges.</summary>
    private const int LeastResolution = 448, PixelsPerOrder = 6;

    public static Verdict Inspect(GreyPicture picture, InspectionOptions options)
    {
        RegionChoice.RequireSize(picture);
        var evidence = new List<string>();
        var subject = Subject.Of(picture, options, options.ResolutionFor(Math.Max(options.Order, SymmetryOptions.RefinedMaxOrder)), evidence);
        if (subject.IsBlank)
        {
            return Verdict.Absent(InspectionReason.Blank, subject.Pose) with { Evidence = evidence };
        }

        (Pose disc, Group wanted) = Target(subject, options);
        List<Aspect> aspects = Aspect.Of(picture, disc, options.Resolution ?? Scalar.Clamp(PixelsPerOrder * options.Order, LeastResolution, RegionOptions.MostResolution));
        SelfComparison MapOf(Group group) => new(aspects, disc, group, options.FindsCentre, picture);
        SelfComparison map = MapOf(wanted);
        evidence.Add(map.ToString());

        Group found = subject.Match.Group;
        if (options.Order > 2 && found.Order != options.Order && found.Order != 0)
        {
            // A stretched part loses its order. It is still the right part if it has that order with the stretch taken out.
            var straight = Reading.Of(new RingSpectrum(map.Warp.Sample(subject.Work.Features, PolarGrid.For(subject.Work.Features, disc))));
            found = Match.Judge(straight) is { IsConvincing: true } match && match.Group.Order == options.Order ? match.Group : found;
        }

        if (options.Order > 0 && found.Order > options.Order && found.Order % options.Order == 0 && map.Deviation <= options.MaxDeviation
            && Primes(found.Order / options.Order).All(prime => MapOf(new Group(prime * options.Order)).Worst > Math.Max(1, options.MaxDeviation)))
        {
            evidence.Add(Invariant($"It looks like {found.Name}, but has details, such as bolt holes, that repeat only {options.Order} times."));
            found = found with { Order = options.Order };
        }

        InspectionReason reason = Framing.CutsOff(picture, subject, options) ? InspectionReason.CutOff : Judge(found, map, options);
        double deviation = reason > InspectionReason.Distorted ? Math.Max(map.Deviation, Verdict.NoSuchPart) : map.Deviation;
        var severity = new SeverityMap(map.Grid, options.Order, map.Warp);
        return new Verdict(reason, found, disc with { Radius = subject.Radius }, deviation)
        {
            Defects = DefectFinder.Above(severity, options.MaxDeviation, picture.Width, picture.Height),
            Heat = HeatMap.Of(severity, options.MaxDeviation),
            Strain = map.Distortion > options.MaxDeviation ? map.Warp.Strain(disc) : [],
            Evidence = evidence,
        };
    }

    /// <summary>The disc to inspect, which takes in all of the object even if damage has moved its outline, and the group to hold it to.</summary>
    private static (Pose, Group) Target(Subject subject, InspectionOptions options)
    {
        Pose disc = subject.Pose;
        if (options.FindsCentre && options.Order != 1 && subject.Match.Group.Order is 1 or 2 && subject.Match.Group.Order != options.Order)
        {
            disc = subject.Work.CentreOn(disc, options.Order);
        }

        using var scratch = Scratch.Open();
        double? axis = !options.NeedsMirror ? null
            : subject.Match.Group.Order == options.Order && subject.Match.Group.Axis is double known ? known
            : new MirrorCurve(RingSpectrum.Of(subject.Work.Features, disc), options.Order).Best().Axis;
        return (subject.Object is Blob blob && options.OuterRadius is null ? disc with { Radius = blob.ReachFrom(disc.Centre) } : disc, new Group(options.Order, axis));
    }

    private static InspectionReason Judge(Group found, SelfComparison map, InspectionOptions options)
    {
        if (found.Order != options.Order || found.Type == SymmetryType.None)
        {
            return found.Type switch
            {
                SymmetryType.None => InspectionReason.NoSymmetry,
                SymmetryType.Circular => InspectionReason.Circular,
                _ => InspectionReason.WrongOrder,
            };
        }

        bool distorted = map.Distortion > options.MaxDeviation && map.Distortion >= Thresholds.DistortionOverDefect * map.Worst;
        return distorted ? InspectionReason.Distorted
            : options.Type is SymmetryType type && type != found.Type ? InspectionReason.WrongType
            : map.Deviation <= options.MaxDeviation ? InspectionReason.Passed
            : map.Worst > options.MaxDeviation ? InspectionReason.Defect
            : InspectionReason.Distorted;
    }

    private static IEnumerable<int> Primes(int number) =>
        Enumerable.Range(2, number - 1).Where(factor => number % factor == 0 && Enumerable.Range(2, factor - 2).All(smaller => factor % smaller != 0));
}
