using System.Collections.ObjectModel;
using System.Globalization;

namespace NegSymmetry.PowerShell;

/// <summary>Mirror axes in degrees. As text, such as in a CSV cell, they read 12;72;132 in every culture.</summary>
public sealed class AxisList : ReadOnlyCollection<double>
{
    internal AxisList(IEnumerable<double> axes)
        : base([.. axes])
    {
    }

    public override string ToString() =>
        string.Join(";", this.Select(axis => axis.ToString("0.##", CultureInfo.InvariantCulture)));
}

/// <summary>Defects, worst first. As text they read 24x31+603+82;18x20+428+343.</summary>
public sealed class DefectList : ReadOnlyCollection<Defect>
{
    internal DefectList(IEnumerable<Defect> defects)
        : base([.. defects])
    {
    }

    public override string ToString() => string.Join(";", this);
}

/// <summary>The paths of some pictures. As text they are parted by bars, which no Windows path holds.</summary>
public sealed class FileList : ReadOnlyCollection<string>
{
    internal FileList(IEnumerable<SymmetryVerdict> verdicts)
        : base([.. verdicts.Select(verdict => verdict.FullName ?? verdict.Name)])
    {
    }

    public override string ToString() => string.Join("|", this);
}
