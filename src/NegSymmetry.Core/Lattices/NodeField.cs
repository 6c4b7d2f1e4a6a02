using System.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>A column and a row of a lattice.</summary>
internal readonly record struct Node(int I, int J)
{
    public static Node Nearest(Complex place) => new((int)Math.Round(place.Real), (int)Math.Round(place.Imaginary));

    public Complex Place => new(I, J);

    public Node Moved(int i, int j) => new(I + i, J + j);

    public override int GetHashCode() => (I * 40503) + J;
}

/// <summary>
/// A smooth field through values that were measured at some nodes, by local linear regression with Gaussian weights (LOESS,
/// Cleveland 1979). It fills gaps and reaches a little beyond the measurements; far from them it is 0.
/// </summary>
/// <param name="sigma">The width of the weights, in nodes.</param>
/// <param name="slopePrior">The weight of the prior that the field is level.</param>
internal sealed class NodeField(double sigma, double slopePrior = 0.01)
{
    private const int Reach = 2;

    /// <summary>
    /// An outlier has this multiple of the lower quartile of the residuals. It raises those of four neighbours.
    /// </summary>
    private const double OutlierRatio = 10;

    /// <summary>Weights keep a wider tail, so that a node without a value of its own is fitted to its neighbours.</summary>
    private readonly double[] _kernel =
    [
        .. Enumerable.Range(0, (2 * Reach * Reach) + 1)
            .Select(square => Math.Exp(-square / (2 * sigma * sigma)) + (0.02 * Math.Exp(-square / 3.0))),
    ];

    private readonly Dictionary<Node, (Complex Value, double Weight)> _measured = [];
    private readonly Dictionary<Node, Complex> _fitted = [];

    /// <summary>The nodes that <see cref="RejectOutliers"/> has rejected.</summary>
    public HashSet<Node> Outliers { get; } = [];

    public void Set(Node node, Complex value, double weight) => _measured[node] = (value, weight);

    /// <summary>The field at a node, from what has been measured so far.</summary>
    public Complex Estimate(Node node, bool leavesOwnOut = false) => Fit(node, leavesOwnOut, slopePrior);

    /// <summary>The same once all has been measured, which is computed only once for each node.</summary>
    public Complex this[Node node] => _fitted.TryGetValue(node, out Complex known) ? known : _fitted[node] = Estimate(node);

    /// <summary>The field between the nodes, by bilinear interpolation.</summary>
    public Complex Interpolate(Complex place)
    {
        var corner = new Node((int)Math.Floor(place.Real), (int)Math.Floor(place.Imaginary));
        Complex within = place - corner.Place;
        Complex Row(int j) => this[corner.Moved(0, j)] + (within.Real * (this[corner.Moved(1, j)] - this[corner.Moved(0, j)]));
        return Row(0) + (within.Imaginary * (Row(1) - Row(0)));
    }

    /// <summary>
    /// Takes the weight from values that their neighbours do not predict, so that the field does not follow a displaced element.
    /// </summary>
    /// <param name="leastLimit">A residual under this keeps some weight, however well the others fit.</param>
    public void RejectOutliers(double leastLimit)
    {
        var residuals = _measured.ToDictionary(each => each.Key, each => (each.Value.Value - Estimate(each.Key, true)).Magnitude);
        double limit =
            Math.Max(leastLimit, OutlierRatio * residuals.Values.OrderBy(each => each).ElementAtOrDefault(residuals.Count / 4));

        // An outlier raises its neighbours' residuals too, most of all on the rim. So the furthest from the mean of its
        // neighbours goes first, and each residual is computed again.
        double FromMean(Node node) => (_measured[node].Value - Fit(node, leavesOwnOut: true, prior: 1e6)).Magnitude;
        IEnumerable<Node> suspects = residuals.Where(each => each.Value > limit).Select(each => each.Key);
        foreach (Node node in suspects.OrderByDescending(FromMean).Take(residuals.Count / 3))
        {
            (Complex value, double weight) = _measured[node];
            if ((value - Estimate(node, leavesOwnOut: true)).Magnitude > limit)
            {
                _measured[node] = (value, 1e-4 * weight);
                Outliers.Add(node);
            }
        }
    }

    private Complex Fit(Node node, bool leavesOwnOut, double prior)
    {
        double w = 1e-9, wi = 0, wj = 0, wii = 0, wij = 0, wjj = 0;
        Complex sum = 0, sumI = 0, sumJ = 0;
        for (int j = -Reach; j <= Reach; j++)
        {
            for (int i = -Reach; i <= Reach; i++)
            {
                if (!(leavesOwnOut && i == 0 && j == 0) && _measured.TryGetValue(node.Moved(i, j), out var near))
                {
                    double weight = near.Weight * _kernel[(i * i) + (j * j)];
                    (w, wi, wj) = (w + weight, wi + (weight * i), wj + (weight * j));
                    (wii, wij, wjj) = (wii + (weight * i * i), wij + (weight * i * j), wjj + (weight * j * j));
                    (sum, sumI, sumJ) =
                        (sum + (weight * near.Value), sumI + (weight * i * near.Value), sumJ + (weight * j * near.Value));
                }
            }
        }

        // The slopes are solved about the weighted centroid, and then carry the mean from there to the node.
        (double meanI, double meanJ, Complex mean) = (wi / w, wj / w, sum / w);
        (double ii, double jj) = ((wii / w) - (meanI * meanI) + prior, (wjj / w) - (meanJ * meanJ) + prior);
        double ij = (wij / w) - (meanI * meanJ);
        (Complex alongI, Complex alongJ) = ((sumI / w) - (meanI * mean), (sumJ / w) - (meanJ * mean));
        Complex slopeI = (jj * alongI) - (ij * alongJ), slopeJ = (ii * alongJ) - (ij * alongI);
        return mean - (((meanI * slopeI) + (meanJ * slopeJ)) / ((ii * jj) - (ij * ij)));
    }
}
