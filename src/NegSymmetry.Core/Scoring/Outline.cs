using NegSymmetry.Geometry;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Scoring;

/// <summary>The silhouette of an image's foreground, where it lies in the frame, and how lopsided it is.</summary>
internal sealed class Outline
{
    /// <summary>The most working pixels across it.</summary>
    private const int Diameter = 1024;

    /// <summary>Its areas are compared on a copy of about this size.</summary>
    private const int AreaDiameter = 200;

    /// <summary>
    /// A midline is sought if a mirror leaves this fraction of the union, and must leave at most this part of that.
    /// </summary>
    private const double MinDeficit = 0.02, Explained = 0.5;

    private const int MaxRounds = 40;

    private readonly AnalysisImage _image;
    private readonly Silhouette _silhouette;

    private Outline(AnalysisImage image, Blob blob)
    {
        (_image, Coverage) = (image, ForegroundCoverage.Fine(image, blob, Diameter));
        double reduction = Math.Max(1, Math.Max(Coverage.Width, Coverage.Height) / (double)AreaDiameter);
        _silhouette = new Silhouette(image, Downsampler.Reduce(Coverage, Coverage.Reduction(reduction)));
    }

    /// <inheritdoc cref="ForegroundCoverage"/>
    public PixelPlane Coverage { get; }

    /// <summary>That of all that lies on a backdrop, or of the one object on a plain background. Otherwise null.</summary>
    public static Outline? Find(Scene scene) =>
        (scene.AllForeground ?? scene.Subject ?? scene.MainPart) is Blob blob ? new Outline(scene.Image, blob) : null;

    /// <summary>
    /// The bounding box of the pixels that it covers at least half of, out to their edges. Null if there are none.
    /// </summary>
    public Box? Bounds()
    {
        double half = Coverage.Mapping.Scale / 2;
        List<Point> corners =
        [
            .. from component in RunMasks.ComponentsAbove(Coverage, 0.5f * Coverage.Range().High)
               from run in component
               from column in new[] { run.Left, run.Right }
               select Coverage.Mapping.ToImage(column, run.Row),
        ];
        return corners.Count == 0 ? null : Box.Around(corners, 0).Inset(-half);
    }

    /// <summary>
    /// The difference of the areas on the two sides of a mirror, over their sum. It is positive if there is more to the right of
    /// a mirror that is nearer upright, or below one that is nearer level.
    /// </summary>
    public double Imbalance(Pose pose, double axis) =>
        -_silhouette.Imbalance(pose, Math.IEEERemainder(axis - (Math.PI / 4), Math.PI) + (Math.PI / 4));

    /// <summary>
    /// The line about which one half is a stretched image of the other, if that explains most of what a mirror leaves. The best
    /// mirror of a lopsided leaf lies off its midrib, and would hide much of the imbalance.
    /// </summary>
    public PosedGroup Midline(PosedGroup mirror)
    {
        double Overlap(PosedGroup line) => _silhouette.BalancedOverlap(line.Pose, line.Group.Axis!.Value);
        PosedGroup Moved(PosedGroup line, double across, double turn) => line with
        {
            Group = line.Group with { Axis = line.Group.Axis + (turn / line.Pose.Radius) },
            Pose = line.Pose with { Centre = line.Pose.Centre.Towards(line.Group.Axis!.Value + (Math.PI / 2), across) },
        };

        // A pattern search, whose step halves when no neighbour is better.
        double deficit = 1 - _silhouette.Overlap(mirror.Group, mirror.Pose), step = mirror.Pose.Radius / 16;
        (PosedGroup Line, double Overlap) best = (mirror, Overlap(mirror));
        for (int round = 0; deficit > MinDeficit && round < MaxRounds && step > _silhouette.Plane.Mapping.Scale / 8; round++)
        {
            PosedGroup[] near =
                [Moved(best.Line, step, 0), Moved(best.Line, -step, 0), Moved(best.Line, 0, step), Moved(best.Line, 0, -step)];
            (PosedGroup Line, double Overlap) next =
                near.Select(line => (line, Overlap(line))).OrderByDescending(each => each.Item2).First();
            (best, step) = next.Overlap > best.Overlap ? (next, step) : (best, step / 2);
        }

        bool isLopsided = Math.Abs(Imbalance(best.Line.Pose, best.Line.Group.Axis!.Value)) > MinDeficit;
        bool explains = deficit > MinDeficit && 1 - best.Overlap < Explained * deficit;
        return explains && isLopsided && best.Line.Group.SharesAxis(mirror.Group) ? best.Line : mirror;
    }

    /// <summary>The image that shows the silhouette alone.</summary>
    public Scene AsScene() => new(_image.Showing(Coverage));
}
