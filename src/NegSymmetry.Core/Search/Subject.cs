using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>What a picture is of: the disc that the options and the search lead to, and the group read from it.</summary>
/// <param name="Match">The group, with the disc that it was read from.</param>
/// <param name="Work">The pixels of that disc.</param>
/// <param name="Radius">The radius to report: the object's own, without the margin that the disc has around it.</param>
internal sealed record Subject(Match Match, Workpiece Work, double Radius)
{
    public Pose Pose => Match.Pose;

    /// <summary>The disc without its margin, and at least a pixel wide.</summary>
    public Pose Extent => Pose with { Radius = Math.Max(Radius, Pose.InnerRadius + 1) };

    /// <summary>The picture's objects. Null when the centre was given.</summary>
    public Outline? Outline { get; init; }

    /// <summary>The one that the disc was drawn around, if any.</summary>
    public Blob? Object { get; init; }

    /// <summary>Whether the picture shows nothing at all.</summary>
    public bool IsBlank { get; init; }

    public static Subject Of(GreyPicture picture, RegionOptions options, int resolution, List<string> evidence)
    {
        Subject subject = !options.FindsCentre || picture.IsConstant
            ? In(picture, RegionChoice.Fixed(picture, options), resolution, evidence, options.IsConfined, mayMove: false)
            : Found(picture, options, resolution, evidence);

        // Noise has no symmetry, but the steps of a noise-free ramp can have one of a low order.
        bool patterned = subject.Match is { Score: >= Thresholds.ExactScore, Group.Order: > 0 } && (subject.Match.Group.Order > 4 || subject.Work.Relief.Noise > picture.Quantum);
        return patterned || !Blankness.IsBlank(picture)
            ? subject
            : subject with { Match = subject.Match with { Group = Group.None, Score = 0 }, IsBlank = true };
    }

    private static Subject Found(GreyPicture picture, RegionOptions options, int resolution, List<string> evidence)
    {
        var outline = Outline.Of(picture);
        Located found = Locator.Locate(picture, outline, resolution, evidence);
        if ((found.Match.Reading.CircleScore >= Thresholds.CircleScore || found.Match.Group.Order > Thresholds.SafeOrderShare * resolution)
            && resolution < Thresholds.FinestTeethResolution && options.Resolution is null && found.Work.Scale > 1)
        {
            // Teeth too fine for the working resolution would pass for a plain rim, or alias to fewer.
            var finer = new Workpiece(picture, found.Match.Pose, Thresholds.FinestTeethResolution, staysInFrame: false);
            Reading reading = Climber.Rotation(finer, finer.Read(found.Match.Pose));
            found = Match.Judge(reading) is { Group.Order: > 8 } toothed ? found with { Match = toothed, Work = finer } : found;
        }

        Pose disc = found.Match.Pose;
        double radius = found.Object is null ? disc.Radius : Rim.Of(found.Work.Relief.Smooth, disc with { Radius = found.Object.ReachFrom(disc.Centre) }, found.Match.Group.Order);
        Subject subject = !options.IsConfined
            ? new Subject(found.Match, found.Work, radius)
            : In(picture, RegionChoice.Confine(picture, disc, options), resolution, evidence, confined: true, mayMove: true) with { Radius = options.OuterRadius ?? Math.Max(radius, options.InnerRadius + 1) };
        return subject with { Outline = outline, Object = found.Object };
    }

    private static Subject In(GreyPicture picture, Pose disc, int resolution, List<string> evidence, bool confined, bool mayMove)
    {
        var work = new Workpiece(picture, disc, resolution, staysInFrame: false);
        Match match;
        if (confined)
        {
            work = work.SeenAs(work.Relief.Smooth);
            match = RingJudge.For(work, disc).Judge(disc, mayMove);
        }
        else
        {
            match = Climber.Stay(work, disc);
        }

        evidence.Add(match.Describe("options"));
        return new Subject(match, work, disc.Radius);
    }
}
