using System.Numerics;
using NegSymmetry.Geometry;

namespace NegSymmetry.Lattices;

/// <summary>A repeating pattern in an image. It holds no scratch memory.</summary>
/// <param name="Registration">Its lattice and its cells.</param>
/// <param name="Count">The number of cells that hold the motif.</param>
/// <param name="Coverage">The fraction of the frame that they cover.</param>
/// <param name="Mismatch">As <see cref="CellStack.Mismatch"/>.</param>
/// <param name="Variance">As <see cref="CellStack.Variance"/>.</param>
/// <param name="Probability">That a person would say that the image repeats in this way.</param>
/// <param name="Groups">The groups that it might have, the most probable first.</param>
internal sealed record Pattern(
    RegisteredLattice Registration,
    int Count,
    double Coverage,
    double Mismatch,
    double Variance,
    double Probability,
    List<GroupFit> Groups)
{
    /// <summary>Every centre of a rotation lies on this fraction of the cell, from a group's origin.</summary>
    private const int SiteGrid = 12;

    public Periodicity Kind => Registration.Kind;

    public LatticeMap Map => Registration.Map;

    public GroupFit Fit => Groups[0];

    public bool IsProbable => Probability > 0.5;

    /// <summary>For a frieze, the fraction of its line across the frame that it fills.</summary>
    public double Length { get; init; }

    /// <summary>The steps at the middle of the pattern.</summary>
    public Lattice Steps => Map.StepsAt(Registration.Middle);

    /// <summary>The places within a step of a given one at which a point group might be, each with its group.</summary>
    public IEnumerable<(Complex Place, Group Group)> SitesNear(Complex place)
    {
        Node start = Node.Nearest(SiteGrid * (place - Fit.Origin));
        return from j in Kind == Periodicity.Frieze ? [-start.J] : Enumerable.Range(-SiteGrid / 2, SiteGrid)
               from i in Enumerable.Range(-SiteGrid / 2, SiteGrid)
               let site = Fit.Origin + (start.Moved(i, j).Place / SiteGrid)
               select (site, GroupAt(site));
    }

    /// <summary>The site symmetry: the operations that leave a place where it is, apart from whole steps.</summary>
    private Group GroupAt(Complex place)
    {
        bool Fixes(Operation each) =>
            each.Apply(place) - place is var moved && (moved - Node.Nearest(moved).Place).Magnitude < 1e-6;
        List<Operation> own = [.. Fit.Operations.Where(Fixes)];
        int order = own.Count(each => !each.Reflects);
        double? axis = own.Count == order ? null : -Map.StepsAt(place).ToVector(own.Find(each => each.Reflects).Axis).Phase;
        return new Group(order, axis);
    }
}
