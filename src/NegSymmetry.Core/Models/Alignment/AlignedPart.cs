namespace NegSymmetry.Models;

/// <summary>A registered and cleaned part with its features, ready to be compared with a model or to be learnt.</summary>
/// <param name="Patch">Its pixels, without drift, dust, neighbours or what is masked.</param>
/// <param name="Reading">How its image was taken; null for a model that does not know its station.</param>
/// <param name="Sample">Its features.</param>
internal sealed record AlignedPart(AlignedPatch Patch, StationReading? Reading, FeatureSample Sample)
{
    /// <summary>Its contour, if the design has that traced.</summary>
    public Contour? Contour { get; init; }

    /// <summary>Cleans a patch and its footprint, in place, and takes the features.</summary>
    public static AlignedPart Prepare(
        AlignedPatch aligned, Footprint? footprint, List<PartMatch> neighbours, Design design, Station? station, float[] judged)
    {
        StationReading? reading = station is null ? null : StationReading.Measure(aligned, design);
        station?.DriftOf(reading!).Correct(aligned, design);
        foreach (PartMatch neighbour in neighbours)
        {
            aligned.ReplaceByTemplate(neighbour, design.Template, station?.Median.Pair(StationMeasure.TiltRight) ?? 0);
            footprint?.ExcludeNeighbour(neighbour, aligned.Match, design.Cells);
        }

        aligned.ReplaceByTemplate(judged, design);
        DustFilter.Apply(aligned.Patch, design);
        if (design is { Cells: SquareCells cells, Locator.HasBackground: false })
        {
            aligned.Patch.MirrorBeyond(cells.Columns * cells.Width / 2, cells.Rows * cells.Width / 2);
        }

        return new AlignedPart(
            aligned, reading, new FeatureSample(Features.Compute(aligned.Patch, design.Cells), aligned.Match.Angle, footprint));
    }
}
