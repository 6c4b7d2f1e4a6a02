using NegSymmetry.Geometry;

namespace NegSymmetry.PowerShell;

/// <summary>
/// A result that can be shown in a report. Results share no base class, because PowerShell lists inherited properties
/// last, and Name and FullName must come first.
/// </summary>
internal interface IImageResult
{
    /// <summary>With the bytes of an image that came from a stream.</summary>
    ImageSource Source { get; }

    /// <summary>With the perspective, which its properties leave out.</summary>
    Pose? Pose { get; }
}
