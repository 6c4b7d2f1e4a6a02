using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Twins;

namespace NegSymmetry.Lattices;

/// <summary>An image redrawn by its pattern, at its own resolution. Each view has the channels of the stored pixels.</summary>
/// <param name="image">The whole image, without any crop.</param>
/// <param name="pattern">Its pattern.</param>
/// <param name="region">Where that lies.</param>
internal sealed class PatternViews(AnalysisImage image, Pattern pattern, PatternRegion region)
{
    /// <summary>The sides of a tile are at a right angle to within this cosine, and are at most so many steps long.</summary>
    private const double MaxShear = 0.03, MaxTileSteps = 6;

    /// <summary>The residual is computed with about this many pixels to a cell, and at most so many to the frame.</summary>
    private const double ResidualCell = 96, ResidualSide = 2048;

    private readonly StoredSampler _sampler = new(image);

    private CellTwins ByTranslation => new(image, pattern, region, [Operation.Identity]);

    private CellTwins ByGroup => new(image, pattern, region, [.. pattern.Fit.Operations]);

    /// <summary>Each place of the pattern replaced by the consensus of its twins. The frame stays.</summary>
    public TiledImage Symmetrized()
    {
        CellTwins twins = ByGroup;
        PixelPlane[] cell = twins.Fold(_sampler.Sample, _sampler.Channels, 1, Statistic.Median);
        return new(image.Width, image.Height, cell.Length, tile => twins.Unfold(cell, image.ReadStoredChannels(tile)));
    }

    /// <summary>Planes of a window with the pattern replaced by its median cell.</summary>
    /// <param name="read">Reads the planes of a window.</param>
    /// <param name="window">The window.</param>
    public PixelPlane[] MedianIn(Func<Window, PixelPlane[]> read, Window window)
    {
        PixelPlane[] whole = read(ResidualWindow());
        CellTwins twins = ByTranslation;
        PixelPlane[] cell = twins.Fold(points => points.Sample(whole), whole.Length, whole[0].Mapping.Scale, Statistic.Median);
        return twins.Unfold(cell, read(window));
    }

    /// <summary>Where the image differs from the consensus of its twins, as a fraction of its contrast.</summary>
    public PixelPlane ResidualMap()
    {
        // What changes only slowly over a sheet is its illumination. Around a finite array it is the edge of the plate.
        Window window = ResidualWindow();
        double illumination = Scalar.Clamp(pattern.Steps.Longer / window.Mapping.Scale, 12, 64);
        PixelPlane[] planes = Array.ConvertAll(
            image.ReadStretchedColour(window),
            plane => image.IsDrawing || region.IsFinite ? Blur.Gaussian(plane, 1) : Blur.BandPass(plane, 1, illumination));
        return new TwinComparison(planes, ByGroup, Statistic.Median, window.Mapping.Scale).Residual;
    }

    /// <summary>
    /// The smallest rectangle of the median cell that repeats along both of its sides. An oblique lattice has none, and is
    /// sheared by as little as a few steps allow.
    /// </summary>
    public TiledImage Tile()
    {
        Lattice steps = pattern.Steps;
        int reach = pattern.Kind == Periodicity.Wallpaper ? (int)MaxTileSteps : 0;
        Complex[] firsts = [1, new(0, 1), new(1, 1), new(1, -1)];
        IEnumerable<Lattice> sides =
            from first in firsts
            from i in Enumerable.Range(-reach, (2 * reach) + 1)
            from j in Enumerable.Range(-reach, (2 * reach) + 1)
            select new Lattice(first, new Complex(i, j));
        double Shear(Lattice each) => Math.Abs(Math.Cos((steps.ToVector(each.B) / steps.ToVector(each.A)).Phase));
        Lattice best = sides.Where(each => each.Area > 0).Prepend(Operation.Identity.Linear)
            .OrderBy(each => Math.Max(MaxShear, Shear(each))).ThenBy(each => each.Area).First();
        Lattice seen = new Lattice(steps.ToVector(best.A), steps.ToVector(best.B));
        seen = pattern.Kind == Periodicity.Frieze ? seen : seen.InReadingOrder();
        best = new Lattice(steps.ToPlace(seen.A), steps.ToPlace(seen.B));

        CellTwins twins = ByTranslation;
        PixelPlane[] cell = twins.Fold(_sampler.Sample, _sampler.Channels, 1, Statistic.Median);
        (int width, int height) = ((int)Math.Round(seen.A.Magnitude), (int)Math.Round(seen.B.Magnitude));
        Complex PlaceOf(Complex offset) => best.ToVector(new(offset.Real / width, offset.Imaginary / height));
        return Resampled(width, height, PlaceOf, places => twins.Sample(cell, places));
    }

    /// <summary>
    /// Flat and from the front. A mirror is vertical; a band, or the first step of any other pattern, is level.
    /// </summary>
    public TiledImage Upright()
    {
        Lattice steps = pattern.Steps;
        Complex middle = pattern.Registration.Middle;
        double angle = pattern.Fit.Operations.Where(each => each.Reflects && pattern.Kind == Periodicity.Wallpaper)
            .Select(each => Math.IEEERemainder(steps.ToVector(each.Axis).Phase - (Math.PI / 2), Math.PI))
            .OrderBy(Math.Abs).DefaultIfEmpty(steps.A.Phase).First();
        Complex rotation = Complex.FromPolarCoordinates(1, angle);

        // The view holds every cell that was found.
        var half = new Lattice(pattern.Map.Block.I * steps.A / rotation / 2, pattern.Map.Block.J * steps.B / rotation / 2);
        List<Complex> offsets =
            pattern.Registration.Matched.ConvertAll(block => steps.ToVector(pattern.Map.PlaceOf(block) - middle) / rotation);
        int Side(Func<Complex, double> part) =>
            (int)Math.Ceiling(
                2 * (offsets.Max(offset => Math.Abs(part(offset))) + Math.Abs(part(half.A)) + Math.Abs(part(half.B))));
        return Resampled(
            Side(offset => offset.Real),
            Side(offset => offset.Imaginary),
            offset => middle + steps.ToPlace(rotation * offset),
            places => _sampler.Sample(PointArray.From(Array.ConvertAll(places, pattern.Map.ToImage))));
    }

    private Window ResidualWindow()
    {
        double longer = Math.Max(image.Width, image.Height);
        return image.OverviewWindow((int)Math.Min(ResidualSide, longer * ResidualCell / pattern.Steps.Shorter));
    }

    /// <summary>An image in which each pixel, by its offset from the middle, shows a place of the pattern.</summary>
    private TiledImage Resampled(int width, int height, Func<Complex, Complex> placeOf, Func<Complex[], float[][]> sample) =>
        new(width, height, _sampler.Channels, tile =>
        {
            image.Cancellation.ThrowIfCancellationRequested();
            Complex corner = new(tile.Mapping.X - ((width - 1) / 2.0), tile.Mapping.Y - ((height - 1) / 2.0));
            Complex PlaceOf(int i) => placeOf(corner + new Complex(i % tile.Width, i / tile.Width));
            Complex[] places = [.. Enumerable.Range(0, tile.Width * tile.Height).Select(PlaceOf)];
            return Array.ConvertAll(sample(places), values => new PixelPlane(values, tile.Width, tile.Height, tile.Mapping));
        });
}
