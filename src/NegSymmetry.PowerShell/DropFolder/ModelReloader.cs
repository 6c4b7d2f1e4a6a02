using System.Diagnostics;
using NegSymmetry.Imaging;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Takes up a model whose file is replaced during a watch. While the file is missing or unfit, the old one judges.
/// </summary>
/// <param name="inspector">Has the models that the watch starts with.</param>
/// <param name="messages">Is told of each change.</param>
internal sealed class ModelReloader(FileInspector inspector, RunMessages messages)
{
    /// <summary>A file that cannot be read may be half copied. It is tried again this often, and then warned of.</summary>
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    /// <summary>The stamp of each file when it was last read.</summary>
    private readonly Dictionary<string, FileStamp> _read =
        inspector.Options.Models.Select(model => model.FullName).OfType<string>().Distinct().ToDictionary(p => p, FileStamp.Read);

    private readonly Dictionary<string, (FileStamp Stamp, Stopwatch Since)> _failed = [];
    private FileInspector _inspector = inspector;

    /// <summary>Looks at the files, and returns the inspector with their models.</summary>
    public FileInspector Current()
    {
        foreach (SymmetryModel model in _inspector.Options.Models.ToList())
        {
            if (model.FullName is string path && FileStamp.Read(path) is { Exists: true } stamp && stamp != _read[path])
            {
                Reload(model, path, stamp);
            }
        }

        return _inspector;
    }

    private void Reload(SymmetryModel old, string path, FileStamp stamp)
    {
        bool hasFailed = _failed.TryGetValue(path, out (FileStamp Stamp, Stopwatch Since) failure) && failure.Stamp == stamp;
        if (hasFailed && failure.Since.Elapsed < Retry)
        {
            return;
        }

        try
        {
            SymmetryModel model = ModelFile.Read(path).At(path);
            if (model.Id != old.Id)
            {
                List<SymmetryModel> models = [.. _inspector.Options.Models.Select(each => each == old ? model : each)];
                InspectionOptions options = _inspector.Options with { Model = models[0], OtherModels = [.. models.Skip(1)] };
                options.Validate();
                _inspector = _inspector.With(options);
                messages.Warnings.Add($"'{path}' was replaced. From now on model {model.Id} judges, in place of {old.Id}.");
            }

            _read[path] = stamp;
        }
        catch (Exception error) when (error is PictureException or ModelException or ArgumentException)
        {
            _failed[path] = (stamp, Stopwatch.StartNew());
            string warning = $"'{path}' was replaced, but cannot be used, so model {old.Id} goes on judging. {error.Message}";
            messages.Warnings.AddRange(hasFailed ? [warning] : []);
        }
    }
}
