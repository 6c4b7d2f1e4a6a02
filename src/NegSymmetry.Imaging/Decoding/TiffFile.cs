using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace NegSymmetry.Imaging;

/// <summary>A TIFF open in LibTiff.NET, with the errors that the library would otherwise print and carry on from.</summary>
internal sealed class TiffFile : IDisposable
{
    /// <summary>The longest side of a thumbnail that is not marked as one.</summary>
    private const int LargestThumbnail = 512;

    private readonly Stream _stream;
    private string? _error;
    private bool _isLost;

    static TiffFile() => Tiff.SetErrorHandler(new Listener());

    /// <param name="stream">The whole file.</param>
    /// <param name="page">Which of its pages, from 1.</param>
    public TiffFile(Stream stream, int page)
    {
        _stream = stream;
        stream.Position = 0;

        // "c" keeps strips as the file has them, so that their sizes can be checked against its length.
        Tiff = Tiff.ClientOpen("TIFF", "rc", this, new Reader())
            ?? throw Faults.Damaged(_error ?? "its directory cannot be read");
        SkipThumbnails();
        for (int passed = 1; passed < page; passed++)
        {
            if (!FindNextPage() || _isLost)
            {
                throw Faults.Damaged(FormattableString.Invariant($"its page {page} cannot be read"));
            }
        }

        _error = null;
    }

    public Tiff Tiff { get; }

    private (int Width, int Height) Size => (Field(TiffTag.IMAGEWIDTH, 0), Field(TiffTag.IMAGELENGTH, 0));

    public int Field(TiffTag tag, int otherwise) => Tiff.GetField(tag) is [FieldValue value, ..] ? value.ToInt() : otherwise;

    /// <summary>Fails if a call did, or if the library complained during it.</summary>
    public void Check(bool succeeded)
    {
        if (!succeeded || _error is not null)
        {
            throw _error is null ? Faults.EndsEarly() : Faults.Damaged(_error);
        }
    }

    /// <summary>
    /// Moves on to the next page, past thumbnails and masks. A directory that cannot be read counts as a page, so that it
    /// is an error to whoever asks for it, and to nobody else.
    /// </summary>
    public bool FindNextPage()
    {
        (int, int) page = Size;
        while (!Tiff.LastDirectory())
        {
            _isLost = !Tiff.ReadDirectory();
            bool isMarked = (Field(TiffTag.SUBFILETYPE, 0) & (int)(FileType.REDUCEDIMAGE | FileType.MASK)) != 0;
            if (_isLost || !(isMarked || IsThumbnail(Size, page)))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => Tiff.Dispose();

    /// <summary>
    /// Whether an image is small, at most half the size of a page, and of the same shape to within a few pixels.
    /// </summary>
    private static bool IsThumbnail((int Width, int Height) small, (int Width, int Height) page) =>
        Math.Max(small.Width, small.Height) <= LargestThumbnail
        && 2L * small.Width <= page.Width + 1
        && Math.Abs(small.Height - (small.Width * (double)page.Height / page.Width)) <= 2;

    /// <summary>
    /// Moves on to the first page that is no reduced copy. Camera raw keeps its image elsewhere, and is left as it is.
    /// </summary>
    private void SkipThumbnails()
    {
        while ((Field(TiffTag.SUBFILETYPE, 0) & (int)FileType.REDUCEDIMAGE) != 0 && !Tiff.LastDirectory()
            && Tiff.GetField(TiffTag.SUBIFD) is null && Tiff.GetField(TiffTag.DNGVERSION) is null)
        {
            if (!Tiff.ReadDirectory())
            {
                throw Faults.Damaged("only its thumbnail can be read");
            }
        }

        // An unmarked thumbnail may come first too, which only the page after it shows.
        ((int Width, int Height) first, short number) = (Size, Tiff.CurrentDirectory());
        if (Math.Max(first.Width, first.Height) <= LargestThumbnail && !Tiff.LastDirectory()
            && Tiff.GetField(TiffTag.SUBIFD) is null && !(Tiff.ReadDirectory() && IsThumbnail(first, Size)))
        {
            Tiff.SetDirectory(number);
        }
    }

    private sealed class Reader : TiffStream
    {
        public override int Read(object clientData, byte[] buffer, int offset, int count) =>
            base.Read(((TiffFile)clientData)._stream, buffer, offset, count);

        public override long Seek(object clientData, long offset, SeekOrigin origin) =>
            base.Seek(((TiffFile)clientData)._stream, offset, origin);

        public override long Size(object clientData) => ((TiffFile)clientData)._stream.Length;

        public override void Close(object clientData)
        {
            // The stream belongs to the caller.
        }
    }

    private sealed class Listener : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            // The same message also goes to ErrorHandlerExt, which knows the file.
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            // The same message also goes to WarningHandlerExt.
        }

        public override void ErrorHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args)
        {
            if ((clientData ?? tif?.Clientdata()) is TiffFile file)
            {
                file._error ??= string.Format(CultureInfo.InvariantCulture, format, args).TrimEnd('.');
            }
        }

        /// <summary>The fax and JPEG codecs only warn when their data runs out or goes wrong.</summary>
        public override void WarningHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args)
        {
            string message = string.Format(CultureInfo.InvariantCulture, format, args).ToUpperInvariant();
            if (message.Contains("PREMATURE") || message.Contains("CORRUPT") || message.Contains("LENGTH MISMATCH"))
            {
                ErrorHandlerExt(tif, clientData, method, format, args);
            }
        }
    }
}
