namespace NegSymmetry;

/// <summary>What a picture is of: the disc that the options and the search lead to, and the group read from it.</summary>
/// <param name="Match">The group, with the disc that it was read from.</param>
/// <param name="Work">The pixels of that disc.</param>
/// <param name="Radius">The radius to report: the object's own, without the margin that the disc has around it.</param>
internal sealed record Subject(Match Match, Workpiece Work, double Radius)
{
    public Disc Disc => Match.Disc;

    /// <summary>The picture's objects. Null when the centre was given.</summary>
    public Outline? Outline { get; init; }

    /// <summary>The one that the disc was drawn around, if any.</summary>
    public Blob? Object { get; init; }

    /// <summary>Whether the picture shows nothing at all.</summary>
    public bool IsBlank { get; init; }

    public static Subject Of(GreyPicture picture, RegionOptions options, int resolution, List<string> evidence)
    {
        if (!options.FindsCentre || picture.IsConstant)
        {
            Subject given = In(picture, RegionChoice.Fixed(picture, options), resolution, evidence, options.IsConfined && !picture.IsConstant, mayMove: false);
            return given with { IsBlank = picture.IsConstant || (!given.Match.IsNamed && Outline.Of(picture).IsEmpty) };
        }

        var outline = Outline.Of(picture);
        Located found = new Locator(picture, outline, resolution, evidence).Locate();
        Disc disc = found.Match.Disc;
        double radius = found.Object is null ? disc.Radius : Rim.Of(found.Work.Relief.Smooth, disc with { Radius = found.Object.ReachFrom(disc.Centre) });
        Subject subject = !options.IsConfined
            ? new Subject(found.Match, found.Work, radius)
            : In(picture, RegionChoice.Confine(picture, disc, options), resolution, evidence, confined: true, mayMove: true) with { Radius = options.OuterRadius ?? Math.Max(radius, options.InnerRadius + 1) };
        return subject with { Outline = outline, Object = found.Object, IsBlank = outline.IsEmpty && !found.Match.IsNamed };
    }

    private static Subject In(GreyPicture picture, Disc disc, int resolution, List<string> evidence, bool confined, bool mayMove)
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
            Reading reading = work.Read(disc);
            match = Match.Judge(reading, reading, reading);
        }

        evidence.Add(match.Describe("options"));
        return new Subject(match, work, disc.Radius);
    }
}
