using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>Something with edges that stands apart from the rest of the picture.</summary>
/// <param name="Disc">The smallest disc around its edges, with their blur.</param>
/// <param name="Share">Its share of all edge strength in the picture.</param>
/// <param name="TouchesFrame">Whether it runs into the border.</param>
/// <param name="Background">The share of the picture that is plain background around it; 0 if it is one of many, or among clutter.</param>
internal sealed record Blob(Disc Disc, double Share, bool TouchesFrame, double Background)
{
    /// <summary>A radius about another centre that still covers it.</summary>
    public double ReachFrom(Point centre) => Disc.Radius + centre.DistanceTo(Disc.Centre);

    /// <summary>Whether it is what the picture is of.</summary>
    public bool IsSubject => Background >= Thresholds.BackgroundShare;
}

/// <summary>The objects of a picture, found as clusters of edges on a small copy. Slow changes of light have no edges.</summary>
/// <param name="Objects">The strongest few, strongest first, each with what lies inside it.</param>
/// <param name="Loose">Everything that stays clear of the frame, or everything on a backdrop, as one object.</param>
/// <param name="Crossing">The pieces that run into the frame.</param>
internal sealed record Outline(IReadOnlyList<Blob> Objects, Blob? Loose, IReadOnlyList<Piece> Crossing)
{
    private const int Side = 192, Margin = 4, MostObjects = 3;

    public static Outline Of(GreyPicture picture)
    {
        using var scratch = Scratch.Open();
        bool drawn = picture.Backdrop is not null;
        PixelPlane edges = Gradient.Of(Blur.Gaussian(picture.Overview(Side, Margin), 0.8)).Size;
        double strong = Math.Max(Quantiles.Estimate(edges.Values, 0.995), 0.4 * edges.Range().High);
        double least = drawn
            ? Thresholds.DrawnEdgeShare * strong
            : Math.Max(Thresholds.EdgeShare * strong, Thresholds.EdgeOverNoise * Quantiles.Estimate(edges.Values, 0.2));
        List<Piece> pieces = Piece.All(edges, (float)Math.Max(least, 0.4 * picture.Quantum), drawn ? Margin - 1 : 1);
        double total = pieces.Sum(piece => piece.Strength);
        Blob Join(List<Piece> parts)
        {
            var rim = new List<Point>();
            parts.ForEach(part => rim.AddRange(part.Rim));
            Disc disc = parts.Count == 1 ? parts[0].Disc : EnclosingCircle.Of(rim);
            double share = parts.Sum(part => part.Strength) / total;
            double background = share < Thresholds.SubjectShare ? 0 : drawn ? 1 : QuietShareAround(disc, edges);
            return new Blob(disc, share, parts.Exists(part => part.TouchesFrame), background);
        }

        List<Piece> loose = pieces.FindAll(piece => drawn || (!piece.TouchesFrame && piece.Strength > Thresholds.SpeckShare * pieces[0].Strength));
        List<Piece> crossing = pieces.FindAll(piece => piece.TouchesFrame);
        var objects = new List<Blob>();
        while (pieces.Count > 0 && objects.Count < MostObjects)
        {
            // A wheel's rim may be a piece of its own, around a stronger one for the spokes.
            Piece main = pieces[0];
            Disc around = main.Disc;
            foreach (Piece piece in pieces)
            {
                around = piece.Disc.Radius > around.Radius && piece.Surrounds(main) ? piece.Disc : around;
            }

            bool Belongs(Piece piece) => piece == main || piece.Rim.TrueForAll(point => point.DistanceTo(around.Centre) <= 1.05 * around.Radius);
            objects.Add(Join(pieces.FindAll(Belongs)));
            pieces.RemoveAll(Belongs);
        }

        return new Outline(objects, loose.Count > 0 ? Join(loose) : null, crossing);
    }

    /// <summary>The share of the picture outside a disc, if that is much smoother than what is inside; otherwise 0.</summary>
    private static double QuietShareAround(Disc disc, PixelPlane edges)
    {
        Point centre = edges.Placement.ToPlane(disc.Centre);
        double[] sums = new double[2], counts = new double[2];
        for (int y = Margin; y < edges.Height - Margin; y += 2)
        {
            for (int x = Margin; x < edges.Width - Margin; x += 2)
            {
                int side = Scalar.Square(x - centre.X) + Scalar.Square(y - centre.Y) > Scalar.Square(disc.Radius / edges.Placement.Scale) ? 1 : 0;
                sums[side] += edges[x, y];
                counts[side]++;
            }
        }

        return counts[1] > 0 && sums[1] * counts[0] <= Thresholds.QuietShare * sums[0] * counts[1] ? counts[1] / (counts[0] + counts[1]) : 0;
    }
}
