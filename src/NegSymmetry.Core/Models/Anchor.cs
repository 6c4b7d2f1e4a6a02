namespace NegSymmetry.Models;

/// <summary>How the part of a design is found in a frame. Models store these as numbers.</summary>
internal enum Anchor
{
    /// <summary>By the circles and patterns about its centre, which look the same however it is turned.</summary>
    Rings,

    /// <summary>As a subject on the background, which is then fitted to the design whatever its shape.</summary>
    Subject,

    /// <summary>By its subject's centroid and size alone, since it tumbles or varies too much to be fitted.</summary>
    Outline,

    /// <summary>Nothing stands out, so the frame is the part. It may shift a little, and does not turn.</summary>
    Frame,
}
