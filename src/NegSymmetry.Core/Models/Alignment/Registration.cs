using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>Finds a model's part in a picture, wherever it lies and however it is turned.</summary>
internal sealed class Registration
{
    /// <summary>The working radius in pixels at which the frame is scanned.</summary>
    private const int ScanRadius = 20;

    /// <summary>That of the first fit, which sees far.</summary>
    private const int CoarseRadius = 32;

    /// <summary>The least of the last fit.</summary>
    private const int FineRadius = 112;

    private const int MostScanned = 4_000_000, LargestTile = 1024, PlacesTried = 4, MostParts = 2000;

    private readonly Template _coarse;
    private readonly Pose _expected;
    private readonly bool _isRound;

    /// <param name="grey">A picture of the part.</param>
    /// <param name="placing">Where it lies in that picture.</param>
    /// <param name="expected">The radius and the view that it has in the pictures to come.</param>
    /// <param name="order">Its highest order. Each tooth needs a few working pixels.</param>
    /// <param name="cells">Its cells.</param>
    public Registration(PixelPlane grey, Placing placing, Pose expected, int order, Cells cells)
    {
        (_expected, _isRound) = (expected, cells is PolarCells);
        _coarse = new Template(grey, placing, CoarseRadius, cells);
        int fine = (int)Scalar.Clamp(expected.Radius, CoarseRadius, Math.Max(FineRadius, 1.2 * order));
        Fine = new Template(grey, placing, fine, cells);
    }

    public Template Fine { get; }

    /// <summary>The best place of all, for a part of about this size over the expected one.</summary>
    public Placing Find(GreyPicture picture, double size = 1) =>
        Settle(picture, RoughPlaces(picture, size).First());

    /// <summary>A disc as it is, with the turn at which it is most like the part.</summary>
    public Placing Turned(GreyPicture picture, Disc disc)
    {
        using var scratch = Scratch.Open();
        var start = new Placing(_expected with { Centre = disc.Centre, Radius = disc.Radius }, 0);
        PixelPlane relief = _coarse.ReliefOf(GreyAround(picture, start.Pose, _coarse), start.Pose);
        return _coarse.Scored(relief, _coarse.Turn(relief, start));
    }

    /// <summary>The fit of a part that does not turn, and stays near a point.</summary>
    public Placing Hold(GreyPicture picture, Point centre)
    {
        using var scratch = Scratch.Open();
        var placing = new Placing(_expected with { Centre = centre }, 0);
        foreach (Template template in new[] { _coarse, Fine })
        {
            placing = template.Settle(template.ReliefOf(GreyAround(picture, placing.Pose, template), placing.Pose), placing);
        }

        return placing;
    }

    /// <summary>Rough fits at all places whose rings are nearly as like the part's as those of the best place.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="isNew">Whether a place still needs a fit.</param>
    public IEnumerable<Placing> Alike(GreyPicture picture, Func<Point, bool> isNew)
    {
        int room = (int)Math.Min(MostParts, 2 + (picture.Width * (double)picture.Height / Scalar.Square(1.5 * _expected.Radius)));
        List<(Point Centre, float Height)> peaks = Scan(picture, _expected, room, apart: 1);
        return peaks
            .Where(peak => peak.Height > peaks[0].Height / 2 && isNew(peak.Centre))
            .Select(peak => Rough(picture, peak.Centre, _expected.Radius));
    }

    /// <summary>The few places that look most like the part on a coarse copy, best first.</summary>
    public IEnumerable<Placing> RoughPlaces(GreyPicture picture, double size)
    {
        List<(Point Centre, float Height)> peaks =
            Scan(picture, _expected with { Radius = size * _expected.Radius }, PlacesTried, apart: 0.25);
        return peaks
            .Where((peak, i) => i == 0 || !_isRound || peak.Height > peaks[0].Height / 2)
            .Select(peak => Rough(picture, peak.Centre, size * _expected.Radius))
            .OrderByDescending(placing => placing.Correlation);
    }

    /// <summary>The first fit of a part of about this radius near a point.</summary>
    public Placing Rough(GreyPicture picture, Point centre, double radius)
    {
        using var scratch = Scratch.Open();
        var start = new Placing(_expected with { Centre = centre, Radius = radius }, 0);
        PixelPlane relief = _coarse.ReliefOf(GreyAround(picture, start.Pose, _coarse), start.Pose);
        return _coarse.Fit(relief, start);
    }

