namespace NegSymmetry.PowerShell;

/// <summary>Finds the models that verdicts name, so that a report can show their parts. Each file is read once.</summary>
/// <param name="warn">Is told once of each path that no longer holds the model that a verdict names.</param>
internal sealed class ModelShelf(Action<string> warn)
{
    private readonly Dictionary<string, SymmetryModel> _found = [];
    private readonly HashSet<(string Id, string Path)> _tried = [];

    public SymmetryModel? For(Result result)
    {
        if (result.Fresh?.Judge is SymmetryModel fresh)
        {
            return fresh;
        }

        if (result is not { ModelId: string id, ModelPath: { Length: > 0 } path })
        {
            return null;
        }

        if (!_found.ContainsKey(id) && _tried.Add((id, path)))
        {
            string cause = $"'{path}' is another model now.";
            if (ModelSource.Read(ImageSource.OfFile(path), error => cause = error.Exception.Message) is { } read && read.Id == id)
            {
                _found[id] = read;
            }
            else
            {
                warn($"The report cannot show the part of model {id}. {cause}");
            }
        }

        return _found.TryGetValue(id, out SymmetryModel? model) ? model : null;
    }
}
