using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>How a report is to be written, and who hears of its troubles.</summary>
/// <param name="Destination">The HTML file.</param>
/// <param name="Work">Reads and draws the images.</param>
/// <param name="Warn">Takes a warning.</param>
/// <param name="Fail">Takes the error of one image.</param>
internal sealed record ReportSettings(string Destination, OrderedWork Work, Action<string> Warn, Action<ErrorRecord> Fail)
{
    public bool Replaces { get; init; }

    public string? ImageFolder { get; init; }

    public int MaxImages { get; init; } = PictureBudget.Default;

    /// <summary>Output folders, which keep a copy of each model.</summary>
    public IReadOnlyList<string> LogFolders { get; init; } = [];
}

/// <summary>Makes a report of results and images, for Export-SymmetryReport and the drop folder alike.</summary>
/// <remarks>Each member throws an IOException if the report cannot be written.</remarks>
internal sealed class Reporter(ReportSettings settings) : IDisposable
{
    private readonly List<ReportResult> _frame = [];
    private readonly ModelShelf _models = new(settings.LogFolders, settings.Warn);
    private readonly PictureBudget _budget = new(settings.MaxImages);

    public ReportWriter Writer { get; } = new(settings.Destination, settings.ImageFolder, settings.Replaces);

    private bool WritesImages => settings.ImageFolder is not null;

    public void Add(ReportResult result)
    {
        if (_frame.Count == 0 || !result.Continues(_frame[_frame.Count - 1]))
        {
            ShowFrame();
        }

        _frame.Add(result);
    }

    /// <summary>A plain image has no result yet, and gets that of Find-ImageSymmetry.</summary>
    public void Add(ImageSource image, SymmetryOptions options)
    {
        ShowFrame();
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            SymmetryFinding found = Symmetry.Find(picture, options, cancellation);
            var result = new ImageSymmetry(source, options, found, picture.Width, picture.Height, null);
            var entry = new ReportEntry([new ResultReader([]).Read(new PSObject(result))!]);
            Panels panels = Panels.Draw(picture, entry.Results, null, WritesImages, cancellation);
            return () => List(entry with { Panels = panels });
        }

        Start(image, options, Analyse, error =>
        {
            settings.Fail(Errors.OfImage(image, error));
            List(new ReportEntry([ReportResult.Unreadable(image)]) { Note = error.Message });
        });
    }

    public void Add(UnreadableResultException error)
    {
        ShowFrame();
        List(new ReportEntry([ReportResult.Unreadable(error.Image)]) { Note = error.Message });
    }

    public void Finish()
    {
        ShowFrame();
        foreach ((int id, IReadOnlyList<ReportResult> results) in _budget.LastFailures)
        {
            Draw(results, id, withPng: false);
        }

        settings.Work.Finish();
        Writer.Finish();
    }

    public void Dispose() => Writer.Dispose();

    /// <summary>Shows the results that have gathered for one image: its parts, or its rings.</summary>
    private void ShowFrame()
    {
        if (_frame.Count == 0)
        {
            return;
        }

        List<ReportResult> results = [.. _frame];
        _frame.Clear();
        var entry = new ReportEntry(results);
        if (results[0].Outcome == Outcome.Unreadable)
        {
            List(entry with { Note = "It could not be inspected at the time." });
            return;
        }

        int id = Writer.List(entry, _models.For);
        bool isDrawn = _budget.Draws(id, results);
        if (isDrawn || WritesImages)
        {
            Draw(results, isDrawn ? id : null, WritesImages);
        }
    }

    /// <summary>Draws an image that is listed already.</summary>
    /// <param name="results">Its parts or rings.</param>
    /// <param name="id">Its number in the report, or null if the report is not to hold its images.</param>
    /// <param name="withPng">Whether an annotated copy is written.</param>
    private void Draw(IReadOnlyList<ReportResult> results, int? id, bool withPng)
    {
        ReportResult first = results[0];
        var entry = new ReportEntry(results);
        void WithoutImages(string cause)
        {
            settings.Warn(first.Source.Concerning($"The report has its result but no pictures. {cause}"));
            Describe(id, entry with { Note = cause });
        }

        SymmetryModel? model = _models.For(first);
        Action Analyse(Picture picture, ImageSource source, CancellationToken cancellation)
        {
            Panels? panels = first.IsOf(source, picture) ? Panels.Draw(picture, results, model, withPng, cancellation) : null;
            return panels is null ? () =>
                WithoutImages(ReportResult.Replaced) : () => Describe(id, entry with { Panels = panels });
        }

        Start(first.Source, first.Options, Analyse, error => WithoutImages(error.Message));
    }

    private void Start(
        ImageSource image,
        RegionOptions options,
        Func<Picture, ImageSource, CancellationToken, Action> analyse,
        Action<Exception> fail)
    {
        Action Warn(ImageSource read) => () => read.Warnings.Select(read.Concerning).ToList().ForEach(settings.Warn);
        settings.Work.Add(stop => image.Study(options, (picture, read) => Warn(read) + analyse(picture, read, stop), fail, stop));
    }

    private void List(ReportEntry entry)
    {
        int id = Writer.List(entry, _ => null);
        Describe(id < settings.MaxImages || entry.Panels is null ? id : null, entry);
    }

    private void Describe(int? id, ReportEntry entry)
    {
        if (id is int number)
        {
            Writer.Describe(number, entry);
        }

        if (entry.Panels?.Png is byte[] png && Writer.NextImagePath(entry.Source.Name) is string path)
        {
            try
            {
                Writer.WriteImage(path, png);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                bool exists = File.Exists(path) && !settings.Replaces;
                settings.Fail(exists ? Errors.DestinationExists(path) : Errors.WriteFailed(path, error));
            }
        }
    }
}
