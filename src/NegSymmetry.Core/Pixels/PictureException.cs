namespace NegSymmetry;

/// <summary>Why an image gave no result. The names are the module's error ids.</summary>
public enum PictureFault
{
    /// <summary>There is no such file.</summary>
    PathNotFound,

    /// <summary>The file may not be read.</summary>
    AccessDenied,

    /// <summary>Another program holds the file.</summary>
    FileInUse,

    /// <summary>The file is no image, or of a format that is not read.</summary>
    UnsupportedImage,

    /// <summary>The file is cut short or corrupt.</summary>
    DamagedImage,

    /// <summary>The image exceeds the limits on size.</summary>
    ImageTooLarge,

    /// <summary>The image or the region has too few pixels.</summary>
    ImageTooSmall,

    /// <summary>The region that was asked for is not within the image.</summary>
    RegionOutsideImage,

    /// <summary>The disk or the network failed.</summary>
    ReadError,

    /// <summary>It has no symmetry, and what was asked for needs one.</summary>
    NoSymmetry,
}

/// <summary>An image that cannot be read or studied. Any other exception is a mistake in the call, or a bug.</summary>
public sealed class PictureException(PictureFault fault, string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The cause, for a program to act on.</summary>
    public PictureFault Fault { get; } = fault;
}
