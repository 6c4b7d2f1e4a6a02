using System.Management.Automation;
using NegSymmetry.Learning;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "SymmetryModel")]
[OutputType(typeof(ModelProof))]
public sealed class MeasureSymmetryModelCommand : PSCmdlet, IDisposable
{
    /// <summary>Flaws are planted in so many places, spread over the good pictures that pass.</summary>
    private const int Places = 10;

    private readonly CancellationTokenSource _stop = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject Model { get; set; } = new();

    [Parameter(Mandatory = true, Position = 1)]
    [SupportsWildcards]
    public PSObject[] Good { get; set; } = [];

    [Parameter(Position = 2)]
    [SupportsWildcards]
    [ValidateNotNull]
    public PSObject[] Bad { get; set; } = [];

    [Parameter]
    [Number]
    [ValidateRange(0, InspectionOptions.LargestDeviation)]
    public double MaxDeviation { get; set; } = 1;

    [Parameter]
    [ValidateRange(1, 256)]
    public int ThrottleLimit { get; set; } = Math.Min(256, Environment.ProcessorCount);

    public void Dispose()
    {
        _stop.Dispose();
        Imaging.PixelMemory.Trim();
    }

    protected override void StopProcessing() => _stop.Cancel();

    protected override void ProcessRecord()
    {
        var paths = new PathResolver(this);
        SymmetryModel model = ModelSource.Of(Model, paths, ThrowTerminatingError)!;
        var options = new InspectionOptions { Model = model, MaxDeviation = MaxDeviation };
        try
        {
            List<SymmetryVerdict> good = Judge(Good.SelectMany(paths.FilesOf), options);
            List<SymmetryVerdict> bad = Judge(Bad.SelectMany(paths.FilesOf), options);
            var proof = new ModelProof(model, MaxDeviation, good, bad, Plant(good.FindAll(verdict => verdict.Passed), options));
            foreach (string caution in proof.Cautions)
            {
                WriteWarning(caution);
            }

            WriteObject(proof);
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }

    private List<SymmetryVerdict> Judge(IEnumerable<ImageSource> files, InspectionOptions options) =>
        Study([.. files.Distinct()], options, (picture, source, _, cancellation) =>
            new SymmetryVerdict(source, options, Symmetry.Inspect(picture, options, cancellation), null));

    private List<double> Plant(List<SymmetryVerdict> passed, InspectionOptions options)
    {
        SymmetryVerdict HostOf(int trial) => passed[trial * passed.Count / Places];
        double Smallest(Picture picture, ImageSource source, int trial, CancellationToken cancellation) =>
            new PlantedFlaws(picture, HostOf(trial).Finding!.Verdict.Part, options.Model!.Part, trial, cancellation)
                .SmallestCaught(MaxDeviation);

        IEnumerable<IImageResult> hosts = Enumerable.Range(0, passed.Count == 0 ? 0 : Places).Select(HostOf);
        return Study([.. hosts.Select(host => host.Source)], options, Smallest);
    }

    /// <summary>The result for each picture that can be read, in order. Any other is an error.</summary>
    private List<T> Study<T>(
        List<ImageSource> sources, InspectionOptions options, Func<Picture, ImageSource, int, CancellationToken, T> study)
    {
        var results = new List<T>();
        var progress = new Progress(this);
        using var work = new OrderedWork(ThrottleLimit);
        using CancellationTokenRegistration link = _stop.Token.Register(work.Cancel);
        foreach (int index in Enumerable.Range(0, sources.Count))
        {
            work.Add(cancellation => sources[index].Study(
                options,
                (picture, read) =>
                {
                    T result = study(picture, read, index, cancellation);
                    return () => results.Add(result);
                },
                error => WriteError(Errors.OfImage(sources[index], error)),
                cancellation) + (() => progress.Step(sources[index])));
        }

        work.Finish();
        progress.Complete();
        return results;
    }
}
