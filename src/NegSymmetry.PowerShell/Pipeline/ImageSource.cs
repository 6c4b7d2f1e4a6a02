using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>One input: a file, the bytes of a stream, or a path that already failed.</summary>
internal sealed record ImageSource(string Name, string? FullName)
{
    public ArraySegment<byte>? Bytes { get; init; }

    public PictureException? Failure { get; init; }

    /// <summary>Tells its bytes from any others. It is known once they have been read.</summary>
    public string? ContentId { get; init; }

    /// <summary>What the reader had to leave out, likewise.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether frames of an animation were left out, likewise.</summary>
    public bool HasMoreFrames { get; init; }

    /// <summary>Which of several pages is meant, from 1. Without it the first is read.</summary>
    public int? Page { get; init; }

    /// <summary>Whether it stands for each of its pages in turn.</summary>
    public bool IsEveryPage { get; init; }

    /// <summary>How many times the memory of its decoded pixels the work on it takes.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>What messages call it.</summary>
    public string Label => FullName ?? Name;

    /// <summary>A warning with the name of the image, and its page.</summary>
    public string Concerning(string warning) =>
        Page is null ? $"'{Label}': {warning}" : FormattableString.Invariant($"'{Label}', page {Page}: {warning}");

    public static ImageSource OfFile(string path) =>
        new(path.Substring(path.LastIndexOfAny([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]) + 1), path);

    public static ImageSource Missing(string path, string cause, PictureFault fault = PictureFault.PathNotFound) =>
        OfFile(path) with { Failure = new PictureException(fault, cause) };

    /// <summary>The image of a stored result, which is nowhere to be found.</summary>
    public static ImageSource Lost(string name, string? path, string cause) =>
        new(name, path) { Failure = new PictureException(PictureFault.PathNotFound, cause) };

    public static ImageSource OfStream(Stream stream)
    {
        var source = new ImageSource("InputStream", null);
        try
        {
            MemoryStream copy = stream.CanRead
                ? ImageReader.Buffer(stream)
                : throw new PictureException(PictureFault.ReadError, "The stream is closed, or cannot be read.");
            return source with { Bytes = new ArraySegment<byte>(copy.GetBuffer(), 0, (int)copy.Length) };
        }
        catch (PictureException failure)
        {
            return source with { Failure = failure };
        }
    }

    /// <summary>Analyses the image on a worker's thread, and returns what is left to do on the pipeline's.</summary>
    /// <param name="options">Say how much memory the analysis takes.</param>
    /// <param name="analyse">Gets the source with its content's id, and returns that writing.</param>
    /// <param name="fail">What is left to do after an error.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    public Action Study(
        RegionOptions options, Func<Picture, ImageSource, Action> analyse, Action<Exception> fail, CancellationToken cancellation)
    {
        try
        {
            Action? write = null;
            With(options, (picture, read) => write += analyse(picture, read), cancellation);
            return write!;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return () => fail(error);
        }
    }

    /// <summary>Decodes the image, closes its file, and hands the image to an analysis, all within the memory budget.</summary>
    public void With(RegionOptions options, Action<Picture, ImageSource> analyse, CancellationToken cancellation)
    {
        using Stream stream = Failure is not null ? throw Failure
            : Bytes is ArraySegment<byte> bytes ? new MemoryStream(bytes.Array!, 0, bytes.Count)
            : ImageReader.Open(FullName!);
        string? id = null;
        for (int page = Page ?? 1, last = page; page <= last; page++)
        {
            EncodedImage image = ImageReader.Examine(stream, page);
            using IDisposable share = MemoryBudget.Shared.Take((Copies * image.Memory) + options.WorkingMemory, cancellation);
            using Picture picture = image.Decode(cancellation, isPageChosen: IsEveryPage || Page is not null);
            id ??= ImageReader.ContentIdOf(stream);
            if (IsEveryPage && image.HasNextPage)
            {
                last++;
            }
            else
            {
                stream.Dispose();
            }

            analyse(picture, this with
            {
                ContentId = id,
                Warnings = picture.Warnings,
                HasMoreFrames = image.HasMoreFrames,
                Page = last > 1 ? page : Page,
                IsEveryPage = false,
            });
        }
    }
}
