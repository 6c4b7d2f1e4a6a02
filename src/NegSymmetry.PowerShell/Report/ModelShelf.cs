namespace NegSymmetry.PowerShell;

/// <summary>Finds the models that verdicts name, so that a report can show their parts. Each file is read once.</summary>
/// <param name="warn">Is told once of each model that is no longer where its verdicts say.</param>
internal sealed class ModelShelf(Action<string> warn)
{
    private readonly Dictionary<string, SymmetryModel?> _known = [];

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

        if (!_known.TryGetValue(id, out SymmetryModel? model))
        {
            string cause = $"'{path}' is another model now.";
            model = ModelSource.Read(ImageSource.OfFile(path), error => cause = error.Exception.Message);
            _known[id] = model = model?.Id == id ? model : null;
            if (model is null)
            {
                warn($"The report cannot show the part of model {id}. {cause}");
            }
        }

        return model;
    }
}
