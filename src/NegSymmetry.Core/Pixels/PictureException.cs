namespace NegSymmetry;

/// <summary>Why an image gave no result. The names are the module's error ids.</summary>
public enum PictureFault
{
    PathNotFound,
    AccessDenied,
    FileInUse,
    UnsupportedImage,
    DamagedImage,
    ImageTooLarge,
    ImageTooSmall,
    RegionOutsideImage,

    /// <summary>The disk or the network failed.</summary>
    ReadError,

    /// <summary>It has no symmetry, and what was asked for needs one.</summary>
    NoSymmetry,
}

/// <summary>An image that cannot be read or studied. Any other exception is a mistake in the call, or a bug.</summary>
public sealed class PictureException(PictureFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    public PictureFault Fault { get; } = fault;
}
