using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>One connected run of edges.</summary>
internal sealed class Piece
{
    /// <summary>The two ends of each of its rows, in picture pixels.</summary>
    public List<Point> Rim { get; } = [];

    public Disc Disc { get; private set; }

    /// <summary>The sum of its slopes.</summary>
    public double Strength { get; private set; }

    public bool TouchesFrame { get; private set; }

    /// <summary>The 8-connected sets of pixels above a threshold, strongest first.</summary>
    /// <param name="edges">Slopes.</param>
    /// <param name="threshold">The least slope of an edge.</param>
    /// <param name="border">A piece touches the frame if it comes within so many pixels of the plane's border.</param>
    public static List<Piece> All(PixelPlane edges, float threshold, int border)
    {
        List<Run> runs = Runs(edges, threshold);
        var pieces = new List<Piece>();
        foreach (Run run in runs)
        {
            Run root = run.Root;
            if (root.Piece is null)
            {
                pieces.Add(root.Piece = new Piece());
            }

            Piece piece = root.Piece;
            Point left = edges.Placement.ToPicture(run.Left, run.Row), right = edges.Placement.ToPicture(run.Right, run.Row);
            if (piece.Rim.Count > 0 && piece.Rim[piece.Rim.Count - 1].Y == right.Y)
            {
                piece.Rim[piece.Rim.Count - 1] = right;
            }
            else
            {
                piece.Rim.Add(left);
                piece.Rim.Add(right);
            }

            piece.Strength += run.Strength;
            piece.TouchesFrame |= Math.Min(run.Left, run.Row) <= border || run.Right >= edges.Width - 1 - border || run.Row >= edges.Height - 1 - border;
        }

        pieces.ForEach(piece => piece.Disc = EnclosingCircle.Of(piece.Rim));
        pieces.Sort((a, b) => b.Strength.CompareTo(a.Strength));
        return pieces;
    }

    public bool Surrounds(Piece other) => !TouchesFrame && Disc.Centre.DistanceTo(other.Disc.Centre) <= Thresholds.ConcentricShare * Disc.Radius;

    /// <summary>Unbroken stretches of rows, each joined to those that it touches in the row above.</summary>
    [MethodImpl(Simd.Hot)]
    private static List<Run> Runs(PixelPlane edges, float threshold)
    {
        var runs = new List<Run>();
        for (int y = 0, above = 0; y < edges.Height; y++)
        {
            ReadOnlySpan<float> row = edges.Values.Slice(y * edges.Width, edges.Width);
            for (int x = 0; x < row.Length; x++)
            {
                int left = x;
                float strength = 0;
                for (; x < row.Length && row[x] > threshold; x++)
                {
                    strength += row[x];
                }

                if (x == left)
                {
                    continue;
                }

                var run = new Run(y, left, x - 1, strength);
                runs.Add(run);
                while (runs[above].Row < y - 1 || (runs[above].Row == y - 1 && runs[above].Right < left - 1))
                {
                    above++;
                }

                for (int i = above; runs[i].Row == y - 1 && runs[i].Left <= x; i++)
                {
                    run.Root.Parent = runs[i].Root;
                }
            }
        }

        return runs;
    }

    private sealed class Run(int row, int left, int right, float strength)
    {
        public int Row => row;

        public int Left => left;

        public int Right => right;

        public float Strength => strength;

        public Piece? Piece { get; set; }

        public Run? Parent { get; set; }

        public Run Root
        {
            get
            {
                Run root = this;
                while (root.Parent is Run parent && parent != root)
                {
                    root = parent;
                }

                return Parent = root;
            }
        }
    }
}
