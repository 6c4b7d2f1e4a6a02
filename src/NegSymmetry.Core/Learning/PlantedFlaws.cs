using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>Plants a spot on a good part, to find the smallest that a model catches.</summary>
internal sealed class PlantedFlaws
{
    /// <summary>The largest spot that is tried, as a fraction of the part's diameter.</summary>
    public const double LargestFraction = 0.3;

    private readonly PartModel _model;
    private readonly CancellationToken _cancellation;

    /// <param name="picture">An image whose part passes.</param>
    /// <param name="passed">That part. Null means the one that is most like the model's.</param>
    /// <param name="model">The model.</param>
    /// <param name="trial">Each number gives another place.</param>
    /// <param name="cancellation">Stops the search.</param>
    public PlantedFlaws(Picture picture, Assessment? passed, PartModel model, int trial, CancellationToken cancellation)
    {
        (_model, _cancellation) = (model, cancellation);
        Scene scene = model.SceneOf(picture, cancellation);
        PartMatch match =
            passed is null ? model.Design.Locator.FindBest(scene, model.Design) : new PartMatch(passed.Pose, passed.Angle);
        Blob? blob = model.Design.Locator.HasBackground ? scene.BlobAt(match.Pose) : null;
        Damage = new SyntheticDefects(
            model.Crop?.Apply(picture) ?? picture, scene.Image, blob, trial, position => model.Judges(match.ToPart(position)));
    }

    public SyntheticDefects Damage { get; }

    /// <summary>Whether a changed copy of the image fails under a limit.</summary>
    public bool IsCaught(Picture changed, double limit)
    {
        using var scratch = Scratch.Open();
        List<Assessment> parts = new ModelInspection(_model.SceneOf(changed, _cancellation), _model).Assess();
        return parts.Exists(part => VerdictRule.ReasonOf(part, limit) != InspectionReason.Passed);
    }

    /// <summary>The diameter in pixels from which the spot fails the part under a limit. It is infinite if none does.</summary>
    public double SmallestCaught(double limit)
    {
        var search = new SizeSearch(1, 2 * LargestFraction * Damage.Radius);
        search.Try(diameter => IsCaught(Damage.WithSpot(diameter), limit));
        return search.Size;
    }
}
