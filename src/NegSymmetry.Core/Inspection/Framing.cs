using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Search;

namespace NegSymmetry.Inspection;

/// <summary>Tells whether all of a part is in view. What is in view of one that is not may well be flawless.</summary>
internal static class Framing
{
    public static bool CutsOff(GreyPicture picture, Subject subject, InspectionOptions options)
    {
        Point centre = subject.Pose.Centre;
        double room = picture.RoomAround(centre), limit = (room * (1 + Thresholds.CutOffShare)) + 1;

        // A caller who gives the centre or an outer radius that fits has said what to look at.
        if (subject.Outline is not Outline outline || options.OuterRadius <= limit)
        {
            return false;
        }

        if (outline.Objects is [{ TouchesFrame: true, Background: >= Thresholds.CornerShare } main, ..])
        {
            using var scratch = Scratch.Open();
            var around = new Pose(centre, main.ReachFrom(centre));
            return Rim.Of(Blur.Gaussian(picture.Around(centre, around.Radius, around.Radius / 192), 1), around) > limit;
        }

        // Among clutter there is no outline. A pattern that runs on to a near edge of the frame is then taken to be cut by it.
        bool runsOn = subject.Object is null && subject.Pose.Radius >= room - 1 && room < Thresholds.OffCentreRoom * picture.RoomAround(picture.Middle);
        return subject.Match.IsNamed && (runsOn || outline.Crossing.Any(piece => IsArc(piece, centre, limit)));
    }

    /// <summary>Whether an edge is part of a circle about the centre that does not fit: a wheel's rim is cut before its spokes are.</summary>
    private static bool IsArc(Piece piece, Point centre, double limit)
    {
        double[] distances = [.. piece.Rim.Select(centre.DistanceTo).OrderBy(distance => distance)];
        double middle = distances[distances.Length / 2];
        return middle > limit && piece.Disc.Radius >= Thresholds.ArcSize * middle && distances[distances.Length - 1] - distances[0] <= Thresholds.ArcSpread * middle;
    }
}
