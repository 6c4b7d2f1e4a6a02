using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;

namespace NegSymmetry.Models;

/// <summary>One kind of loose thing.</summary>
/// <param name="Count">How many of it every good picture holds.</param>
/// <param name="Usual">The mean of each of its <see cref="Contents.TraitsOf"/>.</param>
/// <param name="Leeway">How far each may be from that.</param>
internal sealed record LooseKind(int Count, double[] Usual, double[] Leeway)
{
    /// <summary>How far a thing is from this kind, where 1 is the limit.</summary>
    public double MisfitOf(double[] traits) => traits.Select((trait, i) => Math.Abs(trait - Usual[i]) / Leeway[i]).Max();
}

/// <summary>The loose things that every good picture holds, as a kit or a blister pack does.</summary>
/// <param name="AreOnHolder">Whether they lie on the largest thing in the frame, such as a tray.</param>
/// <param name="LeastArea">Anything with fewer pixels is dust.</param>
/// <param name="Kinds">Their kinds.</param>
internal sealed record Contents(bool AreOnHolder, double LeastArea, IReadOnlyList<LooseKind> Kinds)
{
    public const int Traits = 6, MostKinds = 50;

    public int Count => Kinds.Sum(kind => kind.Count);

    /// <summary>What does not change as a thing turns: the logarithms of four lengths, and its hue.</summary>
    public static double[] TraitsOf(GreyPicture picture, Subject thing)
    {
        PixelPlane material = Material.Of(picture, thing);
        List<Run> mask = [.. Runs.Above(material, 0.5f).SelectMany(piece => piece).OrderBy(run => (run.Row, run.Left))];
        Subject solid = mask.Count > 0 ? Subject.Of(mask, material, border: 0, contrast: 0) : thing;
        PixelPlane[] levels = picture.LevelsOf(material.Window);
        double TotalOf(int plane) => plane < levels.Length ? Simd.Dot(levels[plane].Values.ToArray(), material.Data) : 0;
        (Pose inertia, double brightness) = (solid.Inertia, Math.Abs(TotalOf(0)) + 1e-9);
        double[] lengths = [Math.Sqrt(solid.Area), solid.Disc.Radius, inertia.Radius, inertia.Radius * inertia.View.Aspect];
        return [.. lengths.Select(length => Math.Log(length + 1)), TotalOf(1) / brightness, TotalOf(2) / brightness];
    }

    /// <summary>All that lies loose in a frame, largest first.</summary>
    public static List<Subject> ThingsIn(Scene scene, bool areOnHolder) =>
        !areOnHolder ? scene.Things.FindAll(thing => !thing.IsCut) : scene.Things.Count > 0 ? scene.On(scene.Things[0]) : [];

    public List<Subject> In(Scene scene) => ThingsIn(scene, AreOnHolder).FindAll(thing => thing.Area >= LeastArea);

    /// <summary>The things in a frame that are of no kind or one too many, and the number that are missing.</summary>
    public (List<Subject> Surplus, int Missing) Compare(Scene scene)
    {
        var wanted = Kinds.ToDictionary(kind => kind, kind => kind.Count);
        var surplus = new List<Subject>();
        foreach (Subject thing in In(scene))
        {
            double[] traits = TraitsOf(scene.Picture, thing);
            LooseKind nearest = Kinds.OrderBy(kind => kind.MisfitOf(traits)).First();
            if (nearest.MisfitOf(traits) > 1 || wanted[nearest]-- <= 0)
            {
                surplus.Add(thing);
            }
        }

        return (surplus, wanted.Values.Sum(count => Math.Max(0, count)));
    }
}
