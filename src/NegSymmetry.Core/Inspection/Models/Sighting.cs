using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>A part as it was found in one picture.</summary>
/// <param name="Placing">Where it lies.</param>
/// <param name="Patch">Its pixels, divided by the exposure.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal sealed record Sighting(Placing Placing, Patch Patch, double Exposure)
{
    /// <summary>Cuts a part out of its picture.</summary>
    public static Sighting Of(GreyPicture picture, Placing placing, int radius)
    {
        var patch = Patch.Cut(picture.LevelsOf(Patch.WindowFor(placing.Pose, radius)), placing, radius);
        double exposure = patch.Exposure();
        Array.ForEach(patch.Planes, plane => plane.Rescale(0, (float)(1 / exposure)));
        return new Sighting(placing, patch, exposure);
    }

    /// <summary>Cuts a part out, with the station painted out of it.</summary>
    public static Sighting Of(GreyPicture picture, Placing placing, Design design, Station? station)
    {
        if (station is null)
        {
            return Of(picture, placing, design.Part.Radius);
        }

        // Jaws and glare may have drawn the part aside, or to the wrong tooth, so it is fitted again without them.
        Sighting first = Of(picture, placing, design.Part.Radius);
        station.PaintOut(first.Patch, placing, design.Material);
        Sighting second = Of(picture, first.Refitted(design), design.Part.Radius);
        station.PaintOut(second.Patch, second.Placing, design.Material);
        return second;
    }

    public Sighting Kept() => this with { Patch = Patch.Kept() };

    /// <summary>The placing after fitting the design to the patch as it is now.</summary>
    public Placing Refitted(Design design)
    {
        using var scratch = Scratch.Open();
        return Placing.Then(design.Registration.Settle(Patch.Grey(design.Mix), Patch.Placing), Patch);
    }
}
