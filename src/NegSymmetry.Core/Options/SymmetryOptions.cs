using NegSymmetry.Search;

namespace NegSymmetry;

/// <summary>The detector to use.</summary>
public enum SymmetryMethod
{
    /// <summary>Correlation and negentropy together, with a search for the centre. For real images.</summary>
    Refined,

    /// <summary>The algorithms of Migalska and Lewis as published. For clean, centred images.</summary>
    Paper,
}

/// <summary>Options for finding an image's group, its rings or its negentropy curves.</summary>
public sealed record SymmetryOptions : RegionOptions
{
    internal const int PaperMaxOrder = 9, RefinedMaxOrder = 180;
    internal const double DefaultTolerance = 0.05;
    internal const double DefaultSignificance = Search.Significance.DefaultLevel;
    internal const double MinSignificance = 1e-300;

    /// <summary>The detector that is used.</summary>
    public SymmetryMethod Method { get; init; }

    /// <summary>The highest order to report, 1 to 360. Null means 180, or 9 for the paper's method and its curve.</summary>
    public int? MaxOrder { get; init; }

    /// <summary>The paper's delta: how far a negentropy may be from the baseline, as a fraction of it.</summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>Degrees between the axes of the reflectional curve, 0.01 to 45.</summary>
    public double AngleStep { get; init; } = 1;

    /// <summary>A group that scores less is reported as none. Whatever this is, a group must also beat chance.</summary>
    public double MinScore { get; init; }

    /// <summary>The largest p-value at which a symmetry is accepted, above 0 and up to 1.</summary>
    public double Significance { get; init; } = DefaultSignificance;

    internal int OrderLimit => MaxOrder ?? (Method == SymmetryMethod.Paper ? PaperMaxOrder : RefinedMaxOrder);

    private protected override Centering DefaultCentering =>
        Method == SymmetryMethod.Paper ? NegSymmetry.Centering.Frame : NegSymmetry.Centering.Auto;

    internal override SearchRegion ToRegion(int maxOrder) => base.ToRegion(maxOrder) with { SignificanceLevel = Significance };

    internal override void Validate()
    {
        base.Validate();
        Require(nameof(MaxOrder), MaxOrder, 1, MostOrder);
        Require(nameof(Tolerance), Tolerance, 0, 1);
        Require(nameof(AngleStep), AngleStep, MinAngleStep, MaxAngleStep);
        Require(nameof(Significance), Significance, MinSignificance, 1);
        Require(nameof(MinScore), MinScore, 0, 1);
    }
}
