using System.Numerics;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>Plants round spots on a good part, to find the smallest that a model catches.</summary>
internal static class PlantedFlaws
{
    /// <summary>A spot differs from the surface by this share of the way from the picture's black to its white.</summary>
    private const float Contrast = 0.25f;

    /// <summary>The largest spot that is tried, as a share of the part's diameter.</summary>
    private const double LargestShare = 0.3;

    /// <summary>A cell is well within the part from this depth and this share of material.</summary>
    private const float Inside = 0.7f;

    /// <summary>The search ends when the sizes that are caught and missed are within this factor.</summary>
    private const double Precision = 1.12;

    /// <summary>The diameter in pixels from which a spot at one place fails the part. It is infinite if none does.</summary>
    /// <param name="picture">A picture whose part passes.</param>
    /// <param name="passed">Its verdict.</param>
    /// <param name="model">The model.</param>
    /// <param name="limit">The largest deviation that passes.</param>
    /// <param name="trial">Each number gives another place, and the first few are spread evenly.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static double SmallestCaught(
        Picture picture, Verdict passed, PartModel model, double limit, int trial, CancellationToken cancellation)
    {
        using var scratch = Scratch.Open();
        Scene SceneOf(Picture pixels) => new(new GreyPicture(pixels, cancellation, keepColours: true, model.Design.Mix));
        Scene clean = SceneOf(picture);
        Point place = PlaceOf(clean, new Placing(passed.Pose, passed.Turn), model, trial);
        float step = StepAt(clean.Picture, place);
        bool IsCaught(double diameter)
        {
            using var inner = Scratch.Open();
            Scene flawed = SceneOf(picture.WithSpot(place, diameter / 2, step));
            return ModelInspector.Inspect(flawed, model, limit).Exists(verdict => verdict.Reason != InspectionReason.Passed);
        }

        double missed = 1, caught = 2 * LargestShare * passed.Pose.Radius;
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

    /// <summary>A cell that is judged and lies well within the part, chosen by area along a golden-ratio sequence.</summary>
    private static Point PlaceOf(Scene scene, Placing placing, PartModel model, int trial)
    {
        PolarGrid cells = model.Reference.Gaussians.Cells.Grid();
        Patch material = model.Design.Material;
        float[] depth = Footprint.Of(scene, placing, model.Design).Depth;
        Complex PartPlace(int cell) =>
            Complex.FromPolarCoordinates(cells.RadiusOf(cell % cells.Rings), cells.AngleOf(cell / cells.Rings));
        bool IsWithin(int cell) => depth[cell] > Inside
            && Bilinear.At(material.Brightness, material.Middle.Moved(material.Radius * PartPlace(cell))) > Inside;

        // A part as thin as a wire has no such cell, and then any will do.
        double Weight(int cell) => model.Reference.Judged[cell] * PartPlace(cell).Magnitude * (IsWithin(cell) ? 1 : 1e-6);
        double[] weights = [.. Enumerable.Range(0, cells.Length).Select(Weight)];
        double due = Scalar.Wrap(0.3 + (trial * Scalar.GoldenRatio), 1) * weights.Sum();
        int chosen = 0;
        while (chosen < weights.Length - 1 && (due -= weights[chosen]) >= 0)
        {
            chosen++;
        }

        return placing.ToPicture(PartPlace(chosen));
    }

    /// <summary>A spot is dark on a light surface, and light on a dark one.</summary>
    private static float StepAt(GreyPicture picture, Point place)
    {
        (float low, float high) = picture.LevelsOf(picture.OverviewWindow(128))[0].Range();
        float level = Bilinear.At(picture.LevelsOf(Window.Square(place, 4, 2))[0], place);
        return (level - low > Contrast * (high - low) ? -Contrast : Contrast) * (high - low);
    }
}
