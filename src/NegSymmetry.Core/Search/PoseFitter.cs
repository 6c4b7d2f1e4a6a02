using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>Moves a pose onto a symmetry that is near it, by Gauss-Newton steps.</summary>
/// <param name="picture">Gives the frame, and cancellation.</param>
/// <param name="closeup">What is read.</param>
/// <param name="staysInFrame">Whether the pose shrinks, rather than leave the frame, when it moves.</param>
internal sealed class PoseFitter(GreyPicture picture, Closeup closeup, bool staysInFrame)
{
    /// <summary>The slant that is searched for is at most about 55 degrees.</summary>
    private const double MostStretch = 0.28;

    /// <summary>The most perspective that a camera gives, over one radius.</summary>
    private const double MostPerspective = 0.25;

    /// <summary>The furthest that a rim is seen from its hub, in radii.</summary>
    private const double MostLean = 0.4;

    /// <summary>The furthest that a centre may move, in radii.</summary>
    private const double FurthestMove = 0.3;

    /// <summary>A step is at most this many working pixels long.</summary>
    private const double LongestStep = 3;

    /// <summary>A step shorter than this many working pixels is the last.</summary>
    private const double Settled = 0.03;

    private const int MostSteps = 8;

    /// <summary>Only an outline is known to have nothing of the part beyond the frame.</summary>
    public static PoseFitter For(GreyPicture picture, Closeup closeup, Proposal proposal) =>
        new(picture, closeup, staysInFrame: proposal.Subject is null);

    /// <summary>Fits the pose to the rotations of an order, or to the circles with order 0.</summary>
    public Pose Rotation(Pose start, int order, Freedom freedom)
    {
        Pose pose = start;
        double pixels = pose.Radius / closeup.Scale;
        var pace = new Pace(LongestStep / pixels);
        for (int i = 0; i < MostSteps; i++)
        {
            using var scratch = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            double[] step = pace.Next(PoseStep.ForRotation(closeup.Spectrum(pose), order, freedom));
            if (Allowed(PoseStep.Apply(pose, step), start) is not Pose next)
            {
                break;
            }

            pose = next;
            if (step.Max(Math.Abs) * pixels < Settled)
            {
                break;
            }
        }

        return pose;
    }

    /// <summary>
    /// Follows the best order of a reading. At the better pose another order may show, and is followed in turn.
    /// </summary>
    public OrderEstimate Follow(OrderEstimate start, Freedom freedom)
    {
        OrderEstimate best = start;
        for (int round = 0; round < 3; round++)
        {
            OrderEstimate from = best, moved = OrderEstimate.Of(closeup, Rotation(from.Pose, from.Order, freedom));
            best = moved.Evidence > from.Evidence - (0.01 * Math.Abs(from.Evidence)) ? moved : from;
            if (best.Order == from.Order)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Moves the pose sideways onto a mirror line near the given one.</summary>
    public Pose Mirror(Pose start, double axis)
    {
        Pose pose = start;
        double pixels = pose.Radius / closeup.Scale;
        var pace = new Pace(LongestStep / pixels);
        for (int i = 0; i < MostSteps; i++)
        {
            using var scratch = Scratch.Open();
            picture.Cancellation.ThrowIfCancellationRequested();
            double[] step = pace.Next(PoseStep.ForMirror(closeup.Spectrum(pose, axis)));
            Point centre = pose.Centre.Towards(axis + (Math.PI / 2), step[0] * pose.Radius);
            pose = Allowed(pose with { Centre = centre }, start) ?? pose;
            axis += step[1];
            if (step.Max(Math.Abs) * pixels < Settled)
            {
                break;
            }
        }

        return pose;
    }

    /// <summary>
    /// Fits the perspective to the spacing of teeth, which are too many to be followed from a rough pose: each would be
    /// taken for its neighbour. The rim stays where it is.
    /// </summary>
    public Pose EvenTeeth(Pose start)
    {
        Pose pose = start;
        for (int i = 0; i < MostSteps / 2; i++)
        {
            using var scratch = Scratch.Open();
            Complex slide = Spacing.Of(closeup.Spectrum(pose with { InnerRadius = 0.7 * pose.Radius }));

            // The same change of perspective and of lean slides the teeth along the rim, and leaves the rim in place.
            double[] step = [0, 0, 0, 0, slide.Real, slide.Imaginary, slide.Real, slide.Imaginary];
            pose = Allowed(PoseStep.Apply(pose, step), start) ?? pose;
            if (slide.Magnitude * pose.Radius / closeup.Scale < 10 * Settled)
            {
                break;
            }
        }

        return pose;
    }

    private Pose? Allowed(Pose pose, Pose start)
    {
        View view = pose.View;
        bool plausible = view.Stretch.Magnitude <= MostStretch
            && view.Perspective.Magnitude * pose.Radius <= MostPerspective
            && view.Lean.Magnitude <= MostLean;
        if (!plausible || pose.Centre.DistanceTo(start.Centre) > FurthestMove * start.Radius)
        {
            return null;
        }

        pose = staysInFrame ? picture.Fitted(pose with { Radius = start.Radius }) : pose;
        return pose.Radius > Math.Max(start.Radius / 2, pose.InnerRadius) ? pose : null;
    }
}
