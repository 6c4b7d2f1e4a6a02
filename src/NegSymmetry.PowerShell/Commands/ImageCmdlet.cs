using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>What all cmdlets share: where images come from, which part to study, parallel work, errors and stopping.</summary>
public abstract class ImageCmdlet : PSCmdlet, IDisposable, IRegionParameters
{
    private protected const string PathSet = "Path", LiteralPathSet = "LiteralPath", StreamSet = "InputStream";

    private OrderedWork? _work;
    private Progress? _progress;
    private (PixelBox? Crop, ExcludedArea? Excluded) _area;

    private protected ImageCmdlet() => Paths = new PathResolver(this);

    /// <summary>The image files.</summary>
    [Parameter(
        Mandatory = true, Position = 0, ParameterSetName = PathSet,
        ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public virtual string[] Path { get; set; } = [];

    /// <summary>The image files, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public virtual string[] LiteralPath { get; set; } = [];

    // If this set took nothing from the pipeline, PowerShell would settle on Path and never try PSPath.

    /// <summary>One encoded image, read from the position of the stream to its end.</summary>
    [Parameter(Mandatory = true, ParameterSetName = StreamSet, ValueFromPipeline = true)]
    public virtual Stream? InputStream { get; set; }

    /// <summary>Whether the centre is searched for, or is that of the frame.</summary>
    [Parameter]
    public Centering Centering { get; set; }

    /// <summary>The centre as x,y in pixels, used as it is.</summary>
    [Parameter]
    [ValidateCount(2, 2)]
    [ValidateNotNull]
    public double[]? Center { get; set; }

    // A piped ring supplies the radii. If they bound in the default set too, PowerShell would again never try PSPath.

    /// <summary>Leaves out everything nearer to the centre than this many pixels, such as a logo.</summary>
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Parameter(ParameterSetName = StreamSet)]
    [Number]
    [ValidateRange(0, RegionOptions.LongestLength)]
    public virtual double InnerRadius { get; set; }

    /// <summary>Leaves out everything further from the centre than this many pixels, such as a tyre.</summary>
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet, ValueFromPipelineByPropertyName = true)]
    [Parameter(ParameterSetName = StreamSet)]
    [Number]
    [ValidateRange(1, RegionOptions.LongestLength)]
    public virtual double OuterRadius { get; set; }

    /// <summary>The working diameter in pixels, from 32 to 2048.</summary>
    [Parameter]
    [ValidateRange(RegionOptions.MinResolution, RegionOptions.MaxResolution)]
    public int Resolution { get; set; }

    /// <summary>How many images are in work at once, from 1 to 256.</summary>
    [Parameter]
    [ValidateRange(1, 256)]
    public int ThrottleLimit { get; set; } = Math.Min(256, Environment.ProcessorCount);

    /// <summary>After a piped ring it is 0 again, although PowerShell still lists it as bound.</summary>
    double? IRegionParameters.OuterRadius => OuterRadius == 0 ? null : OuterRadius;

    private protected PathResolver Paths { get; }

    private protected OrderedWork Work => _work!;

    /// <summary>The cmdlet's own parameters as options; those of the region are added here.</summary>
    private protected abstract RegionOptions OwnOptions { get; }

    /// <inheritdoc/>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        _area = this is IAreaParameters given ? AreaParameters.Read(given, Paths, ThrowTerminatingError) : default;
        _ = Options();
        (_work, _progress) = (new OrderedWork(ThrottleLimit), new Progress(this));
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        RegionOptions options = Options();
        IEnumerable<ImageSource> sources = ParameterSetName switch
        {
            StreamSet => [ImageSource.OfStream(InputStream!)],
            LiteralPathSet => LiteralPath.SelectMany(Paths.Literal),
            _ => Path.SelectMany(Paths.Pattern),
        };
        foreach (ImageSource source in sources)
        {
            Study(source, options);
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        Stoppable(_work!.Finish);
        _progress!.Complete();
    }

    /// <inheritdoc/>
    protected override void StopProcessing() => _work?.Cancel();

    /// <summary>Does the cmdlet's work on one image, usually through one of the Start methods.</summary>
    private protected abstract void Study(ImageSource source, RegionOptions options);

    private protected virtual void Release()
    {
        _work?.Dispose();
        Imaging.PixelMemory.Trim();
    }

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>
    /// Reads and analyses an image on a worker thread. Results are written in the order that the images were started.
    /// </summary>
    /// <param name="source">The image.</param>
    /// <param name="options">Say how much memory the analysis takes.</param>
    /// <param name="analyse">
    /// Gets the source with its content's id, and returns the writing that is left for the pipeline's thread.
    /// </param>
    private protected void Start(
        ImageSource source, RegionOptions options, Func<Picture, ImageSource, CancellationToken, Action> analyse) =>
        Start(source, cancellation => source.Study(
            options,
            (picture, read) => (() => Explain(source, [], read.Warnings)) + analyse(picture, read, cancellation),
            error => WriteError(Errors.OfImage(source, error)),
            cancellation));

    /// <summary>The same for a job that reads the image itself.</summary>
    private protected void Start(ImageSource source, Func<CancellationToken, Action> job) =>
        Stoppable(() => Work.Add(cancellation => job(cancellation) + (() => Step(source))));

    private protected void Step(ImageSource source) => _progress!.Step(source);

    /// <summary>Writes each part of an image with its number. Without -All there is one, and it has no number.</summary>
    private protected static void ForEachPart<T>(IReadOnlyList<T> parts, bool numbered, Action<T, int?> write)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            write(parts[i], numbered ? i + 1 : null);
        }
    }

    /// <summary>Ends the command with an error. It is thrown by the caller only so that the compiler sees the end.</summary>
    private protected Exception Ending(ErrorRecord error)
    {
        ThrowTerminatingError(error);
        return error.Exception;
    }

    /// <summary>
    /// The full path of a file that is to be written. The command ends here if it could not be, before any work is spent.
    /// </summary>
    private protected string NewFile(string path, bool replace)
    {
        Writing(path, () =>
        {
            path = Paths.ToFileSystem(path);
            Imaging.WholeFile.RequirePlace(path);
        });
        return File.Exists(path) && !replace ? throw Ending(Errors.DestinationExists(path)) : path;
    }

    private protected void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || PathResolver.IsBadPath(error))
        {
            ThrowTerminatingError(Errors.WriteFailed(path, error));
        }
    }

    /// <summary>Evidence goes to the verbose stream, and warnings to theirs.</summary>
    private protected void Explain(ImageSource source, IReadOnlyList<string> evidence, IReadOnlyList<string> warnings)
    {
        foreach (string line in evidence)
        {
            WriteVerbose($"{source.Name}: {line}");
        }

        foreach (string warning in warnings)
        {
            WriteWarning(source.Concerning(warning));
        }
    }

    private protected RegionOptions Options()
    {
        try
        {
            return ParameterOptions.WithRegion(OwnOptions with { Crop = _area.Crop, Excluded = _area.Excluded }, this);
        }
        catch (ArgumentException error)
        {
            throw Ending(Errors.InvalidOptions(error));
        }
    }

    /// <summary>Whatever ends the pipeline, Ctrl+C or a later command that has seen enough, ends the workers with it.</summary>
    private protected void Stoppable(Action step)
    {
        try
        {
            step();
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch
        {
            _work!.Cancel();
            throw;
        }
    }
}
