using NegSymmetry.Geometry;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>One way to find the parts of a design in a frame. It is the design's anchor.</summary>
internal abstract class Locator
{
    /// <summary>Anything with less than this share of the usual correlation is another thing.</summary>
    private const double CorrelationShare = 0.5;

    /// <summary>A subject with this share of the radius is judged as a part, however unlike one it is.</summary>
    private const double FragmentShare = 0.5;

    /// <summary>A thing with less than this share of the part's area is no piece of one.</summary>
    private const double LeastArea = 0.25;

    /// <summary>A model stores the position of its locator in this list.</summary>
    public static List<Locator> All { get; } =
        [RingLocator.Instance, SubjectLocator.Instance, OutlineLocator.Instance, FrameLocator.Instance, SurfaceLocator.Instance];

    /// <summary>Whether the part has rings about a centre, and so a bore, a rim and dimensions.</summary>
    public virtual bool IsRound => false;

    /// <summary>Whether each place of a part falls on the same place of the design.</summary>
    public virtual bool LinesUp => true;

    /// <summary>Whether the part lies on a background. Otherwise the frame is the part.</summary>
    public virtual bool HasBackground => true;

    /// <summary>The correlation that even the only good picture has with another of its kind.</summary>
    protected virtual double CorrelationFloor => 0.15;

    /// <summary>The correlation under which a picture shows another thing, given the usual one or 0 if that is unknown.</summary>
    public double LeastCorrelation(double usual) => LinesUp ? Math.Max(CorrelationFloor, CorrelationShare * usual) : 0;

    /// <summary>The place that is most like the design, even if it is not much like it.</summary>
    public abstract Placing Best(Scene scene, Design design);

    /// <summary>All that is to be judged as a part, the best place first.</summary>
    public abstract List<Placing> Find(Scene scene, Design design);

    /// <summary>Whether anything of about the part's size lies at a placing, be it the part or not.</summary>
    public bool IsAt(Scene scene, Design design, Placing placing) => HasBackground
        ? scene.SubjectAt(placing.Pose) is { Solidity: >= Scene.LeastSolidity } subject && subject.Area > LeastArea * design.Area
        : !Blankness.IsBlank(scene.Picture);

    /// <summary>Whether a thing is a piece of the part that lies at a placing. Its cells then judge it.</summary>
    public virtual bool Covers(Design design, Placing placing, Subject thing) => false;

    /// <summary>The subjects that are large enough to be parts, and lie at none of the places found so far.</summary>
    protected IEnumerable<Subject> Unclaimed(Scene scene, Design design, List<Placing> found) =>
        from part in scene.Parts
        where part.Disc.Radius >= FragmentShare * design.Pose.Radius
        where !found.Exists(placing => Hull.Contains(part.Hull, placing.Pose.Centre) || Covers(design, placing, part))
        select part;
}
