using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>Takes the frame for the part, as where a fixture holds it. It may shift a little, and does not turn.</summary>
internal sealed class FrameLocator : Locator
{
    public static FrameLocator Instance { get; } = new();

    public override bool HasBackground => false;

    public override Placing Best(Scene scene, Design design) => design.Registration.Hold(scene.Picture, scene.Picture.Middle);

    public override List<Placing> Find(Scene scene, Design design) => [Best(scene, design)];
}
