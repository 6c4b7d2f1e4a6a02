using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsData.Export, "SymmetryReport", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSymmetryReportCommand : ImageCmdlet
{
    private const string InputSet = "InputObject";

    private readonly List<Result> _frame = [];
    private ReportWriter? _report;
    private ResultReader? _reader;
    private ModelShelf? _models;
    private PictureBudget? _budget;
    private object? _previousCurve;
    private bool _pathIsDestination;

    // Everything piped arrives as InputObject, so these five do not bind from the pipeline here.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = PathSet)]
    [SupportsWildcards]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = LiteralPathSet)]
    [Alias("PSPath", "LP")]
    public override string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = StreamSet)]
    public override Stream? InputStream { get; set; }

    [Parameter]
    [Number]
    [ValidateRange(0, RegionOptions.LongestLength)]
    public override double InnerRadius { get; set; }

    [Parameter]
    [Number]
    [ValidateRange(1, RegionOptions.LongestLength)]
    public override double OuterRadius { get; set; }

    // In "... | Export-SymmetryReport report.html" PowerShell binds the one argument to Path, so that set takes piped input too.
    [Parameter(Mandatory = true, ParameterSetName = InputSet, ValueFromPipeline = true)]
    [Parameter(ParameterSetName = PathSet, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string Destination { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ImageFolder { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LogFolder { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxPictures { get; set; } = PictureBudget.Default;

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions();

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        bool hasInput = MyInvocation.ExpectingInput || IsGiven(nameof(InputObject));
        _pathIsDestination = hasInput && Path.Length == 1 && Destination.Length == 0;
        if (!_pathIsDestination && (Destination.Length == 0 || (hasInput && Path.Length > 0)))
        {
            string advice = "Give the report's file as -Destination, and either pipe in the images or name them.";
            throw Ending(Errors.InvalidOptions(new ArgumentException(advice)));
        }

        string destination = NewFile(_pathIsDestination ? Path[0] : Destination, Force);
        Writing(destination, () =>
        {
            string? folder = ImageFolder is null ? null : Paths.ToFileSystem(ImageFolder);
            string here = SessionState.Path.CurrentFileSystemLocation.ProviderPath;
            string beside = System.IO.Path.GetDirectoryName(destination)!;
            _reader = new ResultReader(LogFolder is null ? [beside, here] : [Paths.ToFileSystem(LogFolder)]);
            (_models, _budget) = (new ModelShelf(WriteWarning), new PictureBudget(MaxPictures));
            if (ShouldProcess(destination, folder is null ? "Write report" : $"Write report, and annotated images to '{folder}'"))
            {
                _report = new ReportWriter(destination, folder, Force);
            }
        });
    }

    protected override void ProcessRecord()
    {
        if (_report is not null && (_pathIsDestination || ParameterSetName == InputSet))
        {
            Array.ForEach(InputObject, Take);
        }
        else if (_report is not null)
        {
            base.ProcessRecord();
        }
    }

    protected override void EndProcessing()
    {
        ShowFrame();
        foreach ((int id, IReadOnlyList<Result> results) in _budget!.LastFailures)
        {
            Draw(results, id, withPng: false);
        }

        base.EndProcessing();
        if (_report is ReportWriter report)
        {
            Writing(report.Destination, report.Finish);
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([report.Destination], force: true, literalPath: true), true);
            }
        }
    }

    /// <summary>A plain image has no result yet, and gets that of Find-ImageSymmetry.</summary>
    private protected override void Study(ImageSource input, RegionOptions options)
    {
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            SymmetryFinding found = Symmetry.Find(picture, (SymmetryOptions)options, cancellation);
            var result = new ImageSymmetry(source, (SymmetryOptions)options, found, picture.Width, picture.Height, null);
            var entry = new Entry([_reader!.Read(new PSObject(result))!]);
            Panels panels = Panels.Of(picture, entry.Results, null, ImageFolder is not null, cancellation);
            return () => Add(entry with { Panels = panels });
        }

        Start(input, options, Analyse, error =>
        {
            WriteError(Errors.OfImage(input, error));
            Add(new Entry([Result.Unreadable(input)]) { Note = error.Message });
        });
    }

    private protected override void Release()
    {
        base.Release();
        _report?.Dispose();
    }

    private void Take(PSObject input)
    {
        if (input.BaseObject is RunMessages messages)
        {
            _report!.AddNotes(messages.Texts);
            return;
        }

        if (ProofSection.IsProof(input))
        {
            TakeProof(input);
            return;
        }

        // A curve is one result for each point. Its first stands for the image.
        object? curve = input.Properties["Negentropy"] is null ? null : input.Properties["FullName"]?.Value;
        object? previous = _previousCurve;
        _previousCurve = curve;
        if (curve is not null && curve.Equals(previous))
        {
            return;
        }

        Result? result;
        try
        {
            result = _reader!.Read(input);
        }
        catch (UnreadableResultException error)
        {
            ShowFrame();
            WriteError(Errors.InvalidResult(error, input));
            Add(new Entry([Result.Unreadable(error.Image)]) { Note = error.Message });
            return;
        }

        if (result is null || _frame.Count == 0 || !result.Continues(_frame[_frame.Count - 1]))
        {
            ShowFrame();
        }

        if (result is not null)
        {
            _frame.Add(result);
        }
        else if (!ResultReader.IsBlankRow(input))
        {
            SourcesOf(input).ToList().ForEach(source => Study(source, Options()));
        }
    }

    /// <summary>Shows the results that have gathered for one image: its parts, or its rings.</summary>
    private void ShowFrame()
    {
        if (_frame.Count == 0)
        {
            return;
        }

        List<Result> results = [.. _frame];
        _frame.Clear();
        var entry = new Entry(results);
        if (results[0].Outcome == Outcome.Unreadable)
        {
            Add(entry with { Note = "It could not be inspected at the time." });
            return;
        }

        int id = _report!.List(entry);
        bool isDrawn = _budget!.Draws(id, results);
        if (isDrawn || ImageFolder is not null)
        {
            Draw(results, isDrawn ? id : null, withPng: ImageFolder is not null);
        }
    }

    /// <summary>A proof that has been through CSV has lost its verdicts, and shows only its figures.</summary>
    private void TakeProof(PSObject input)
    {
        try
        {
            _report!.AddProof(ProofSection.Of(input));
        }
        catch (FormatException error)
        {
            var unreadable = new UnreadableResultException(new ImageSource("Proof", null), error.Message);
            WriteError(Errors.InvalidResult(unreadable, input));
        }

        object? verdicts = input.Properties[nameof(ModelProof.Verdicts)]?.Value;
        foreach (object verdict in LanguagePrimitives.GetEnumerable(verdicts) ?? Array.Empty<object>())
        {
            Take(PSObject.AsPSObject(verdict));
        }
    }

    /// <summary>Draws an image that is listed already.</summary>
    /// <param name="results">Its parts or rings.</param>
    /// <param name="id">Its number in the report, or null if the report is not to hold its pictures.</param>
    /// <param name="withPng">Whether an annotated copy is written.</param>
    private void Draw(IReadOnlyList<Result> results, int? id, bool withPng)
    {
        Result first = results[0];
        var entry = new Entry(results);
        void WithoutPictures(string cause)
        {
            Explain(first.Source, [], [$"The report has its result but no pictures. {cause}"]);
            Describe(id, entry with { Note = cause });
        }

        SymmetryModel? model = _models!.For(first);
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            Panels? panels = first.IsOf(source, picture) ? Panels.Of(picture, results, model, withPng, cancellation) : null;
            const string replaced = "The file is not the picture that gave this result. It has been replaced or edited since.";
            return panels is null ? () => WithoutPictures(replaced) : () => Describe(id, entry with { Panels = panels });
        }

        Start(first.Source, first.Options, Analyse, error => WithoutPictures(error.Message));
    }

    private IEnumerable<ImageSource> SourcesOf(PSObject input)
    {
        switch (input.Properties["PSPath"]?.Value, input.BaseObject)
        {
            case (object path, _):
                return Paths.Literal(path.ToString()!);
            case (_, FileSystemInfo file):
                return Paths.Literal(file.FullName);
            case (_, string pattern):
                return Paths.Pattern(pattern);
            case (_, Stream stream):
                return [ImageSource.OfStream(stream)];
            default:
                WriteError(Errors.InvalidInput(input));
                return [];
        }
    }

    private void Add(Entry entry)
    {
        int id = _report!.List(entry);
        Describe(id < MaxPictures || entry.Panels is null ? id : null, entry);
    }

    private void Describe(int? id, Entry entry)
    {
        if (id is int number)
        {
            Writing(_report!.Destination, () => _report.Describe(number, entry));
        }

        if (entry.Panels?.Png is byte[] png && _report!.NextImagePath(entry.Source.Name) is string path)
        {
            try
            {
                _report.WriteImage(path, png);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                WriteError(File.Exists(path) && !Force ? Errors.DestinationExists(path) : Errors.WriteFailed(path, error));
            }
        }
    }
}
