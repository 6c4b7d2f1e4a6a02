using NegSymmetry.Inspection;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Learning;

/// <summary>Plants round spots on a good part, to find the smallest that a model catches.</summary>
internal sealed class PlantedFlaws
{
    /// <summary>A spot differs from the surface by this share of the way from the picture's black to its white.</summary>
    private const float Contrast = 0.25f;

    /// <summary>The largest spot that is tried, as a share of the part's diameter.</summary>
    private const double LargestShare = 0.3;

    /// <summary>A cell is well within the part from this depth and this share of material.</summary>
    private const float Inside = 0.7f;

    /// <summary>The search ends when the sizes that are caught and missed are within this factor.</summary>
    private const double Precision = 1.12;

    private readonly Picture _picture;
    private readonly PartModel _model;
    private readonly CancellationToken _cancellation;
    private readonly Point _place;
    private readonly float _step;
    private readonly double _radius;

    /// <param name="picture">A picture whose part passes.</param>
    /// <param name="passed">That part.</param>
    /// <param name="model">The model.</param>
    /// <param name="trial">Each number gives another place, and the first few are spread evenly.</param>
    /// <param name="cancellation">Stops the search.</param>
    public PlantedFlaws(Picture picture, Assessment passed, PartModel model, int trial, CancellationToken cancellation)
    {
        using var scratch = Scratch.Open();
        (_picture, _model, _cancellation, _radius) = (picture, model, cancellation, passed.Pose.Radius);
        Scene clean = SceneOf(picture);
        _place = PlaceOf(clean, new Placing(passed.Pose, passed.Turn), model, trial);
        _step = StepAt(clean.Picture, _place);
    }

    public Picture Planted(double diameter) => _picture.WithSpot(_place, diameter / 2, _step);

    /// <summary>The diameter in pixels from which the spot fails the part under a limit. It is infinite if none does.</summary>
    public double SmallestCaught(double limit)
    {
        bool IsCaught(double diameter)
        {
            using var scratch = Scratch.Open();
            return new ModelInspection(SceneOf(Planted(diameter)), _model).Assess()
                .Exists(part => Decision.ReasonOf(part, limit) != InspectionReason.Passed);
        }

        double missed = 1, caught = 2 * LargestShare * _radius;
        if (!IsCaught(caught))
        {
            return double.PositiveInfinity;
        }

        while (caught > Precision * missed)
        {
            double between = Math.Sqrt(missed * caught);
            (missed, caught) = IsCaught(between) ? (missed, between) : (between, caught);
        }

        return caught;
    }

    private Scene SceneOf(Picture pixels) => new(new GreyPicture(pixels, _cancellation, keepColours: true, _model.Design.Mix));

    /// <summary>A cell that is judged and lies well within the part, chosen by area along a golden-ratio sequence.</summary>
    private static Point PlaceOf(Scene scene, Placing placing, PartModel model, int trial)
    {
        Cells cells = model.Reference.Cells;
        Patch material = model.Design.Material;
        float[] depth = Footprint.Of(scene, placing, model.Design).Depth;
        bool IsWithin(int cell) => depth[cell] > Inside
            && Bilinear.At(material.Brightness, material.Middle.Moved(material.Radius * cells.PlaceOf(cell))) > Inside;

        // A part as thin as a wire has no such cell, and then any will do.
        double Weight(int cell) => model.Reference.Judged[cell] * cells.HeightOf(cell) * (IsWithin(cell) ? 1 : 1e-6);
        double[] weights = [.. Enumerable.Range(0, cells.Count).Select(Weight)];
        double due = Scalar.Wrap(0.3 + (trial * Scalar.GoldenRatio), 1) * weights.Sum();
        int chosen = 0;
        while (chosen < weights.Length - 1 && (due -= weights[chosen]) >= 0)
        {
            chosen++;
        }

        return placing.ToPicture(cells.PlaceOf(chosen));
    }

    /// <summary>A spot is dark on a light surface, and light on a dark one.</summary>
    private static float StepAt(GreyPicture picture, Point place)
    {
        (float low, float high) = picture.LevelsOf(picture.OverviewWindow(128))[0].Range();
        float level = Bilinear.At(picture.LevelsOf(Window.Square(place, 4, 2))[0], place);
        return (level - low > Contrast * (high - low) ? -Contrast : Contrast) * (high - low);
    }
}
