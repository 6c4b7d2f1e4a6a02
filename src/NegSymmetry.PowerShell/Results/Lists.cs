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
