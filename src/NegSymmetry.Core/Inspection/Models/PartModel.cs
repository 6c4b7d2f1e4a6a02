using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>All that was learnt of a part.</summary>
/// <param name="Design">What it looks like.</param>
/// <param name="Frame">The pictures that it came in.</param>
/// <param name="Station">What stays with the frame, if that is much.</param>
/// <param name="Surface">How good parts vary.</param>
/// <param name="Judged">1 for each cell that counts, and 0 for each that is masked.</param>
/// <param name="Landmarks">The places that are special, for people to check.</param>
/// <param name="Tolerances">The limits.</param>
/// <param name="Likeness">The usual likeness of a good part to the design.</param>
/// <param name="Pictures">How many good pictures it rests on.</param>
internal sealed record PartModel(
    Design Design,
    Frame Frame,
    Station? Station,
    Surface Surface,
    float[] Judged,
    Landmarks Landmarks,
    Tolerances Tolerances,
    double Likeness,
    int Pictures)
{
    /// <summary>The station is a map of the frame, so it says nothing about a picture of another size.</summary>
    public Station? StationFor(GreyPicture picture) => Frame.Fits(picture) ? Station : null;

    public Misfit MisfitOf(Sighting sighting) => Misfit.Of(Surface, Design.SampleOf(sighting, Judged), Judged, Design);
}
