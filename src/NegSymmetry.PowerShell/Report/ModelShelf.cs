namespace NegSymmetry.PowerShell;

/// <summary>Finds the models that verdicts name, so that a report can show their parts. Each file is read once.</summary>
/// <param name="logFolders">Output folders, which keep a copy of each model that has judged there.</param>
/// <param name="warn">Is told once of each path that no longer holds the model that a verdict names.</param>
internal sealed class ModelShelf(IReadOnlyList<string> logFolders, Action<string> warn)
{
    private readonly Dictionary<string, SymmetryModel> _found = [];
    private readonly HashSet<(string Id, string Path)> _tried = [];

    public SymmetryModel? For(ReportResult result)
    {
        if (result.Fresh?.Judge is SymmetryModel fresh)
        {
            return fresh;
        }

        if (result.ModelId is not string id)
        {
            return null;
        }

        string path = result.ModelPath ?? "";
        if (!_found.ContainsKey(id) && _tried.Add((id, path)))
        {
            string cause = $"'{path}' is another model now.";
            IEnumerable<string> folders = logFolders.Concat(FoldersAbove(result.Source.FullName));
            IEnumerable<string> files = folders.Select(folder => DropFolderRun.CopyOf(folder, id)).Where(File.Exists);
            SymmetryModel? Read(string file) =>
                ModelSource.Read(ImageSource.OfFile(file), error => cause = error.Exception.Message);
            if ((path.Length > 0 ? files.Prepend(path) : files).Select(Read).FirstOrDefault(each => each?.Id == id) is { } read)
            {
                _found[id] = read;
            }
            else if (path.Length > 0)
            {
                warn($"The report cannot show the part of model {id}. {cause}");
            }
        }

        return _found.TryGetValue(id, out SymmetryModel? model) ? model : null;
    }

    /// <summary>One of them is the output folder, if a run put the image away.</summary>
    private static IEnumerable<string> FoldersAbove(string? image)
    {
        for (string? folder = File.Exists(image) ? image : null; (folder = Path.GetDirectoryName(folder)) is not null;)
        {
            yield return folder;
        }
    }
}
