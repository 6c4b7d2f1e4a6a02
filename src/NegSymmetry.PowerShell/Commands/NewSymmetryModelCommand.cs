using System.Management.Automation;
using NegSymmetry.Imaging;
using NegSymmetry.Learning;
using NegSymmetry.Models;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>New-SymmetryModel. Learns a part from pictures of good ones.</summary>
[Cmdlet(VerbsCommon.New, "SymmetryModel", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(SymmetryModel))]
public sealed class NewSymmetryModelCommand : ImageCmdlet
{
    private const string LogSet = "Log";

    private readonly List<ImageSource> _sources = [];
    private readonly List<ReviewedPicture> _rows = [];
    private readonly CancellationTokenSource _stop = new();
    private string?[] _contentIds = [];
    private string? _destination;

    /// <summary>The .symmodel file to write.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Destination { get; set; }

    /// <summary>Replaces a file that already exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>A picture drawn over the first good one and of its size, black where nothing is to be judged.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Mask { get; set; }

    /// <summary>The order that the part, or one of its rings, must have.</summary>
    [Parameter]
    [ValidateRange(0, RegionOptions.MostOrder)]
    public int Order { get; set; }

    /// <summary>The type that the part, or one of its rings, must have.</summary>
    [Parameter]
    public SymmetryType Type { get; set; }

    /// <summary>Files or folders of bad parts.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public PSObject[] Bad { get; set; } = [];

    /// <summary>The limit that the model stores.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestDeviation)]
    public double MaxDeviation { get; set; } = 1;

    /// <summary>Rows from Get-SymmetryInspection, or of the log from Import-Csv.</summary>
    [Parameter(Mandatory = true, ParameterSetName = LogSet, ValueFromPipeline = true)]
    [ReviewedPicture.FromRow]
    public ReviewedPicture? Reviewed { get; set; }

    private protected override RegionOptions OwnOptions => new LearningOptions
    {
        Order = IsGiven(nameof(Order)) ? Order : null,
        Type = IsGiven(nameof(Type)) ? Type : null,
        MaxDeviation = MaxDeviation,
        ThrottleLimit = ThrottleLimit,
    };

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        if (Bad.Length > 0 && IsGiven(nameof(MaxDeviation)))
        {
            throw Ending(Errors.InvalidOptions(new ArgumentException("-Bad and -MaxDeviation both set the limit. Choose one.")));
        }

        if (Destination is not null)
        {
            _destination = NewFile(Destination, Force);
        }
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (ParameterSetName == LogSet)
        {
            _rows.Add(Reviewed!);
        }
        else
        {
            base.ProcessRecord();
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        (List<ImageSource> good, List<ImageSource> bad) = ReviewedPicture.Sort(_rows, this);
        _sources.AddRange(good);
        bad.AddRange(Bad.SelectMany(Paths.FilesOf));
        if (_rows.Count > 0 && _sources.Count + bad.Count == 0)
        {
            throw Ending(Errors.NoReviews());
        }

        using Picture? mask = ReadMask();
        LearningResult learnt = Learn((LearningOptions)Options() with { Mask = mask });
        Name(learnt.Omitted);
        foreach (string warning in learnt.Warnings)
        {
            WriteWarning(warning);
        }

        Name(learnt.Kinds);

        Origin origin = learnt.Model.Origin! with { Files = FilesOf(learnt) };
        bool fitsLimit = bad.Count > 0 && !IsGiven(nameof(MaxDeviation));
        SymmetryModel model = learnt.Model.With(fitsLimit ? LimitFor(learnt.Model, bad) : MaxDeviation, origin);
        if (_destination is string path && ShouldProcess(path, "Write model"))
        {
            Writing(path, () => model = ModelFile.Write(model, path, Force));
        }

        WriteObject(model);
    }

    /// <inheritdoc/>
    protected override void StopProcessing()
    {
        _stop.Cancel();
        base.StopProcessing();
    }

    private protected override void Study(ImageSource source, RegionOptions options) => _sources.Add(source);

    private protected override void Release()
    {
        base.Release();
        _stop.Dispose();
    }

