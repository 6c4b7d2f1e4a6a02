namespace NegSymmetry;

/// <summary>What a picture is of: the disc that the options and the search lead to, and the group read from it.</summary>
/// <param name="Match">The group, with the disc that it was read from.</param>
/// <param name="Work">The pixels of that disc.</param>
/// <param name="Radius">The radius to report: the object's own, without the margin that the disc has around it.</param>
/// <param name="Object">The object, if one stands apart from the background.</param>
/// <param name="IsBlank">Whether the picture shows nothing at all.</param>
internal sealed record Subject(Match Match, Workpiece Work, double Radius, Blob? Object = null, bool IsBlank = false)
{
    public Disc Disc => Match.Disc;

    public static Subject Of(GreyPicture picture, RegionOptions options, bool findCentre, int resolution, List<string> evidence)
    {
        if (!findCentre || options.Center is not null || picture.IsConstant)
        {
            Subject given = In(picture, RegionChoice.Fixed(picture, options), resolution, evidence, refine: false);
            return given with { IsBlank = picture.IsConstant || (!given.Match.IsNamed && Outline.Of(picture).IsEmpty) };
        }

        var outline = Outline.Of(picture);
        Located found = new Locator(picture, outline, resolution, evidence).Locate();
        bool blank = outline.IsEmpty && !found.Match.IsNamed;
        double radius = found.Object is null ? found.Match.Disc.Radius : Rim.Of(found.Work.Relief.Smooth, found.Match.Disc);
        if (options.InnerRadius == 0 && options.OuterRadius is null)
        {
            return new Subject(found.Match, found.Work, radius, found.Object, blank);
        }

        Subject ring = In(picture, RegionChoice.Confine(picture, found.Match.Disc, options), resolution, evidence, refine: true);
        return ring with { Radius = options.OuterRadius ?? Math.Max(radius, options.InnerRadius), Object = found.Object, IsBlank = blank };
    }

    private static Subject In(GreyPicture picture, Disc disc, int resolution, List<string> evidence, bool refine)
    {
        var work = new Workpiece(picture, disc, resolution, staysInFrame: false);
        Reading reading = work.Read(disc);
        reading = refine && reading.Evidence >= 1 ? Climber.Rotation(work, reading) : reading;
        var match = Match.Judge(reading, reading, reading);
        evidence.Add(match.Describe("options"));
        return new Subject(match, work, disc.Radius);
    }
}
