namespace NegSymmetry.Pixels;

/// <summary>Pixels as they are stored, read a row at a time so that no full-size copy is ever made.</summary>
/// <param name="width">Stored width.</param>
/// <param name="height">Stored height.</param>
/// <param name="channels">1 for grey, 3 for RGB, 4 for RGB multiplied by alpha, then alpha.</param>
internal abstract class RowSource(int width, int height, int channels)
{
    public int Width { get; } = width;

    public int Height { get; } = height;

    public int Channels { get; } = channels;

    /// <summary>The step between two stored levels, or 0 for floating point. Whole-number formats span 0 to 1.</summary>
    public virtual float QuantisationStep => 0;

    /// <summary>Adds weight times the interleaved, finite samples of row y, from column x on, to the sums.</summary>
    public abstract void AddRow(int y, int x, float weight, Span<float> sums);
}
