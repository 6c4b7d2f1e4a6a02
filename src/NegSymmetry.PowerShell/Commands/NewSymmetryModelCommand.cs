using System.Management.Automation;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsCommon.New, "SymmetryModel", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(SymmetryModel))]
public sealed class NewSymmetryModelCommand : ImageCmdlet
{
    private readonly List<ImageSource> _sources = [];
    private readonly CancellationTokenSource _stop = new();
    private string? _destination;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Destination { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Mask { get; set; }

    [Parameter]
    [ValidateRange(0, RegionOptions.MostOrder)]
    public int Order { get; set; }

    [Parameter]
    public SymmetryType Type { get; set; }

    private protected override RegionOptions OwnOptions => new LearningOptions
    {
        Order = IsGiven(nameof(Order)) ? Order : null,
        Type = IsGiven(nameof(Type)) ? Type : null,
        ThrottleLimit = ThrottleLimit,
    };

    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        if (Destination is not null)
        {
            _destination = NewFile(Destination, Force);
        }
    }

    protected override void EndProcessing()
    {
        using Picture? mask = ReadMask();
        LearningResult learnt = Learn((LearningOptions)Options() with { Mask = mask });
        Name(learnt.Omitted);
        foreach (string warning in learnt.Warnings)
        {
            WriteWarning(warning);
        }

        Name(learnt.Kinds);

        SymmetryModel model = learnt.Model;
        if (_destination is string path && ShouldProcess(path, "Write model"))
        {
            Writing(path, () => model = ModelFile.Write(model, path, Force));
        }

        WriteObject(model);
    }

    protected override void StopProcessing() => _stop.Cancel();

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
        void Visit(int index, Action<Picture> study) =>
            _sources[index].With(options, (picture, _) => study(picture), _stop.Token);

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

    private void Name(IReadOnlyList<IReadOnlyList<int>> kinds)
    {
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            string names = string.Join(", ", kinds[kind].Select(index => _sources[index].Name));
            WriteWarning($"The {(kind == 0 ? "first" : "second")} kind of part is in: {names}");
        }
    }

    /// <summary>
    /// A picture that cannot be read is an error, as it is everywhere. One that does not fit the others is a warning.
    /// </summary>
    private void Name(IReadOnlyList<OmittedPicture> omitted)
    {
        foreach (OmittedPicture picture in omitted)
        {
            if (picture.Error is null)
            {
                Explain(_sources[picture.Index], [], [$"{picture.Cause} It was left out of the model."]);
            }
            else
            {
                WriteError(Errors.OfImage(_sources[picture.Index], picture.Error));
            }
        }
    }
}
