namespace NegSymmetry.PowerShell;

/// <summary>Names for the files of one folder. Images of one name from different folders are numbered.</summary>
internal sealed class UniqueNames
{
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public string For(string name)
    {
        string unique = name;
        for (int copy = 2; !_taken.Add(unique); copy++)
        {
            unique = FormattableString.Invariant($"{name} ({copy})");
        }

        return unique;
    }
}
