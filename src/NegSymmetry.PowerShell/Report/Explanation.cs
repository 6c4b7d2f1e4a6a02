namespace NegSymmetry.PowerShell;

/// <summary>Each reason for a verdict, in a sentence for whoever reads the report.</summary>
internal static class Explanation
{
    /// <summary>That of an image's verdict, as far as a review has not shown it to be wrong.</summary>
    public static string Describe(SummaryLine line) => line.Mistake switch
    {
        ReportEntry.Escape when line.Outcome == Outcome.Passed => "It is a bad part, and it passed.",
        ReportEntry.Escape => $"{Describe(line.Finding)} Another part in it is bad, and passed.",
        ReportEntry.FalseReject => $"It is a good part, and it failed for this reason: {Describe(line.Finding)}",
        _ => Describe(line.Finding),
    };

    /// <summary>It is empty for a finding that is no reason, such as a type of symmetry.</summary>
    public static string Describe(string finding) => !Enum.TryParse(finding, out InspectionReason reason) ? "" : reason switch
    {
        InspectionReason.Passed => "It is the part that was asked for, and nothing on it is over the limit.",
        InspectionReason.Defect => "A place on it differs from good parts, or from the same place elsewhere on the part.",
        InspectionReason.Distorted => "Its whole shape is out of true, or the camera sees it aslant.",
        InspectionReason.WrongType => "It has a mirror line that it should not have, or lacks one that it should.",
        InspectionReason.WrongOrder => "It has another number of teeth, spokes or blades than it should.",
        InspectionReason.Circular => "It is a plain disc, without the teeth or spokes that it should have.",
        InspectionReason.NoSymmetry => "Nothing in the picture repeats around a centre, or mirrors.",
        InspectionReason.CutOff => "The edge of the picture cuts it off, so some of it was not seen.",
        InspectionReason.Blank => "The picture shows nothing.",
        InspectionReason.Unreadable => "The file could not be read, so the part was not judged.",
        InspectionReason.WrongSize => "It is larger or smaller than good parts.",
        InspectionReason.WrongBore => "Its bore differs from that of good parts all the way round.",
        InspectionReason.Worn => "Its rim or its teeth differ from those of good parts all the way round.",
        InspectionReason.WrongHand => "It is the mirror image of a good part, as when it lies upside down.",
        InspectionReason.WrongShade => "It is much darker or brighter than good parts, in the same light.",
        InspectionReason.NoPart => "Nothing in the picture is like the model's part.",
        InspectionReason.ForeignObject => "Something lies in the picture that is no whole part, and does not belong there.",
        InspectionReason.StationChanged =>
            "The light, the focus or the camera has changed, so the part was not judged. Mend the station, and inspect it again.",
        InspectionReason.OutOfTolerance => "A dimension is outside its limits, or could not be shown to be within them.",
        InspectionReason.WrongContents => "A thing is missing from the kit, or is one too many, or of another kind.",
        InspectionReason.WrongAxis => "It has no mirror line in the direction that was asked for.",
        InspectionReason.NoPattern => "Nothing in the picture repeats in rows.",
        InspectionReason.MostlyMissing => "Less than half of its pattern is there.",
        InspectionReason.WrongCount => "It has another number of holes, pins or cells than it should.",
        _ => "",
    };
}
