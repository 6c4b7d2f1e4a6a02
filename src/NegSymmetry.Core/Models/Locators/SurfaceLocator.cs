using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Takes the frame as it is, since nothing in it stays in place: a sheet, or a tray of loose things.</summary>
internal sealed class SurfaceLocator : Locator
{
    public static SurfaceLocator Instance { get; } = new();

    public override bool LinesUp => false;

    public override bool HasBackground => false;

    /// <summary>
    /// The centre lies between pixels however the picture is cropped, so that resampling always blurs it alike.
    /// </summary>
    public override Placing Best(Scene scene, Design design) =>
        new(design.Pose with { Centre = new Point((scene.Picture.Width / 2) - 0.5, (scene.Picture.Height / 2) - 0.5) }, 0);

    public override List<Placing> Find(Scene scene, Design design) => [Best(scene, design)];
}
