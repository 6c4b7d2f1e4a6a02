using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Finds the disc in which a picture is most symmetric: its object or its frame first, and a search only if they fail.</summary>
internal static class Locator
{
    public static Located Locate(GreyPicture picture, Outline outline, int resolution, List<string> evidence)
    {
        var contest = new Contest(evidence);
        bool drawn = picture.Backdrop is not null;
        void Try(string source, Pose disc, Blob? blob)
        {
            if (contest.Claim(disc))
            {
                var work = new Workpiece(picture, disc, resolution, staysInFrame: blob is null);
                contest.Enter(source, new Located(Climber.Settle(work, disc), work, blob));
            }
        }

        List<Blob> objects = Candidates(picture, outline);
        foreach (Blob subject in objects.FindAll(blob => blob.IsSubject))
        {
            // A drawing that is clearly symmetric as a whole gives way only to itself without its dust.
            if (!(drawn && contest.IsClear && subject.Share < Thresholds.WholeDrawingShare))
            {
                Try("object", new Pose(subject.Disc.Centre, subject.Disc.Radius), subject);
            }
        }

        // An object that is clear of the frame is what the picture is of, so neither the frame nor the scene is tried.
        bool alone = contest.Best is { Object.TouchesFrame: false, Match.Pose: Pose found } && (!drawn || picture.RoomAround(found.Centre) >= found.Radius);
        if (contest.Best is Located best
            && (picture.IsTransparent || (drawn && best.Match.Score >= Thresholds.WholeDrawingScore) || (alone && (contest.IsClear || best.Match.Group.Order == 0))))
        {
            return best;
        }

        if (!alone)
        {
            Try("frame", new Pose(picture.Middle, picture.RoomAround(picture.Middle)), null);
        }

        var search = new ClutterSearch(picture, resolution, contest);
        search.ForRotations(objects.FindAll(blob => !blob.IsSubject));
        if (!alone)
        {
            search.ForMirror(evidence);
        }

        return contest.Best!;
    }

    private static List<Blob> Candidates(GreyPicture picture, Outline outline)
    {
        List<Blob> blobs = picture.IsTransparent && picture.Backdrop is not null ? [] : [.. outline.Objects];
        if (outline.Loose is { IsSubject: true } all)
        {
            // In a photograph, loose edges are dust and clutter unless they lie evenly around the strongest object.
            bool first = picture.Backdrop is not null || all.Disc.Centre.DistanceTo(blobs[0].Disc.Centre) <= Thresholds.ConcentricShare / 2 * all.Disc.Radius;
            blobs.Insert(first ? 0 : blobs.Count, all);
        }

        // Without a backdrop nothing is known of what lies beyond the frame, so a disc that crosses it is no outline.
        return blobs.FindAll(blob => blob.Disc.Radius >= Thresholds.LeastRadius && blob.Share >= Thresholds.ObjectShare
            && (picture.Backdrop is not null || picture.RoomAround(blob.Disc.Centre) >= (1 - Thresholds.Overhang) * blob.Disc.Radius));
    }
}
