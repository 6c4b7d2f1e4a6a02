namespace NegSymmetry.PowerShell;

/// <summary>A result of Get-RotationalNegentropy: one order.</summary>
public sealed class RotationalNegentropy
{
    private readonly ImageSource _source;
    private readonly NegentropyPoint _point;

    internal RotationalNegentropy(ImageSource source, int order, NegentropyPoint point, double baseline) =>
        (_source, Order, _point, Baseline) = (source, order, point, baseline);

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>The number of rotations in a full turn; 0 for a circle.</summary>
    public int Order { get; }

    /// <summary>The angle of the rotation, in degrees.</summary>
    public double Angle => _point.Angle;

    /// <summary>The negentropy of the image averaged with its copy.</summary>
    public double Negentropy => _point.Negentropy;

    /// <summary>The negentropy of the image as it is.</summary>
    public double Baseline { get; }

    /// <summary>How far the negentropy of the averaged image is from the baseline, as a fraction of it.</summary>
    public double RelativeError => _point.RelativeError;

    /// <summary>Whether the paper's test takes it for a symmetry.</summary>
    public bool IsCandidate => _point.IsCandidate;

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;
}

/// <summary>A result of Get-ReflectionalNegentropy: one axis.</summary>
public sealed class ReflectionalNegentropy
{
    private readonly ImageSource _source;
    private readonly NegentropyPoint _point;

    internal ReflectionalNegentropy(ImageSource source, NegentropyPoint point, double baseline) =>
        (_source, _point, Baseline) = (source, point, baseline);

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>The direction of the mirror, in degrees.</summary>
    public double Angle => _point.Angle;

    /// <summary>The negentropy of the image averaged with its copy.</summary>
    public double Negentropy => _point.Negentropy;

    /// <summary>The negentropy of the image as it is.</summary>
    public double Baseline { get; }

    /// <summary>How far the negentropy of the averaged image is from the baseline, as a fraction of it.</summary>
    public double RelativeError => _point.RelativeError;

    /// <summary>Whether the curve has a local extremum here.</summary>
    public bool IsExtremum => _point.IsExtremum;

    /// <summary>Whether the paper's test takes it for a symmetry.</summary>
    public bool IsCandidate => _point.IsCandidate;

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;
}
