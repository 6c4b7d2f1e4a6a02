using System.Numerics;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>
/// Plants damage on a good picture. It goes by the picture alone, so that every way of judging meets the same damage.
/// Its planes are scratch memory.
/// </summary>
internal sealed class Damage
{
    /// <summary>A mark differs from the surface by this share of the way from the picture's black to its white.</summary>
    private const float Contrast = 0.25f;

    /// <summary>
    /// The least contrast that a picture is taken to have, as a share of its white. A plain sheet has hardly any.
    /// </summary>
    private const float LeastRange = 0.6f;

    /// <summary>The longest side at which paint is drawn.</summary>
    private const int Side = 384;

    private readonly Picture _picture;
    private readonly GreyPicture _grey;
    private readonly Subject? _subject;
    private readonly PixelPlane? _material;
    private readonly double _chance;

    /// <param name="picture">The picture.</param>
    /// <param name="grey">The same in grey.</param>
    /// <param name="subject">The part; null if it fills the frame.</param>
    /// <param name="trial">Each number gives another place, and the first few are spread evenly.</param>
    /// <param name="isJudged">Whether a place is open to damage.</param>
    public Damage(Picture picture, GreyPicture grey, Subject? subject, int trial, Func<Point, bool> isJudged)
    {
        (_picture, _grey, _subject, _chance) = (picture, grey, subject, Scalar.Wrap(0.3 + (trial * Scalar.GoldenRatio), 1));
        _material = subject is null ? null : Material.Of(grey, subject);
        Radius = Math.Sqrt((subject?.Area ?? grey.Width * (double)grey.Height) / Math.PI);
        Place = PlaceIn(_material ?? FrameMask(), isJudged);
    }

    /// <summary>
    /// The length that sizes of damage are given in. By default it is the radius of a disc with the part's area.
    /// </summary>
    public double Radius { get; set; }

    /// <summary>A place well within the part.</summary>
    public Point Place { get; }

    /// <param name="diameter">In pixels.</param>
    /// <param name="strength">Its contrast over the usual.</param>
    public Picture WithSpot(double diameter, double strength = 1) =>
        Marked(CoverOf(Place, diameter / 2, offset => (diameter / 2) - offset.Magnitude), strength);

    public Picture WithScratch(double length, double width, double strength = 1)
    {
        var along = Complex.FromPolarCoordinates(1, 37 * _chance);
        double DepthOf(Complex offset) =>
            Math.Min((length / 2) - Math.Abs((offset * along).Real), (width / 2) - Math.Abs((offset * along).Imaginary));
        return Marked(CoverOf(Place, length / 2, DepthOf), strength);
    }

    /// <summary>The background shows through the hole. Where none is in view, it is black.</summary>
    public Picture WithHole(double diameter)
    {
        PixelPlane cover = CoverOf(Place, diameter / 2, offset => (diameter / 2) - offset.Magnitude);
        return _picture.Retouched(new Retouch(cover, _subject is null ? [cover.Blank()] : Behind(_subject), IsAdded: false));
    }

    /// <summary>A disc about a point of the outline is gone. Where the part fills the frame, all detail in a disc is.</summary>
    public Picture WithoutPiece(double diameter)
    {
        Outline? outline = _subject is null ? null : Outline.Of(_grey, _subject, _material!);
        Point centre = outline?.ToPicture(outline.Points[(int)(_chance * outline.Points.Length)]) ?? Place;
        PixelPlane cover = CoverOf(centre, diameter / 2, offset => (diameter / 2) - offset.Magnitude);
        return _picture.Retouched(new Retouch(cover, _subject is null ? Filled(cover) : Behind(_subject), IsAdded: false));
    }

    /// <summary>The picture without one thing. Without null, nothing is left but the colours of the frame's border.</summary>
    public Picture Without(Subject? thing)
    {
        PixelPlane cover = thing is null ? FrameMask() : Material.Outside(thing.Paint(border: 10));
        cover.Rescale(thing is null ? 0 : 1, thing is null ? 1 : -1);
        return _picture.Retouched(new Retouch(cover, Filled(cover), IsAdded: false));
    }

    /// <summary>A square about a centre, in which each pixel is covered as far as it lies within a shape.</summary>
    private static PixelPlane CoverOf(Point centre, double reach, Func<Complex, double> depthOf)
    {
        double scale = Math.Max(1, 2 * reach / Side);
        var window = Window.Square(centre, reach + (3 * scale), scale);
        var cover = new PixelPlane(window.Width, window.Height, window.Placement);
        for (int i = 0; i < cover.Length; i++)
        {
            Complex offset = window.Placement.ToPicture(i % cover.Width, i / cover.Width).From(centre);
            cover.Data[i] = (float)Scalar.Clamp(0.5 + (depthOf(offset) / scale), 0, 1);
        }

        return cover;
    }

    /// <summary>The frame, but for a thin border.</summary>
    private PixelPlane FrameMask()
    {
        Window window = _grey.OverviewWindow(Side / 2);
        return Runs.Painted(Runs.Eroded(Runs.All(new PixelPlane(window.Width, window.Height, window.Placement)), 1), window);
    }

    /// <summary>A pixel of a mask that is far from its edge, chosen by area.</summary>
    private Point PlaceIn(PixelPlane mask, Func<Point, bool> isJudged)
    {
        PixelPlane depth = Blur.Reduced(mask.Padded(2), Math.Max(1, 0.08 * Radius / mask.Placement.Scale));
        float deep = 0.8f * depth.Range().High;
        List<Point> places =
        [
            .. from i in Enumerable.Range(0, depth.Length)
               where depth.Data[i] >= deep
               select depth.Placement.ToPicture(i % depth.Width, i / depth.Width),
        ];
        places = places.Exists(place => isJudged(place)) ? places.FindAll(place => isJudged(place)) : places;
        return places[(int)(_chance * places.Count)];
    }

    /// <summary>A mark is dark on a light surface, and light on a dark one. It stays on the part.</summary>
    private Picture Marked(PixelPlane cover, double strength)
    {
        (float low, float high) = _grey.LevelsOf(_grey.OverviewWindow(128))[0].Range();
        float level = Bilinear.At(_grey.LevelsOf(Window.Square(Place, 4, 2))[0], Place);
        float step = Contrast * Math.Max(high - low, LeastRange * Math.Abs(high));
        for (int i = 0; i < cover.Length && _material is not null; i++)
        {
            cover.Data[i] *= Math.Min(1, 2 * Bilinear.At(_material, cover.Placement.ToPicture(i % cover.Width, i / cover.Width)));
        }

        PixelPlane paint = cover.Blank();
        paint.Values.Fill((float)strength * (level > strength * step ? -step : step));
        return _picture.Retouched(new Retouch(cover, [paint], IsAdded: true));
    }

    /// <summary>The background as it would be seen without a subject.</summary>
    private PixelPlane[] Behind(Subject subject)
    {
        PixelPlane known = Material.Outside(subject.Paint(border: 10));
        return Array.ConvertAll(_grey.ChannelsOf(known.Window), channel => Inpainting.Fill(channel, known));
    }

    /// <summary>What is covered, filled in from around it.</summary>
    private PixelPlane[] Filled(PixelPlane cover)
    {
        PixelPlane known = cover.Copy();
        known.Rescale(1, -1);
        return Array.ConvertAll(_grey.ChannelsOf(cover.Window), channel => Inpainting.Fill(channel, known));
    }
}
