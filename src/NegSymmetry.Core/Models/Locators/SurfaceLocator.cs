using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Takes the frame as it is, since nothing in it stays in place: a sheet, or a tray of loose objects.</summary>
internal sealed class SurfaceLocator : Locator
{
    public static SurfaceLocator Instance { get; } = new();

    public override bool IsRegistered => false;

    public override bool HasBackground => false;

    /// <summary>The centre lies between pixels however the image is cropped, so that resampling always blurs it alike.</summary>
    public override PartMatch FindBest(Scene scene, Design design) =>
        new(design.Pose with { Centre = new Point((scene.Image.Width / 2) - 0.5, (scene.Image.Height / 2) - 0.5) }, 0);

    public override List<PartMatch> FindAll(Scene scene, Design design) => [FindBest(scene, design)];
}
