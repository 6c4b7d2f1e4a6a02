using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsData.Export, "SymmetryReport", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportSymmetryReportCommand : ExportCmdlet
{
    private readonly List<Result> _frame = [];
    private ReportWriter? _report;
    private ModelShelf? _models;
    private PictureBudget? _budget;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ImageFolder { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxPictures { get; set; } = PictureBudget.Default;

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions();

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        string given = DestinationOf("the report's file");
        if (System.IO.Path.GetExtension(given).ToUpperInvariant() is ".SVG" or ".PNG" or ".JPG" or ".JPEG" or ".PDF")
        {
            string advice = $"'{given}': A report is HTML, and its name should end in .html. "
                + "Export-SymmetryImage writes pictures, and with -View Figure an SVG.";
            throw Ending(Errors.InvalidOptions(new ArgumentException(advice)));
        }

        string destination = NewFile(given, Force);
        Writing(destination, () =>
        {
            string? folder = ImageFolder is null ? null : Paths.ToFileSystem(ImageFolder);
            LookForLogsIn(System.IO.Path.GetDirectoryName(destination)!);
            (_models, _budget) = (new ModelShelf(WriteWarning), new PictureBudget(MaxPictures));
            if (ShouldProcess(destination, folder is null ? "Write report" : $"Write report, and annotated images to '{folder}'"))
            {
                _report = new ReportWriter(destination, folder, Force);
            }
        });
    }

    protected override void ProcessRecord()
    {
        if (_report is not null)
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
                WriteFile(report.Destination);
            }
        }
    }

    /// <summary>A plain image has no result yet, and gets that of Find-ImageSymmetry.</summary>
    private protected override void Study(ImageSource input, RegionOptions options)
    {
        ShowFrame();
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            SymmetryFinding found = Symmetry.Find(picture, (SymmetryOptions)options, cancellation);
            var result = new ImageSymmetry(source, (SymmetryOptions)options, found, picture.Width, picture.Height, null);
            var entry = new Entry([Reader.Read(new PSObject(result))!]);
            Panels panels = Panels.Of(picture, entry.Results, null, ImageFolder is not null, cancellation);
            return () => Add(entry with { Panels = panels });
        }

        Start(input, options, Analyse, error =>
        {
            WriteError(Errors.OfImage(input, error));
            Add(new Entry([Result.Unreadable(input)]) { Note = error.Message });
        });
    }

    private protected override void Take(PSObject input)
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

        base.Take(input);
    }

    private protected override void Take(Result result)
    {
        if (_frame.Count == 0 || !result.Continues(_frame[_frame.Count - 1]))
        {
            ShowFrame();
        }

        _frame.Add(result);
    }

    private protected override void Refuse(UnreadableResultException error, PSObject input)
    {
        ShowFrame();
        base.Refuse(error, input);
        Add(new Entry([Result.Unreadable(error.Image)]) { Note = error.Message });
    }

    private protected override void Release()
    {
        base.Release();
        _report?.Dispose();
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
            return panels is null ? () => WithoutPictures(Result.Replaced) : () => Describe(id, entry with { Panels = panels });
        }

        Start(first.Source, first.Options, Analyse, error => WithoutPictures(error.Message));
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
