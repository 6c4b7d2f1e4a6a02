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
internal sealed class Climber(GreyPicture picture, Closeup closeup, bool staysInFrame)
{
    /// <summary>The slant that is searched for is at most about 55 degrees.</summary>
    private const double MostStretch = 0.28;

    /// <summary>The most perspective and lean that a camera gives, and the furthest that a centre may move, all in radii.</summary>
    private const double MostPerspective = 0.25, MostLean = 0.4, FurthestMove = 0.3;

    /// <summary>A step is at most the first long, and the steps end below the second, in working pixels.</summary>
    private const double LongestStep = 3, Settled = 0.03;

    private const int MostSteps = 8;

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

    /// <summary>Follows the best order of a reading. At the better pose another order may show, and is followed in turn.</summary>
    public Reading Follow(Reading start, Freedom freedom)
    {
        Reading best = start;
        for (int round = 0; round < 3; round++)
        {
            Reading from = best, moved = Reading.Of(closeup, Rotation(from.Pose, from.Order, freedom));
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
            pose = Allowed(pose with { Centre = pose.Centre.Towards(axis + (Math.PI / 2), step[0] * pose.Radius) }, start) ?? pose;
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
            pose = Allowed(PoseStep.Apply(pose, [0, 0, 0, 0, slide.Real, slide.Imaginary, slide.Real, slide.Imaginary]), start) ?? pose;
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
        bool plausible = view.Stretch.Magnitude <= MostStretch && view.Perspective.Magnitude * pose.Radius <= MostPerspective && view.Lean.Magnitude <= MostLean;
        if (!plausible || pose.Centre.DistanceTo(start.Centre) > FurthestMove * start.Radius)
        {
            return null;
        }

        pose = staysInFrame ? picture.Fitted(pose with { Radius = start.Radius }) : pose;
        return pose.Radius > Math.Max(start.Radius / 2, pose.InnerRadius) ? pose : null;
    }
}
