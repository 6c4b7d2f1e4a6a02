using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>A thing that stands apart from its background: a mask with its holes filled, and the outline of that.</summary>
internal sealed class Subject
{
    /// <summary>One that meets the frame along less than so many radii only grazes it, as in a picture cropped to it.</summary>
    private const double GrazingLength = 1.5;

    /// <summary>Anything thinner than about this share of the radius is a string or a fibre, and not of the body.</summary>
    private const double ThinShare = 0.02;

    private Pose? _ellipse;
    private Disc? _body;

    private Subject(List<Run> mask, Placement placement, double contact, double strength)
    {
        (Mask, Placement, Contact, Strength) = (mask, placement, contact, strength);
        Hull = Geometry.Hull.Of(RowEnds());
        Disc = EnclosingCircle.Of(Hull);
        Area = Runs.AreaOf(mask) * Scalar.Square(placement.Scale);
    }

    /// <summary>Its pixels, from the top down, in a plane with <see cref="Placement"/>.</summary>
    public List<Run> Mask { get; }

    public Placement Placement { get; }

    public List<Point> Hull { get; }

    /// <summary>The smallest disc around it, with the blur of its edge.</summary>
    public Disc Disc { get; }

    /// <inheritdoc cref="Geometry.Hull.EllipseOf"/>
    public Pose Ellipse => _ellipse ??= Geometry.Hull.EllipseOf(Hull);

    /// <summary>The ellipse with the centroid and the second moments of its mask.</summary>
    public Pose Inertia
    {
        get
        {
            double count = 0, round = 0;
            Complex sum = 0, oblong = 0;
            foreach (Run run in Mask)
            {
                // The pixels of a run spread about its middle with a variance of its length squared over 12.
                var middle = new Complex((run.Left + run.Right) / 2.0, -run.Row);
                double spread = Scalar.Square(run.Length) / 12;
                count += run.Length;
                sum += run.Length * middle;
                round += run.Length * (Scalar.Square(middle.Magnitude) + spread);
                oblong += run.Length * ((middle * middle) + spread);
            }

            Complex centroid = sum / count;
            (round, oblong) = ((round / count) - Scalar.Square(centroid.Magnitude), (oblong / count) - (centroid * centroid));
            double radius = Math.Sqrt(2 * (round + oblong.Magnitude)) * Placement.Scale;
            Point centre = Placement.ToPicture(centroid.Real, -centroid.Imaginary);
            return new Pose(centre, radius) { View = View.OfMoments(round, oblong) };
        }
    }

    /// <summary>The disc about its centroid that covers it, without any string that it hangs from.</summary>
    public Disc Body => _body ??= BodyOf();

    /// <summary>In the picture's pixels.</summary>
    public double Area { get; }

    /// <summary>Half of its narrowest diameter.</summary>
    public double HalfWidth => Ellipse.Radius * Ellipse.View.Aspect;

    /// <summary>The sum of the slopes in it.</summary>
    public double Strength { get; }

    /// <summary>The slope of the weakest place in the outline around most of it.</summary>
    public double Contrast { get; private init; }

    /// <summary>The share of its hull that it fills. That of a curved glint or a fibre is small.</summary>
    public double Solidity => Area / Math.Max(Area, Geometry.Hull.AreaOf(Hull));

    /// <summary>The length along which it meets the frame.</summary>
    public double Contact { get; }

    public bool TouchesFrame => Contact > 0;

    /// <summary>Whether the frame cuts more of it than a tip or two.</summary>
    public bool IsCut => Contact >= GrazingLength * Disc.Radius;

    /// <summary>Whether it fills a circle or an ellipse.</summary>
    public bool IsOval => Area > 0.93 * Math.PI * Ellipse.Radius * HalfWidth;

    public bool IsRectangle => Solidity > 0.9 && Geometry.Hull.ShareOfBox(Hull) > 0.93;

    /// <param name="mask">Its pixels.</param>
    /// <param name="slopes">The slopes of the plane that they are in.</param>
    /// <param name="border">It meets the frame where it comes within so many pixels of that plane's border.</param>
    /// <param name="contrast">The slope of its outline.</param>
    public static Subject Of(List<Run> mask, PixelPlane slopes, int border, double contrast)
    {
        int contact = 0;
        double strength = 0;
        foreach (Run run in mask)
        {
            bool liesAlongFrame = run.Row == border || run.Row == slopes.Height - 1 - border;
            int ends = (run.Left <= border ? 1 : 0) + (run.Right >= slopes.Width - 1 - border ? 1 : 0);
            contact += liesAlongFrame ? run.Length : ends;
            strength += Simd.Sum(slopes.Data, (run.Row * slopes.Width) + run.Left, run.Length);
        }

        return new Subject(mask, slopes.Placement, contact * slopes.Placement.Scale, strength) { Contrast = contrast };
    }

