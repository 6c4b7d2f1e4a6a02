using System.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>The special places of a model, as boxes in the first picture that it was learnt from.</summary>
/// <param name="Asymmetries">What differs from its twins by design, such as a keyway.</param>
/// <param name="Variables">What differs much from one good part to the next, such as a serial number.</param>
internal sealed record Landmarks(IReadOnlyList<Defect> Asymmetries, IReadOnlyList<Defect> Variables)
{
    public const int Most = 20;

    /// <summary>The squared distance from which a place is worth naming. It is about the limit for a defect.</summary>
    public const float Notable = 9;
}

/// <summary>All that was learnt of a part.</summary>
/// <param name="Design">What it looks like.</param>
/// <param name="Frame">The pictures that it came in.</param>
/// <param name="Reference">How good parts vary.</param>
/// <param name="Thresholds">The limits.</param>
internal sealed record PartModel(Design Design, FrameSizes Frame, Reference Reference, Thresholds Thresholds)
{
    /// <summary>The version of the format that it was learnt for, which says how it judges.</summary>
    public int Version { get; init; } = ModelEnvelope.Version;

    /// <summary>Whether it tells a part from what lies beside it. Version 1 judges its whole disc.</summary>
    public bool KnowsSubjects => Version >= 2;

    /// <summary>What stays with the frame around the part, if that is much.</summary>
    public Fixtures? Fixtures { get; init; }

    /// <summary>The places that are special, for people to check.</summary>
    public Landmarks Landmarks { get; init; } = new([], []);

    /// <summary>Anything that correlates less with the design is another thing.</summary>
    public double LeastCorrelation { get; init; }

    /// <summary>How many good pictures it rests on.</summary>
    public int Pictures { get; init; }

    /// <summary>What else those show.</summary>
    public Surroundings Surroundings { get; init; } = Surroundings.None;

    /// <summary>How they were taken. Before version 3 that was not learnt, and no drift is allowed for.</summary>
    public Station? Station { get; init; }

    /// <summary>The limits of the dimensions that could be learnt, with lengths in diameters.</summary>
    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    /// <summary>The outlines of good parts; null if they could not be traced.</summary>
    public OutlineBank? Outlines { get; init; }

    /// <summary>The loose things that every good picture holds, if there are any.</summary>
    public Contents? Contents { get; init; }

    public CompressionAllowance Compression { get; init; } = CompressionAllowance.None;

    /// <summary>The damage that passed when it was tested.</summary>
    public BlindSpot BlindSpots { get; init; }

    /// <summary>
    /// A picture as this model sees it. Its subjects are traced as finely as in the good pictures, however large the frame is,
    /// and finely enough to show a part that is small in them.
    /// </summary>
    public Scene SceneOf(Picture picture, CancellationToken cancellation)
    {
        // Before version 4 that was the usual copy, of a frame of any size.
        int side = Math.Min(Math.Max(Frame.MostWidth, Frame.MostHeight), Math.Max(picture.Width, picture.Height));
        double scale = Version < 4
            ? Math.Min(side / (double)Scene.UsualSide, Design.CoarsestTrace)
            : Design.TraceScale(Frame.MostWidth, Frame.MostHeight);
        return new Scene(new GreyPicture(picture, cancellation, keepColours: true, Design.Mix), scale);
    }

    /// <summary>Whether a place on the part, in radii, was masked.</summary>
    public bool Masks(Complex place) => Reference.Cells.Covers(place) && Reference.Judged[Reference.Cells.CellAt(place)] == 0;

    public bool Judges(Complex place) => Reference.Cells.Covers(place) && !Masks(place) && Design.IsNearPart(place);

    /// <summary>The fixtures are a map of the frame, so they say nothing about a picture of another size.</summary>
    public Fixtures? FixturesFor(GreyPicture picture) => Frame.Fits(picture) ? Fixtures : null;
}