    private Picture? ReadMask()
    {
        if (Mask is null)
        {
            return null;
        }

        ImageSource source = Paths.OneFile(Mask);
        try
        {
            return source.Failure is null ? ImageReader.Read(source.FullName!) : throw source.Failure;
        }
        catch (PictureException error)
        {
            throw Ending(Errors.OfImage(source, error));
        }
    }

    private LearningResult Learn(LearningOptions options)
    {
        _contentIds = new string?[_sources.Count];
        void Visit(int index, Action<Picture> study)
        {
            void Study(Picture picture, ImageSource read)
            {
                _contentIds[index] = read.ContentId;
                study(picture);
            }

            _sources[index].With(options, Study, _stop.Token);
        }

        var progress = new Progress(this);
        string stage = "looking for the part";
        options = options with { Report = words => stage = words };
        try
        {
            return progress.While(
                () => $"Learning from {_sources.Count} pictures, {stage}",
                () => Symmetry.Learn(_sources.Count, Visit, options, _stop.Token));
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (ModelException error)
        {
            Name(error.Omitted);
            Name(error.Kinds);
            throw Ending(Errors.OfModel(error, error.Fault == ModelFault.InvalidMask ? Mask : null));
        }
    }

    /// <summary>The files that a model rests on, named from their common folder on.</summary>
    private List<(string Name, string ContentId)> FilesOf(LearningResult learnt)
    {
        int[] kept = [.. Enumerable.Range(0, _sources.Count).Except(learnt.Omitted.Select(image => image.Index))];
        string[][] steps = [.. kept.Select(index => _sources[index].Label.Split(System.IO.Path.DirectorySeparatorChar))];
        int common = steps[0].TakeWhile((step, i) => steps.All(other => other.Length > i + 1 && other[i] == step)).Count();
        return [.. kept.Select((index, i) => (string.Join("/", steps[i].Skip(common)), _contentIds[index]!))];
    }

    /// <summary>The limit that best tells some bad parts from the good ones, with a warning of what it costs or misses.</summary>
    private double LimitFor(SymmetryModel model, List<ImageSource> files)
    {
        var inspector = new FileInspector(new InspectionOptions { Model = model });
        List<double> bad = [];
        foreach (ImageSource source in files.Distinct())
        {
            Start(source, cancellation => inspector.Inspect(source, cancellation) switch
            {
                { Error: ErrorRecord error } => () => WriteError(error),
                { Worst.Reason: InspectionReason.StationChanged } =>
                    () => Explain(source, [], ["It was not taken as the good pictures were, and says nothing of the limit."]),
                Inspected file => () => bad.Add(file.Judged.Max(page => page.Finding!.Verdict.Part.LeastLimit)),
            });
        }

        base.EndProcessing();
        IReadOnlyList<double> good = model.Origin!.HeldOut;
        double limit = LimitFit.Choose(good, bad);
        (int escapes, int rejects) = (bad.Count(each => each <= limit), good.Count(each => each > limit));
        if (escapes + rejects > 0)
        {
            WriteWarning(Invariant($"The limit is {limit:0.###}. Under it {escapes} of {bad.Count} bad parts pass, ")
                + Invariant($"and {rejects} of {good.Count} good ones fail when they are new to the model."));
        }

        return limit;
    }

    private void Name(IReadOnlyList<IReadOnlyList<int>> kinds)
    {
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            string names = string.Join(", ", kinds[kind].Select(index => _sources[index].Name));
            WriteWarning($"The {(kind == 0 ? "first" : "second")} kind of part is in: {names}");
        }
    }

    /// <summary>
    /// An image that cannot be read is an error, as it is everywhere. One that does not fit the others is a warning.
    /// </summary>
    private void Name(IReadOnlyList<OmittedPicture> omitted)
    {
        foreach (OmittedPicture image in omitted)
        {
            if (image.Error is null)
            {
                Explain(_sources[image.Index], [], [$"{image.Cause} It was left out of the model."]);
            }
            else
            {
                WriteError(Errors.OfImage(_sources[image.Index], image.Error));
            }
        }
    }
}
