using System.Numerics;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;

namespace NegSymmetry;

/// <summary>In how many directions an image repeats.</summary>
public enum PatternType
{
    /// <summary>In none.</summary>
    None,

    /// <summary>In one, as a border, a row of pins or plain stripes do.</summary>
    Frieze,

    /// <summary>In two.</summary>
    Wallpaper,
}

/// <summary>The shape of a wallpaper's cell.</summary>
public enum LatticeType
{
    /// <summary>Two unequal steps at any angle.</summary>
    Oblique,

    /// <summary>Two unequal steps at a right angle.</summary>
    Rectangular,

    /// <summary>Staggered rows, as of bricks. It is also called centred rectangular.</summary>
    Rhombic,

    /// <summary>Two equal steps at a right angle.</summary>
    Square,

    /// <summary>Two equal steps at 60 degrees.</summary>
    Hexagonal,
}

/// <summary>The repeating pattern of one image. Angles are degrees counter-clockwise from the x axis, in [0, 180).</summary>
public sealed class PatternFinding
{
    internal PatternFinding(Pattern? likeliest, double? pixelSize)
    {
        Confidence = 1 - (likeliest?.Probability ?? 0);
        if (likeliest is not { IsProbable: true } pattern)
        {
            return;
        }

        bool isWallpaper = pattern.Kind == Periodicity.Wallpaper;
        Lattice steps = isWallpaper ? pattern.Steps.Reduced() : pattern.Steps;

        // Of two equal steps, the first is that with the smaller angle.
        bool swaps = isWallpaper && steps.Longer < 1.005 * steps.Shorter && AngleOf(steps.B) < AngleOf(steps.A);
        (Complex first, Complex second) = swaps ? (steps.B, steps.A) : (steps.A, steps.B);
        double LengthOf(Complex step) =>
            pixelSize is double size ? Math.Round(step.Magnitude * size, 6) : Math.Round(step.Magnitude, 3);
        (Type, Group) = (isWallpaper ? PatternType.Wallpaper : PatternType.Frieze, pattern.Fit.Group.Name);
        Meaning = pattern.Kind == Periodicity.Stripes ? "Plain stripes" : pattern.Fit.Group.Meaning;
        (Period1, Angle1) = (LengthOf(first), AngleOf(first));
        (Period2, Angle2, Lattice) = isWallpaper
            ? (LengthOf(second), AngleOf(second), TypeOf(pattern))
            : ((double?)null, (double?)null, (LatticeType?)null);
        (Count, Coverage, Score) = (pattern.Count, Math.Round(pattern.Coverage, 3), Math.Round(1 - pattern.Mismatch, 4));
        (Center, Confidence) = (pattern.Map.ToImage(pattern.Registration.Middle), pattern.Probability * pattern.Fit.Probability);
    }

    /// <summary>In how many directions it repeats.</summary>
    public PatternType Type { get; }

    /// <summary>One of the 17 wallpaper groups or the 7 frieze groups, such as p4m or p2mg; null if nothing repeats.</summary>
    public string? Group { get; }

    /// <summary>What the group means, in plain words. The wording may change.</summary>
    public string Meaning { get; } = "Nothing repeats";

    /// <summary>The shape of a wallpaper's cell.</summary>
    public LatticeType? Lattice { get; }

    /// <summary>The shortest step at the middle of the pattern, in pixels, or in millimetres if a pixel size was given.</summary>
    public double? Period1 { get; }

    /// <summary>The direction of that step.</summary>
    public double? Angle1 { get; }

    /// <summary>A wallpaper's shortest step in another direction.</summary>
    public double? Period2 { get; }

    /// <summary>The direction of that step.</summary>
    public double? Angle2 { get; }

    /// <summary>The number of cells that hold the motif. Those that the frame cuts count by what is in view.</summary>
    public int Count { get; }

    /// <summary>The probability that the type and the group are those that a person would give. None has one too.</summary>
    public double Confidence { get; }

    /// <summary>How alike the cells are: the correlation of two of them, from 0 to 1.</summary>
    public double Score { get; }

    /// <summary>The fraction of the frame that the pattern covers.</summary>
    public double Coverage { get; }

    /// <summary>The middle of the pattern, in pixels.</summary>
    public Point? Center { get; }

    /// <inheritdoc cref="SymmetryFinding.Evidence"/>
    public IReadOnlyList<string> Evidence { get; internal init; } = [];

    private static double AngleOf(Complex step) => Math.Round(Scalar.Wrap(Scalar.Degrees(-step.Phase), 180), 2) % 180;

    /// <summary>
    /// By the largest of the groups with a full set of mirrors that the lattice allows, or that the pattern needs.
    /// </summary>
    private static LatticeType TypeOf(Pattern pattern)
    {
        const double maxStrain = 0.02;
        (string Group, LatticeType Type)[] holohedries =
        [
            ("p6m", LatticeType.Hexagonal),
            ("p4m", LatticeType.Square),
            ("cmm", LatticeType.Rhombic),
            ("pmm", LatticeType.Rectangular),
            ("p2", LatticeType.Oblique),
        ];
        IReadOnlyList<Operation> own = pattern.Fit.Group.Operations;
        double allowed = Math.Max(maxStrain, 1.5 * own.Max(each => each.StrainOn(pattern.Steps)));
        bool Fits(PlaneGroup setting) => own.All(each => setting.Operations.Any(other => other.Linear == each.Linear));
        return (from holohedry in holohedries
                from setting in PlaneGroup.Wallpapers
                where setting.Name == holohedry.Group && Fits(setting)
                orderby Math.Max(allowed, setting.Operations.Max(each => each.StrainOn(pattern.Steps)))
                select holohedry.Type).First();
    }
}
