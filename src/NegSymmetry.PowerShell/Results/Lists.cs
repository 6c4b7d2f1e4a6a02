using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>Mirror axes in degrees. As text, such as in a CSV cell, they read 12;72;132 in every culture.</summary>
public sealed class AxisList : ReadOnlyCollection<double>
{
    internal AxisList(IEnumerable<double> axes)
        : base([.. axes])
    {
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(";", this.Select(axis => axis.ToString("0.##", CultureInfo.InvariantCulture)));
}

/// <summary>Defects, worst first. As text they read 24x31+603+82;18x20+428+343.</summary>
public sealed class DefectList : ReadOnlyCollection<Defect>
{
    private static readonly Regex Box = new(@"^\s*([0-9]{1,6})x([0-9]{1,6})\+([0-9]{1,6})\+([0-9]{1,6})\s*$");

    internal DefectList(IEnumerable<Defect> defects)
        : base([.. defects])
    {
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join(";", this);

    /// <summary>One box, whose text has no severity. Null if the text is no box.</summary>
    internal static Defect? ParseBox(string text)
    {
        Match box = Box.Match(text);
        int Part(int number) => int.Parse(box.Groups[number].Value, CultureInfo.InvariantCulture);
        return box.Success ? new Defect(Part(3), Part(4), Part(1), Part(2), double.NaN) : null;
    }
}

/// <summary>The paths of some images. As text they are parted by bars, which no Windows path holds.</summary>
public sealed class FileList : ReadOnlyCollection<string>
{
    internal FileList(IEnumerable<SymmetryVerdict> verdicts)
        : base([.. verdicts.Select(verdict => verdict.FullName ?? verdict.Name)])
    {
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join("|", this);
}
