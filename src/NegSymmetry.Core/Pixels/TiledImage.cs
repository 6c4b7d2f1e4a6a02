namespace NegSymmetry.Pixels;

/// <summary>An image that is computed a tile at a time, so that the whole is never held in floats.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="Channels">As in <see cref="RowSource.Channels"/>.</param>
/// <param name="Render">Gives the channels of one tile, in the caller's scratch memory.</param>
internal sealed record TiledImage(int Width, int Height, int Channels, Func<Window, PixelPlane[]> Render)
{
    private const int TileSide = 64;

    public IEnumerable<Window> Tiles =>
        from row in Enumerable.Range(0, (Height + TileSide - 1) / TileSide)
        from column in Enumerable.Range(0, (Width + TileSide - 1) / TileSide)
        let left = column * TileSide
        let top = row * TileSide
        select new Window(new PixelMapping(left, top, 1), Math.Min(TileSide, Width - left), Math.Min(TileSide, Height - top));

    /// <summary>Planes that are already in memory.</summary>
    public static TiledImage FromPlanes(params PixelPlane[] planes)
    {
        PixelPlane[] unmapped =
            Array.ConvertAll(planes, plane => new PixelPlane(plane.Data, plane.Width, plane.Height, PixelMapping.Identity));
        return new(
            planes[0].Width,
            planes[0].Height,
            planes.Length,
            tile => Array.ConvertAll(unmapped, plane => Downsampler.Reduce(plane, tile)));
    }
}
