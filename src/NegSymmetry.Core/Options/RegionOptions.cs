using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Search;

namespace NegSymmetry;

/// <summary>How the centre is chosen when none is given.</summary>
public enum Centering
{
    /// <summary>Find the object and its centre.</summary>
    Auto,

    /// <summary>Use the disc inscribed in the frame, and never move it.</summary>
    Frame,
}

/// <summary>Which part of an image to study, and how finely. Lengths are in the image's own pixels.</summary>
public record RegionOptions
{
    internal const int MinResolution = 32, MaxResolution = 2048, MostOrder = Group.MostOrder;
    internal const double LongestLength = 1e6, MinPixelSize = 1e-6, MinAngleStep = 0.01, MaxAngleStep = 45;
    internal const double WidestAxis = 360, MinGamma = 0.2, MaxGamma = 5;

    /// <summary>Null means Auto, or Frame under the paper's method.</summary>
    public Centering? Centering { get; init; }

    /// <summary>A centre to use as it is. It takes the place of <see cref="Centering"/>.</summary>
    public Point? Center { get; init; }

    /// <summary>Leaves out everything nearer to the centre.</summary>
    public double InnerRadius { get; init; }

    /// <summary>Leaves out everything further from the centre. Null means the object's or the frame's own radius.</summary>
    public double? OuterRadius { get; init; }

    /// <summary>
    /// The working diameter, 32 to 2048. Null means what the orders asked for need.
    /// </summary>
    public int? Resolution { get; init; }

    /// <summary>Looks only within a box, which then is the frame. Positions stay those of the whole image.</summary>
    public PixelBox? Crop { get; init; }

    /// <summary>Pixels to leave out.</summary>
    public ExcludedArea? Excluded { get; init; }

    internal bool FindsCentre => Center is null && (Centering ?? DefaultCentering) == NegSymmetry.Centering.Auto;

    internal bool IsConfined => InnerRadius > 0 || OuterRadius is not null;

    /// <summary>
    /// About how many bytes an analysis takes besides the decoded image. It grows with the square of the working diameter.
    /// </summary>
    internal long WorkingMemory => (8L << 20) + (144L * (Resolution ?? 512) * (Resolution ?? 512));

    private protected virtual Centering DefaultCentering => NegSymmetry.Centering.Auto;

    internal virtual void Validate()
    {
        Require(nameof(InnerRadius), InnerRadius, 0, LongestLength);
        Require(nameof(OuterRadius), OuterRadius, 0, LongestLength);
        Require(nameof(Resolution), Resolution, MinResolution, MaxResolution);
        Require(nameof(Center), Center?.X, -LongestLength, LongestLength);
        Require(nameof(Center), Center?.Y, -LongestLength, LongestLength);
        if (OuterRadius <= InnerRadius)
        {
            throw new ArgumentException("OuterRadius must be larger than InnerRadius.");
        }
    }

    /// <summary>An image as these options show it: cropped and masked. Its memory is the caller's scratch scope's.</summary>
    /// <exception cref="PictureException">The crop or the mask does not fit.</exception>
    internal Picture Restrict(Picture whole, CancellationToken cancellation)
    {
        Picture cropped = Crop is PixelBox box ? whole.Cropped(box) : whole;
        return Excluded is null ? cropped : cropped.Masked(Excluded.MaskFor(whole.Frame, cropped.Frame), cancellation);
    }

    /// <summary>A period of the highest order spans six working pixels along the rim.</summary>
    internal int ResolutionFor(int maxOrder) => Resolution ?? Math.Max(256, Scalar.RoundUp(2 * maxOrder, 32));

    /// <summary>The same for the engine, at a resolution that suits orders up to a limit.</summary>
    internal virtual SearchRegion ToRegion(int maxOrder) => new(FindsCentre, ResolutionFor(maxOrder))
    {
        Centre = Center,
        InnerRadius = InnerRadius,
        OuterRadius = OuterRadius,
        KeepsResolution = Resolution is not null,
    };

    private protected static void Require(string name, double? value, double min, double max)
    {
        if (value is double given && !(given >= min && given <= max))
        {
            throw new ArgumentOutOfRangeException(name, FormattableString.Invariant($"{name} must be from {min} to {max}."));
        }
    }
}