    /// <summary>The last fit, from a rough one.</summary>
    public Placing Settle(GreyPicture picture, Placing rough)
    {
        using var scratch = Scratch.Open();
        return Settle(GreyAround(picture, rough.Pose, Fine), rough);
    }

    /// <inheritdoc cref="Settle(GreyPicture, Placing)"/>
    public Placing Settle(PixelPlane grey, Placing rough)
    {
        using var scratch = Scratch.Open();
        return Fine.Fit(Fine.ReliefOf(grey, rough.Pose), rough);
    }

    /// <summary>The grey levels about a part, at a scale. Around a long part, what lies beyond the frame is left out.</summary>
    public PixelPlane GreyAround(GreyPicture picture, Pose pose, double scale)
    {
        double ReachIn(double centre, int length) =>
            _isRound ? Patch.Reach * pose.Reach : Math.Min(Patch.Reach * pose.Reach, Math.Max(centre, length - centre));
        return picture.Read(
            Window.Oblong(pose.Centre, ReachIn(pose.Centre.X, picture.Width), ReachIn(pose.Centre.Y, picture.Height), scale));
    }

    private PixelPlane GreyAround(GreyPicture picture, Pose pose, Template template) =>
        GreyAround(picture, pose, pose.Radius / template.Radius);

    /// <summary>
    /// The points about which the picture has the part's rings. That needs no turn, so one correlation finds them all.
    /// </summary>
    private List<(Point Centre, float Height)> Scan(GreyPicture picture, Pose expected, int count, double apart)
    {
        using var scratch = Scratch.Open();
        double scale = Math.Max(expected.Radius / ScanRadius, Math.Sqrt(picture.Width * (double)picture.Height / MostScanned));
        PixelPlane overview = picture.Overview((int)Math.Max(8, Math.Max(picture.Width, picture.Height) / scale));
        double radius = expected.Radius / overview.Placement.Scale;
        PixelPlane relief = Relief.Of(overview, Math.Max(1.5, 3 * radius / CoarseRadius), 0).Structure;

        int reach = (int)(Template.Reach * expected.Reach / overview.Placement.Scale) + 1;
        int whole = Scalar.PowerOfTwoAtLeast(Math.Max(2 * Simd.MaxWidth, Math.Max(relief.Width, relief.Height) + reach));

        // A long row of parts is correlated tile by tile (overlap-save), since the transform is square.
        int side = Math.Min(whole, LargestTile), margin = side < whole ? reach : 0, step = side - (2 * margin);
        PixelPlane heights = relief.Blank();
        for (int top = 0; top < relief.Height; top += step)
        {
            for (int left = 0; left < relief.Width; left += step)
            {
                using var inner = Scratch.Open();
                (int x, int y) = (Math.Max(0, left - margin), Math.Max(0, top - margin));
                Point corner = relief.Placement.ToPicture(x, y);
                var tile = new Window(
                    relief.Placement with { X = corner.X, Y = corner.Y },
                    Math.Min(relief.Width, left + step + margin) - x,
                    Math.Min(relief.Height, top + step + margin) - y);
                ComplexGrid match = Rings(expected, side, reach, overview.Placement.Scale);
                match.CorrelateWith(PlaneTransform.Of(Reducer.Reduce(relief, tile), null, side));
                match.TransformBothWays(inverse: true);
                for (int row = top; row < Math.Min(relief.Height, top + step); row++)
                {
                    int length = Math.Min(step, relief.Width - left);
                    match.Data.AsSpan(match.IndexOf(row - y, left - x), length).CopyTo(heights.Row(row).Slice(left));
                }
            }
        }

        return Peaks.Of(heights, count, (int)(apart * radius) + 1)
            .ConvertAll(peak => (heights.Placement.ToPicture(peak.Place.X, peak.Place.Y), peak.Height));
    }

    /// <summary>The transform of the part's rings about the origin, as they are seen at a scale.</summary>
    private ComplexGrid Rings(Pose expected, int side, int reach, double scale)
    {
        float[] profile = _coarse.Profile;
        var rings = new ComplexGrid(side, side);
        for (int y = -reach; y <= reach; y++)
        {
            for (int x = -reach; x <= reach; x++)
            {
                Complex place = expected.View.Unproject(new Complex(x, -y) * scale);
                double distance = place.Magnitude / (Template.Reach * expected.Radius);
                float level = distance < 1 ? profile[(int)(distance * profile.Length)] : 0;
                rings.Data[rings.IndexOf(y & (side - 1), x & (side - 1))] += level;
            }
        }

        rings.TransformBothWays();
        return rings;
    }
}
