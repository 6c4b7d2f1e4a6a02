using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Subjects;

/// <summary>
/// A foreground object: a connected component with its holes filled, and its region properties. Lengths are in image pixels.
/// </summary>
internal sealed class Blob
{
    /// <summary>A blob that meets the frame along fewer radii than this only grazes it, as in an image cropped to it.</summary>
    private const double GrazingLength = 1.5;

    /// <summary>Anything thinner than about this fraction of the radius is a string or a fibre, and not of the body.</summary>
    private const double ThinFraction = 0.02;

    private Pose? _ellipse;
    private Disc? _body;

    private Blob(List<PixelRun> mask, PixelMapping mapping, double contact, double strength)
    {
        (Mask, Mapping, FrameContact, GradientSum) = (mask, mapping, contact, strength);
        Hull = Geometry.ConvexHull.Compute(RowEnds());
        Disc = EnclosingCircle.Compute(Hull);
        Area = RunMasks.AreaOf(mask) * Scalar.Square(mapping.Scale);
    }

    /// <summary>Its pixels as runs from the top down, in a plane with this blob's mapping.</summary>
    public List<PixelRun> Mask { get; }

    public PixelMapping Mapping { get; }

    public List<Point> Hull { get; }

    /// <summary>The minimum enclosing circle, which includes the blur of its edge.</summary>
    public Disc Disc { get; }

    /// <inheritdoc cref="Geometry.ConvexHull.EllipseOf"/>
    public Pose Ellipse => _ellipse ??= Geometry.ConvexHull.EllipseOf(Hull);

    /// <summary>The ellipse with the centroid and the second moments of its mask.</summary>
    public Pose MomentEllipse
    {
        get
        {
            double count = 0, round = 0;
            Complex sum = 0, oblong = 0;
            foreach (PixelRun run in Mask)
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
            double radius = Math.Sqrt(2 * (round + oblong.Magnitude)) * Mapping.Scale;
            Point centre = Mapping.ToImage(centroid.Real, -centroid.Imaginary);
            return new Pose(centre, radius) { View = CameraView.FromMoments(round, oblong) };
        }
    }

    /// <summary>The disc about its centroid that covers it, without any string that it hangs from.</summary>
    public Disc Body => _body ??= BodyOf();

    /// <summary>In the image's pixels.</summary>
    public double Area { get; }

    /// <summary>Half of its narrowest diameter.</summary>
    public double HalfWidth => Ellipse.Radius * Ellipse.View.Aspect;

    /// <summary>The sum of the gradient magnitudes in it.</summary>
    public double GradientSum { get; }

    /// <summary>The gradient at the weakest point of its contour: its median minimax distance.</summary>
    public double Contrast { get; private init; }

    /// <summary>The fraction of its hull that it fills. That of a curved glint or a fibre is small.</summary>
    public double Solidity => Area / Math.Max(Area, Geometry.ConvexHull.AreaOf(Hull));

    /// <summary>The length along which it meets the frame.</summary>
    public double FrameContact { get; }

    public bool TouchesFrame => FrameContact > 0;

    /// <summary>Whether the frame cuts more of it than a tip or two.</summary>
    public bool IsCut => FrameContact >= GrazingLength * Disc.Radius;

    /// <summary>Whether it fills a circle or an ellipse.</summary>
    public bool IsOval => Area > 0.93 * Math.PI * Ellipse.Radius * HalfWidth;

    public bool IsRectangle => Solidity > 0.9 && Geometry.ConvexHull.Rectangularity(Hull) > 0.93;

    /// <param name="mask">Its pixels.</param>
    /// <param name="gradients">The gradients of the plane that they are in.</param>
    /// <param name="border">It meets the frame where it comes within so many pixels of that plane's border.</param>
    /// <param name="contrast">The gradient of its contour.</param>
    public static Blob FromMask(List<PixelRun> mask, PixelPlane gradients, int border, double contrast)
    {
        int contact = 0;
        double strength = 0;
        foreach (PixelRun run in mask)
        {
            bool liesAlongFrame = run.Row == border || run.Row == gradients.Height - 1 - border;
            int ends = (run.Left <= border ? 1 : 0) + (run.Right >= gradients.Width - 1 - border ? 1 : 0);
            contact += liesAlongFrame ? run.Length : ends;
            strength += Simd.Sum(gradients.Data, (run.Row * gradients.Width) + run.Left, run.Length);
        }

        return new Blob(mask, gradients.Mapping, contact * gradients.Mapping.Scale, strength) { Contrast = contrast };
    }

