using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>One class of loose object.</summary>
/// <param name="Count">How many of it every good image holds.</param>
/// <param name="Typical">The mean of each number of its descriptor.</param>
/// <param name="Tolerance">How far each may be from that.</param>
internal sealed record ObjectClass(int Count, double[] Typical, double[] Tolerance)
{
    /// <summary>How far an object is from this kind, where 1 is the limit.</summary>
    public double ResidualOf(double[] descriptor) =>
        descriptor.Select((trait, i) => Math.Abs(trait - Typical[i]) / Tolerance[i]).Max();
}

/// <summary>The loose objects that every good image holds, as a kit or a blister pack does.</summary>
/// <param name="AreOnHolder">Whether they lie on the largest object in the frame, such as a tray.</param>
/// <param name="MinArea">Anything with fewer pixels is dust.</param>
/// <param name="Kinds">Their kinds.</param>
internal sealed record Contents(bool AreOnHolder, double MinArea, IReadOnlyList<ObjectClass> Kinds)
{
    public const int DescriptorLength = 6, MaxKinds = 50;

    public int Count => Kinds.Sum(kind => kind.Count);

    /// <summary>A descriptor that is invariant to rotation: the logarithms of four lengths, and the mean chroma.</summary>
    public static double[] Describe(AnalysisImage image, Blob blob)
    {
        PixelPlane matte = Matte.Compute(image, blob);
        List<PixelRun> mask =
            [.. RunMasks.ComponentsAbove(matte, 0.5f).SelectMany(piece => piece).OrderBy(run => (run.Row, run.Left))];
        Blob solid = mask.Count > 0 ? Blob.FromMask(mask, matte, border: 0, contrast: 0) : blob;
        PixelPlane[] levels = image.ReadLumaChroma(matte.Window);
        double TotalOf(int plane) => plane < levels.Length ? Simd.Dot(levels[plane].Values.ToArray(), matte.Data) : 0;
        (Pose inertia, double brightness) = (solid.MomentEllipse, Math.Abs(TotalOf(0)) + 1e-9);
        double[] lengths = [Math.Sqrt(solid.Area), solid.Disc.Radius, inertia.Radius, inertia.Radius * inertia.View.Aspect];
        return [.. lengths.Select(length => Math.Log(length + 1)), TotalOf(1) / brightness, TotalOf(2) / brightness];
    }

    /// <summary>All that lies loose in a frame, largest first.</summary>
    public static List<Blob> ThingsIn(Scene scene, bool areOnHolder) =>
        !areOnHolder ? scene.Blobs.FindAll(blob => !blob.IsCut) : scene.Blobs.Count > 0 ? scene.BlobsOn(scene.Blobs[0]) : [];

    public List<Blob> ObjectsIn(Scene scene) => ThingsIn(scene, AreOnHolder).FindAll(blob => blob.Area >= MinArea);

    /// <summary>The objects in a frame that are of no kind or one too many, and the number that are missing.</summary>
    public (List<Blob> Surplus, int Missing) Compare(Scene scene)
    {
        var wanted = Kinds.ToDictionary(kind => kind, kind => kind.Count);
        var surplus = new List<Blob>();
        foreach (Blob blob in ObjectsIn(scene))
        {
            double[] descriptor = Describe(scene.Image, blob);
            ObjectClass nearest = Kinds.OrderBy(kind => kind.ResidualOf(descriptor)).First();
            if (nearest.ResidualOf(descriptor) > 1 || wanted[nearest]-- <= 0)
            {
                surplus.Add(blob);
            }
        }

        return (surplus, wanted.Values.Sum(count => Math.Max(0, count)));
    }
}
