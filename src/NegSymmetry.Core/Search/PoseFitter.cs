using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>
/// Fits a pose to a nearby symmetry by Gauss-Newton iteration of <see cref="PoseStep"/>, within the bounds of a plausible camera.
/// </summary>
/// <param name="image">Gives the frame, and cancellation.</param>
/// <param name="crop">What is read.</param>
/// <param name="staysInFrame">Whether the pose shrinks, rather than leave the frame, when it moves.</param>
internal sealed class PoseFitter(AnalysisImage image, WorkingCrop crop, bool staysInFrame)
{
    /// <summary>The slant that is searched for is at most about 55 degrees.</summary>
    private const double MaxStretch = 0.28;

    /// <summary>The most perspective that a camera gives, over one radius.</summary>
    private const double MaxPerspective = 0.25;

    /// <summary>The furthest that a rim is seen from its hub, in radii.</summary>
    private const double MaxParallax = 0.4;

    /// <summary>The furthest that a centre may move, in radii.</summary>
    private const double FurthestMove = 0.3;

    /// <summary>A step is at most this many working pixels long.</summary>
    private const double LongestStep = 3;

    /// <summary>A step shorter than this many working pixels is the last.</summary>
    private const double ConvergedStep = 0.03;

    private const int MaxSteps = 8;

    /// <summary>Only a contour is known to have nothing of the part beyond the frame.</summary>
    public static PoseFitter For(AnalysisImage image, WorkingCrop crop, Proposal proposal) =>
        new(image, crop, staysInFrame: proposal.Blob is null);

    /// <summary>Fits the pose to the rotations of an order, or to the circles with order 0.</summary>
    public Pose FitRotation(Pose start, int order, PoseFreedom freedom)
    {
        Pose pose = start;
        double pixels = pose.Radius / crop.Scale;
        var stepLength = new StepLength(LongestStep / pixels);
        for (int i = 0; i < MaxSteps; i++)
        {
            using var scratch = Scratch.Open();
            image.Cancellation.ThrowIfCancellationRequested();
            double[] step = stepLength.Next(PoseStep.ForRotation(crop.Spectrum(pose), order, freedom));
            if (IfPlausible(PoseStep.Apply(pose, step), start) is not Pose next)
            {
                break;
            }

            pose = next;
            if (step.Max(Math.Abs) * pixels < ConvergedStep)
            {
                break;
            }
        }

        return pose;
    }

    /// <summary>
    /// Fits the pose to the best order of an estimate. At the better pose another order may show, and is fitted next.
    /// </summary>
    public OrderEstimate FitBestOrder(OrderEstimate start, PoseFreedom freedom)
    {
        OrderEstimate best = start;
        for (int round = 0; round < 3; round++)
        {
            OrderEstimate from = best, moved = OrderEstimate.Compute(crop, FitRotation(from.Pose, from.Order, freedom));
            best = moved.Evidence > from.Evidence - (0.01 * Math.Abs(from.Evidence)) ? moved : from;
            if (best.Order == from.Order)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Moves the pose sideways onto a mirror line near the given one.</summary>
    public Pose FitMirror(Pose start, double axis)
    {
        Pose pose = start;
        double pixels = pose.Radius / crop.Scale;
        var stepLength = new StepLength(LongestStep / pixels);
        for (int i = 0; i < MaxSteps; i++)
        {
            using var scratch = Scratch.Open();
            image.Cancellation.ThrowIfCancellationRequested();
            double[] step = stepLength.Next(PoseStep.ForMirror(crop.Spectrum(pose, axis)));
            Point centre = pose.Centre.Towards(axis + (Math.PI / 2), step[0] * pose.Radius);
            pose = IfPlausible(pose with { Centre = centre }, start) ?? pose;
            axis += step[1];
            if (step.Max(Math.Abs) * pixels < ConvergedStep)
            {
                break;
            }
        }

        return pose;
    }

    /// <summary>
    /// Fits the perspective to the spacing of teeth. They are too many to be fitted from a coarse pose, where each would match
    /// its neighbour. The rim stays where it is.
    /// </summary>
    public Pose FitToothSpacing(Pose start)
    {
        Pose pose = start;
        for (int i = 0; i < MaxSteps / 2; i++)
        {
            using var scratch = Scratch.Open();
            Complex slide = ToothSpacing.EveningShift(crop.Spectrum(pose with { InnerRadius = 0.7 * pose.Radius }));

            // The same change of perspective and of parallax slides the teeth along the rim, and leaves the rim in place.
            double[] step = [0, 0, 0, 0, slide.Real, slide.Imaginary, slide.Real, slide.Imaginary];
            pose = IfPlausible(PoseStep.Apply(pose, step), start) ?? pose;
            if (slide.Magnitude * pose.Radius / crop.Scale < 10 * ConvergedStep)
            {
                break;
            }
        }

        return pose;
    }

    private Pose? IfPlausible(Pose pose, Pose start)
    {
        CameraView view = pose.View;
        bool plausible = view.Stretch.Magnitude <= MaxStretch
            && view.Perspective.Magnitude * pose.Radius <= MaxPerspective
            && view.Parallax.Magnitude <= MaxParallax;
        if (!plausible || pose.Centre.DistanceTo(start.Centre) > FurthestMove * start.Radius)
        {
            return null;
        }

        pose = staysInFrame ? image.ClippedToFrame(pose with { Radius = start.Radius }) : pose;
        return pose.Radius > Math.Max(start.Radius / 2, pose.InnerRadius) ? pose : null;
    }
}
