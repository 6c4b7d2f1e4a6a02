namespace NegSymmetry.Models;

/// <summary>
/// One way in which a defect shows. A part has an <see cref="AnomalyMap"/> of each, and a model a limit for each.
/// </summary>
/// <param name="Name">What it shows, for people.</param>
/// <param name="LeastLimit">No learnt limit is lower. Flawless drawings would otherwise be held to their rounding errors.</param>
internal sealed record MapKind(string Name, double LeastLimit)
{
    public static MapKind SmallPlaces { get; } = new("small places", 5) { OnePictureGain = 3 };

    public static MapKind LargePlaces { get; } = new("large places", 1) { OnePictureGain = 2.7 };

    public static MapKind Lines { get; } = new("lines", 0.8) { OnePictureGain = 6 };

    /// <summary>The mean over a whole band. One picture does not show how that varies between parts.</summary>
    public static MapKind Finish { get; } = new("whole rings", 0.15) { OnePictureAllowance = 0.8 };

    /// <inheritdoc cref="MemoryBank"/>
    public static MapKind UnseenTexture { get; } = new("unseen texture", 0.25) { AssumedWidth = 0.6 };

    /// <summary>Large places by their shade alone. A pale piece has no edges to speak of, and shows in nothing else.</summary>
    public static MapKind Shade { get; } = new("shade", 1);

    /// <summary>Large places by their hue alone, which the many features of texture would outweigh.</summary>
    public static MapKind Hue { get; } = new("hue", 1);

    /// <inheritdoc cref="Presence"/>
    public static MapKind Missing { get; } = new("missing detail", 1);

    /// <summary>How far the outline is from the nearest good one, in radii of a disc with its area.</summary>
    public static MapKind Outline { get; } = new("outline", 0.025) { OnePictureAllowance = 0.02, AssumedWidth = 0.5 };

    /// <summary>The same for its holes.</summary>
    public static MapKind Holes { get; } = new("holes", 0.025) { OnePictureAllowance = 0.05, AssumedWidth = 0.5 };

    /// <summary>
    /// How much deeper the outline lies within its convex hull. That shows a bite out of a part whose shape varies.
    /// </summary>
    public static MapKind Notches { get; } = new("notches", 0.015) { OnePictureAllowance = 0.02, AssumedWidth = 0.5 };

    /// <summary>In the order in which a model stores their limits. Later versions have more of them.</summary>
    public static IReadOnlyList<MapKind> All { get; } =
        [SmallPlaces, LargePlaces, Lines, Finish, UnseenTexture, Missing, Outline, Holes, Notches];

    /// <summary>
    /// How many times more other good parts measure than a picture that is compared with a fit to itself. It is 1 for a map
    /// whose limit does not rest on that comparison.
    /// </summary>
    public double OnePictureGain { get; private init; } = 1;

    /// <summary>The prior standard deviation of the logarithm of its score, among good parts.</summary>
    public double AssumedWidth { get; private init; } = 0.25;

    /// <summary>Added to <see cref="LeastLimit"/>, divided by the number of pictures.</summary>
    public double OnePictureAllowance { get; private init; }
}
