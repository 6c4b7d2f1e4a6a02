namespace NegSymmetry.Pixels;

/// <summary>A rectangle of stored pixels.</summary>
internal sealed class CroppedRows(RowSource source, PixelBox box) : RowSource(box.Width, box.Height, source.Channels)
{
    public override float QuantisationStep => source.QuantisationStep;

    public override void AddRow(int y, int x, float weight, Span<float> sums) =>
        source.AddRow(y + box.Y, x + box.X, weight, sums);
}
