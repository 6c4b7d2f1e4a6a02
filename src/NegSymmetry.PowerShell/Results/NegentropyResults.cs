namespace NegSymmetry.PowerShell;

/// <summary>A result of Get-RotationalNegentropy: one order.</summary>
public sealed class RotationalNegentropy
{
    private readonly ImageSource _source;
    private readonly NegentropyPoint _point;

    internal RotationalNegentropy(ImageSource source, int order, NegentropyPoint point, double baseline) =>
        (_source, Order, _point, Baseline) = (source, order, point, baseline);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public int Order { get; }

    public double Angle => _point.Angle;

    public double Negentropy => _point.Negentropy;

    public double Baseline { get; }

    public double RelativeError => _point.RelativeError;

    public bool IsCandidate => _point.IsCandidate;

    public string? PSPath => FullName;
}

/// <summary>A result of Get-ReflectionalNegentropy: one axis.</summary>
public sealed class ReflectionalNegentropy
{
    private readonly ImageSource _source;
    private readonly NegentropyPoint _point;

    internal ReflectionalNegentropy(ImageSource source, NegentropyPoint point, double baseline) =>
        (_source, _point, Baseline) = (source, point, baseline);

    public string Name => _source.Name;

    public string? FullName => _source.FullName;

    public double Angle => _point.Angle;

    public double Negentropy => _point.Negentropy;

    public double Baseline { get; }

    public double RelativeError => _point.RelativeError;

    public bool IsExtremum => _point.IsExtremum;

    public bool IsCandidate => _point.IsCandidate;

    public string? PSPath => FullName;
}
