using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>All that was learnt of a part.</summary>
/// <param name="Design">What it looks like.</param>
/// <param name="Frame">The pictures that it came in.</param>
/// <param name="Fixtures">What stays with the frame around it, if that is much.</param>
/// <param name="Reference">How good parts vary.</param>
/// <param name="Landmarks">The places that are special, for people to check.</param>
/// <param name="Thresholds">The limits.</param>
/// <param name="LeastCorrelation">Anything that correlates less with the design is another thing.</param>
/// <param name="Pictures">How many good pictures it rests on.</param>
/// <param name="Surroundings">
/// What else those show. A model of version 1 has none: it knows nothing of subjects, and judges its whole disc.
/// </param>
internal sealed record PartModel(
    Design Design,
    FrameSizes Frame,
    Fixtures? Fixtures,
    Reference Reference,
    Landmarks Landmarks,
    Thresholds Thresholds,
    double LeastCorrelation,
    int Pictures,
    Surroundings? Surroundings)
{
    /// <summary>How the good pictures were taken. A model of version 1 or 2 does not know, and allows for no drift.</summary>
    public Station? Station { get; init; }

    /// <summary>The limits of the dimensions that could be learnt, from <see cref="ToleranceFit"/>.</summary>
    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    /// <summary>The fixtures are a map of the frame, so they say nothing about a picture of another size.</summary>
    public Fixtures? FixturesFor(GreyPicture picture) => Frame.Fits(picture) ? Fixtures : null;

    public AnomalyMaps MapsOf(Scene scene, AlignedPatch aligned, IReadOnlyList<Placing> neighbours)
    {
        Footprint? footprint = Surroundings is null ? null : Footprint.Of(scene, aligned.Placing, Design);
        foreach (Placing neighbour in neighbours)
        {
            aligned.PaintOut(neighbour, Design.Part, Station?.Usual.Pair(Gauge.TiltRight) ?? 0);
            footprint?.Leave(neighbour, aligned.Placing, Design.Rays);
        }

        return AnomalyMaps.Of(Reference, Design.SampleOf(aligned, Reference.Judged, footprint));
    }
}