    /// <summary>Several pieces of one plane, taken as one thing.</summary>
    public static Subject Join(IReadOnlyList<Subject> pieces) => pieces.Count == 1 ? pieces[0] : new Subject(
        [.. pieces.SelectMany(piece => piece.Mask).OrderBy(run => run.Row).ThenBy(run => run.Left)],
        pieces[0].Placement,
        pieces.Sum(piece => piece.Contact),
        pieces.Sum(piece => piece.Strength))
    { Contrast = pieces[0].Contrast };

    /// <summary>The square around it, read so that it is at most so many pixels across.</summary>
    public Window WindowAt(int diameter) => Window.Square(Disc.Centre, (1.05 * Disc.Radius) + 4, 2 * Disc.Radius / diameter);

    /// <summary>Its mask as a plane of 1 and 0, with a border of zeros.</summary>
    public PixelPlane Paint(int border = 3)
    {
        int left = Mask.Min(run => run.Left) - border, top = Mask[0].Row - border;
        int width = Mask.Max(run => run.Right) + border + 1 - left, height = Mask[Mask.Count - 1].Row + border + 1 - top;
        Point corner = Placement.ToPicture(left, top);
        List<Run> shifted = Mask.ConvertAll(run => new Run(run.Row - top, run.Left - left, run.Right - left));
        return Runs.Painted(shifted, new Window(Placement with { X = corner.X, Y = corner.Y }, width, height));
    }

    /// <summary>Whether another lies within it, or within the arc that it forms.</summary>
    public bool Holds(Subject other) =>
        other.Disc.ReachFrom(Disc.Centre) <= 1.05 * Disc.Radius && Geometry.Hull.Contains(Hull, other.Disc.Centre);

    /// <summary>Whether it is nearly all one piece of it.</summary>
    public bool IsMostly(Subject piece) =>
        Disc.Centre.DistanceTo(piece.Disc.Centre) + Math.Abs(Disc.Radius - piece.Disc.Radius) < 0.08 * Disc.Radius;

    /// <summary>The radius with which a pose would just cover it.</summary>
    public double ReachIn(Pose pose) => Hull.Max(corner => pose.ToPart(corner).Magnitude);

    /// <summary>The connected pieces of it that meet a condition.</summary>
    public List<Subject> PiecesWhere(Func<Point, bool> holds)
    {
        using var scratch = Scratch.Open();
        PixelPlane mask = Paint();
        for (int i = 0; i < mask.Length; i++)
        {
            mask.Data[i] = mask.Data[i] > 0 && holds(mask.Placement.ToPicture(i % mask.Width, i / mask.Width)) ? 1 : 0;
        }

        return Runs.Above(mask, 0.5f).ConvertAll(piece => new Subject(piece, mask.Placement, 0, 0) { Contrast = Contrast });
    }

    /// <summary>The length along which it meets the frame of a picture, whatever lies beyond that.</summary>
    public double LengthAlong(GreyPicture picture) => Placement.Scale * Mask.Sum(
        run => Enumerable.Range(run.Left, run.Length).Count(x => IsAtFrame(picture, Placement.ToPicture(x, run.Row))));

    private bool IsAtFrame(GreyPicture picture, Point place) =>
        picture.RoomAround(place) is > 0 and double room && room < Placement.Scale;

    private Disc BodyOf()
    {
        using var scratch = Scratch.Open();
        Point centre = Inertia.Centre;
        double sigma = Math.Max(1, ThinShare * Disc.Radius / Placement.Scale);
        PixelPlane soft = Blur.Reduced(Paint(border: 3 + (int)(2 * sigma)), sigma);
        IEnumerable<Point> ends =
            from piece in Runs.Above(soft, 0.6f)
            from run in piece
            from column in new[] { run.Left, run.Right }
            select soft.Placement.ToPicture(column, run.Row);
        double reach = ends.Select(centre.DistanceTo).DefaultIfEmpty(Disc.Radius).Max();
        return new Disc(centre, reach + (sigma * Placement.Scale));
    }

    private IEnumerable<Point> RowEnds()
    {
        for (int i = 0; i < Mask.Count; i++)
        {
            Run run = Mask[i];
            if (i == 0 || Mask[i - 1].Row != run.Row)
            {
                yield return Placement.ToPicture(run.Left, run.Row);
            }

            if (i == Mask.Count - 1 || Mask[i + 1].Row != run.Row)
            {
                yield return Placement.ToPicture(run.Right, run.Row);
            }
        }
    }
}
