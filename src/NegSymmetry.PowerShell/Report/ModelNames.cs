namespace NegSymmetry.PowerShell;

/// <summary>What a report calls each model: its file's name, with its id if it has no file or shares that name.</summary>
internal sealed class ModelNames
{
    private readonly Dictionary<string, string> _files = [];

    public string this[string? id] =>
        id is null || !_files.TryGetValue(id, out string? file) || file.Length == 0 ? id ?? ""
        : _files.Values.Count(other => other == file) > 1 ? $"{file} ({id})"
        : file;

    public void Add(string? id, string? path)
    {
        if (id is not null && !_files.ContainsKey(id))
        {
            _files[id] = path?.Substring(path.LastIndexOfAny(['/', '\\']) + 1) ?? "";
        }
    }
}
