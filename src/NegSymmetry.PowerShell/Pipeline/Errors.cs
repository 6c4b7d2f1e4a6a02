using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Every error record of the module. The ids are part of its interface.</summary>
internal static class Errors
{
    public static ErrorRecord OfImage(ImageSource source, Exception error)
    {
        if (error is OutOfMemoryException)
        {
            string cause = "There is not enough memory to analyse the image. Lower -Resolution or -ThrottleLimit.";
            error = new PictureException(PictureFault.ImageTooLarge, cause, error);
        }

        if (error is not PictureException known)
        {
            var bug = new InvalidOperationException(
                $"'{source.Label}': The analysis failed, which is a fault in NegSymmetry: {error.Message}", error);
            return new ErrorRecord(bug, "InternalError", ErrorCategory.NotSpecified, source.Label);
        }

        ErrorCategory category = known.Fault switch
        {
            PictureFault.PathNotFound => ErrorCategory.ObjectNotFound,
            PictureFault.AccessDenied => ErrorCategory.PermissionDenied,
            PictureFault.FileInUse => ErrorCategory.ResourceBusy,
            PictureFault.ReadError => ErrorCategory.ReadError,
            PictureFault.ImageTooLarge => ErrorCategory.LimitsExceeded,
            PictureFault.RegionOutsideImage => ErrorCategory.InvalidArgument,
            _ => ErrorCategory.InvalidData,
        };
        var named = new PictureException(known.Fault, $"'{source.Label}': {known.Message}", known.InnerException);
        return new ErrorRecord(named, known.Fault.ToString(), category, source.Label);
    }

    public static ErrorRecord OfModel(ModelException error, string? file) => new(
        file is null ? error : new ModelException(error.Fault, $"'{file}': {error.Message}"),
        error.Fault.ToString(),
        error.Fault == ModelFault.ModelTooLarge ? ErrorCategory.LimitsExceeded : ErrorCategory.InvalidData,
        file);

    public static ErrorRecord InvalidOptions(ArgumentException error) =>
        new(error, "InvalidOptions", ErrorCategory.InvalidArgument, null);

    /// <summary>A value that is wrong by itself, under the id that PowerShell gives it when a parameter is validated.</summary>
    public static ErrorRecord InvalidValue(ArgumentException error) =>
        new(error, "ParameterArgumentValidationError", ErrorCategory.InvalidData, null);

    public static ErrorRecord InvalidInput(object input) => new(
        new ArgumentException($"'{input}' is not an image or a result. For verdicts, use Test-ImageSymmetry -Detailed. "
            + "A CSV file must have its headings in its first line; Get-SymmetryInspection reads a log however it was saved."),
        "InvalidInput",
        ErrorCategory.InvalidArgument,
        input);

    public static ErrorRecord DestinationExists(string path) => new(
        new IOException($"'{path}' already exists. Use -Force to replace it."),
        "DestinationExists",
        ErrorCategory.ResourceExists,
        path);

    public static ErrorRecord DestinationIsSource(string path) => new(
        new IOException($"'{path}' is one of the sources, and is never replaced. Choose another -Destination."),
        "DestinationExists",
        ErrorCategory.ResourceExists,
        path);

    public static ErrorRecord WriteFailed(string path, Exception cause) => new(
        new IOException($"'{path}' could not be written: {cause.Message}", cause), "WriteFailed", ErrorCategory.WriteError, path);

    public static ErrorRecord InvalidResult(UnreadableResultException error, object input) =>
        new(new ArgumentException($"'{error.Image.Label}': {error.Message}"), "InvalidInput", ErrorCategory.InvalidData, input);

    public static ErrorRecord NoImages(string folder) => new(
        new FileNotFoundException($"There are no pictures in '{folder}'."), "NoPictures", ErrorCategory.ObjectNotFound, folder);

    public static ErrorRecord NoReviews() => new(
        new ArgumentException("No row has Good or Bad in its column Review."), "InvalidInput", ErrorCategory.InvalidData, null);

    public static ErrorRecord NotReviewed(string label, string cause, object input) =>
        new(new ArgumentException($"'{label}': {cause}"), "InvalidInput", ErrorCategory.InvalidData, input);

    /// <summary>A folder or a file of the record that cannot be read, under the id that an image would have.</summary>
    public static ErrorRecord ReadFailed(string path, Exception cause) => OfImage(
        ImageSource.OfFile(path),
        cause is DirectoryNotFoundException or ArgumentException or SessionStateException
            ? new PictureException(PictureFault.PathNotFound, cause.Message)
            : Imaging.Faults.FromFileSystem(cause));

    public static ErrorRecord FramesNotRead(ImageSource source) => OfImage(source, new PictureException(
        PictureFault.UnsupportedImage,
        "It has several frames, and only the first can be inspected. Save a file for each, or the pages of a TIFF."));

    public static ErrorRecord NotMoved(string path, string cause) => new(
        new IOException($"'{path}' could not be moved, and is left for the next run without being logged. {cause}"),
        "NotMoved",
        ErrorCategory.WriteError,
        path);
}
