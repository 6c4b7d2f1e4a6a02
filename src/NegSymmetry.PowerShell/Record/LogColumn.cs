namespace NegSymmetry.PowerShell;

/// <summary>The columns of the log, in order. Each version has the columns of the last, and more after them.</summary>
internal enum LogColumn
{
    // Version 1.
    Run, Name, Passed, Reason, Group, Deviation, Defects, Error,

    // Version 2.
    Part, Order, CenterX, CenterY, Radius, Slant, SlantAxis, Model, ModelPath, Options, ContentId, FullName, LogVersion,

    // Version 3.
    Turn, Terms, Drift, DriftTerms, Warnings, Dimensions, OutOfTolerance, Page,

    // Version 4.
    Taken, Judged, Review, Note,
}
