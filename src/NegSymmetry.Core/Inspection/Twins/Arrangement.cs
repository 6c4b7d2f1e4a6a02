using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Search;
using NegSymmetry.Subjects;

namespace NegSymmetry.Inspection;

/// <summary>Tells, before any search, whether the blobs in a frame are separate parts or the pieces of one pattern.</summary>
internal static class Arrangement
{
    /// <summary>A rotated piece coincides with another if their centres are within this fraction of its radius.</summary>
    private const double Landing = 0.35;

    /// <summary>Copies differ in area and in radius by less than about this fraction.</summary>
    private const double CopyFraction = 0.2;

    /// <summary>Each part of a frame. The list is empty where the whole image is to be taken as one.</summary>
    public static List<Blob> PartsOf(Scene scene, int order)
    {
        List<Blob> pieces = scene.Parts;
        if (pieces.Count == 0 || (pieces.Count == 1 && scene is { IsDrawing: true, CutParts.Count: 0 }))
        {
            return [];
        }

        Point middle = EnclosingCircle.Compute([.. pieces.SelectMany(piece => piece.Hull)]).Centre;
        bool isAllOver = scene.FillsFrame;
        if (pieces.Count == 1)
        {
            bool isPiece = isAllOver && (PartExtent.IsCentred(scene.Image, middle) || !Shows(scene, pieces[0], order));
            return isPiece ? [] : pieces;
        }

        // A piece in the middle of a pattern has the pattern's order. One beside the middle that has it is a part.
        bool IsPart(Blob piece) =>
            piece.Disc.Centre.DistanceTo(middle) > Landing * piece.Disc.Radius && Shows(scene, piece, order);

        // The frame cuts a lattice of spots anywhere, but it repeats about each of them.
        Point innermost = pieces.OrderBy(piece => piece.Disc.Centre.DistanceTo(middle)).First().Disc.Centre;
        bool mayBePattern = scene.IsDrawing || isAllOver || Repeats(pieces, middle, order) || Repeats(pieces, innermost, order);
        bool areParts = !AreNested(pieces) && (order == 1 ? AreCopies(pieces) : pieces.Exists(IsPart));
        return mayBePattern && !areParts ? [] : pieces;
    }

    /// <summary>Whether the disc around one piece takes in the middle of another, as it does for bars side by side.</summary>
    private static bool AreNested(List<Blob> pieces) => pieces.Exists(piece =>
        pieces.Exists(other => other != piece && other.Disc.Centre.DistanceTo(piece.Disc.Centre) < piece.Disc.Radius));

    /// <summary>Nearly any piece has a mirror, so parts with one are told by being of one size and shape.</summary>
    private static bool AreCopies(List<Blob> pieces) => pieces.TrueForAll(piece =>
        Math.Abs(Math.Log(piece.Area / pieces[0].Area)) < CopyFraction
        && Math.Abs(Math.Log(piece.Disc.Radius / pieces[0].Disc.Radius)) < CopyFraction);

    /// <summary>Whether a rotation about their common centre maps most pieces onto others.</summary>
    private static bool Repeats(List<Blob> pieces, Point middle, int order)
    {
        Complex rotation = Complex.FromPolarCoordinates(1, Scalar.Tau / Math.Max(1, order));
        bool Lands(Blob piece) => middle.Moved(piece.Disc.Centre.OffsetFrom(middle) * rotation) is var rotated
            && pieces.Exists(other => other.Disc.Centre.DistanceTo(rotated) < Landing * piece.Disc.Radius);
        return order > 0 && 2 * pieces.Count(Lands) > pieces.Count;
    }

    /// <summary>Whether a piece has the order by itself, on a small copy about its own centre.</summary>
    private static bool Shows(Scene scene, Blob piece, int order)
    {
        using var scratch = Scratch.Open();
        var pose = new Pose(piece.Disc.Centre, 1.08 * piece.Disc.Radius);
        var crop = WorkingCrop.Read(scene.Image, pose, Math.Max(WorkingCrop.Coarse, 2 * order), margin: 0.1);
        var estimate = OrderEstimate.Compute(crop, pose);
        return order == 0
            ? estimate.Harmonics.CircleScore > Candidate.ClearScore
            : estimate.IsPromising && estimate.Order == order;
    }
}
