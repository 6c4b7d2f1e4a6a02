using NegSymmetry.Gauging;
using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>What inspection makes of one good picture.</summary>
/// <param name="Scores">The worst of each measure over its parts.</param>
/// <param name="Frame">Its size, and how far its part reaches beyond it.</param>
/// <param name="Worst">Its worst part, or a thing that is none.</param>
/// <param name="Measurement">The dimensions of its first part, if the model holds any.</param>
internal sealed record Trial(Scores Scores, FrameSizes Frame, Assessment Worst, Measurement? Measurement)
{
    /// <inheritdoc cref="Picture.CompressionStep"/>
    public double CompressionStep { get; private init; }

    public InspectionReason? Mismatch => Worst.Mismatch;

    public InspectionReason Reason => Decision.ReasonOf(Worst);

    public double Deviation => Worst.Deviation;

    public static Trial Of(Scene scene, PartModel model)
    {
        var inspection = new ModelInspection(scene, model);
        List<Assessment> all = inspection.Assess();
        List<Assessment> parts = all.FindAll(part => part is { Scores: not null, Mismatch: null });
        parts = parts.Count > 0 ? parts : [inspection.Assess(model.Design.Locator.Best(scene, model.Design))];
        var worst = parts.SelectMany(part => part.Scores!.Worst)
            .GroupBy(each => each.Key, each => each.Value)
            .ToDictionary(map => map.Key, map => map.Max());
        return new Trial(
            parts[0].Scores! with { Worst = worst },
            FrameSizes.Of(scene.Picture, parts[0].Pose),
            all.OrderByDescending(part => part.Deviation).First() with { Map = null },
            parts[0].Measurement)
        { CompressionStep = scene.Picture.CompressionStep };
    }
}
