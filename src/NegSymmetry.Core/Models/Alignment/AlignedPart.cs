namespace NegSymmetry.Models;

/// <summary>A part that is ready to be compared with a model, or to be learnt.</summary>
/// <param name="Patch">Its pixels, without drift, dust, neighbours or what is masked.</param>
/// <param name="Reading">How its picture was taken; null for a model that does not know its station.</param>
/// <param name="Sample">Its features.</param>
internal sealed record AlignedPart(AlignedPatch Patch, Reading? Reading, Sample Sample)
{
    /// <summary>Its outline, if the design has that traced.</summary>
    public Outline? Outline { get; init; }

    /// <summary>Cleans a patch and its footprint, in place, and takes the features.</summary>
    public static AlignedPart Of(
        AlignedPatch aligned, Footprint? footprint, List<Placing> neighbours, Design design, Station? station, float[] judged)
    {
        Reading? reading = station is null ? null : Reading.Of(aligned, design);
        station?.DriftOf(reading!).Undo(aligned, design);
        foreach (Placing neighbour in neighbours)
        {
            aligned.PaintOut(neighbour, design.Part, station?.Usual.Pair(Gauge.TiltRight) ?? 0);
            footprint?.Leave(neighbour, aligned.Placing, design.Cells);
        }

        aligned.PaintOut(judged, design);
        Dust.Sweep(aligned.Patch, design);
        if (design is { Cells: SquareCells cells, Locator.HasBackground: false })
        {
            aligned.Patch.MirrorBeyond(cells.Columns * cells.Width / 2, cells.Rows * cells.Width / 2);
        }

        return new AlignedPart(
            aligned, reading, new Sample(Features.Of(aligned.Patch, design.Cells), aligned.Placing.Turn, footprint));
    }
}