    /// <summary>Several pieces of one plane, taken as one object.</summary>
    public static Blob Join(IReadOnlyList<Blob> pieces) => pieces.Count == 1 ? pieces[0] : new Blob(
        [.. pieces.SelectMany(piece => piece.Mask).OrderBy(run => run.Row).ThenBy(run => run.Left)],
        pieces[0].Mapping,
        pieces.Sum(piece => piece.FrameContact),
        pieces.Sum(piece => piece.GradientSum))
    { Contrast = pieces[0].Contrast };

    /// <summary>The square around it, read so that it is at most so many pixels across.</summary>
    public Window WindowAt(int diameter) => Window.Square(Disc.Centre, (1.05 * Disc.Radius) + 4, 2 * Disc.Radius / diameter);

    /// <summary>Its mask as a plane of 1 and 0, with a border of zeros.</summary>
    public PixelPlane Rasterise(int border = 3)
    {
        int left = Mask.Min(run => run.Left) - border, top = Mask[0].Row - border;
        int width = Mask.Max(run => run.Right) + border + 1 - left, height = Mask[Mask.Count - 1].Row + border + 1 - top;
        Point corner = Mapping.ToImage(left, top);
        List<PixelRun> shifted = Mask.ConvertAll(run => new PixelRun(run.Row - top, run.Left - left, run.Right - left));
        return RunMasks.Rasterise(shifted, new Window(Mapping with { X = corner.X, Y = corner.Y }, width, height));
    }

    /// <summary>Whether another lies within it, or within the arc that it forms.</summary>
    public bool Encloses(Blob other) =>
        other.Disc.ReachFrom(Disc.Centre) <= 1.05 * Disc.Radius && Geometry.ConvexHull.Contains(Hull, other.Disc.Centre);

    /// <summary>Whether it is nearly all one piece of it.</summary>
    public bool IsMostly(Blob piece) =>
        Disc.Centre.DistanceTo(piece.Disc.Centre) + Math.Abs(Disc.Radius - piece.Disc.Radius) < 0.08 * Disc.Radius;

    /// <summary>The radius with which a pose would just cover it.</summary>
    public double ReachIn(Pose pose) => Hull.Max(corner => pose.ToPart(corner).Magnitude);

    /// <summary>The connected pieces of it that meet a condition.</summary>
    public List<Blob> PiecesWhere(Func<Point, bool> holds)
    {
        using var scratch = Scratch.Open();
        PixelPlane mask = Rasterise();
        for (int i = 0; i < mask.Length; i++)
        {
            mask.Data[i] = mask.Data[i] > 0 && holds(mask.Mapping.ToImage(i % mask.Width, i / mask.Width)) ? 1 : 0;
        }

        return RunMasks.ComponentsAbove(mask, 0.5f)
            .ConvertAll(piece => new Blob(piece, mask.Mapping, 0, 0) { Contrast = Contrast });
    }

    /// <summary>The length along which it meets the frame of an image, whatever lies beyond that.</summary>
    public double LengthAlong(AnalysisImage image) => Mapping.Scale * Mask.Sum(
        run => Enumerable.Range(run.Left, run.Length).Count(x => IsAtFrame(image, Mapping.ToImage(x, run.Row))));

    private bool IsAtFrame(AnalysisImage image, Point position) =>
        image.DistanceToFrame(position) is > 0 and double room && room < Mapping.Scale;

    private Disc BodyOf()
    {
        using var scratch = Scratch.Open();
        Point centre = MomentEllipse.Centre;
        double sigma = Math.Max(1, ThinFraction * Disc.Radius / Mapping.Scale);
        PixelPlane soft = Blur.Reduced(Rasterise(border: 3 + (int)(2 * sigma)), sigma);
        IEnumerable<Point> ends =
            from piece in RunMasks.ComponentsAbove(soft, 0.6f)
            from run in piece
            from column in new[] { run.Left, run.Right }
            select soft.Mapping.ToImage(column, run.Row);
        double reach = ends.Select(centre.DistanceTo).DefaultIfEmpty(Disc.Radius).Max();
        return new Disc(centre, reach + (sigma * Mapping.Scale));
    }

    private IEnumerable<Point> RowEnds()
    {
        for (int i = 0; i < Mask.Count; i++)
        {
            PixelRun run = Mask[i];
            if (i == 0 || Mask[i - 1].Row != run.Row)
            {
                yield return Mapping.ToImage(run.Left, run.Row);
            }

            if (i == Mask.Count - 1 || Mask[i + 1].Row != run.Row)
            {
                yield return Mapping.ToImage(run.Right, run.Row);
            }
        }
    }
}
