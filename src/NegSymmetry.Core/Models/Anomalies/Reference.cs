namespace NegSymmetry.Models;

/// <summary>What the cells of a part are compared with.</summary>
/// <param name="Gaussians">The same place of good parts.</param>
/// <param name="Bank">Any place of good parts; null if too few were seen.</param>
/// <param name="Judged">1 for each cell that counts, and 0 for each that is masked.</param>
/// <param name="Material">1 for each cell on or beside the usual part, and 0 for each that shows the background.</param>
internal sealed record Reference(CellGaussians Gaussians, MemoryBank? Bank, float[] Judged, float[] Material);
