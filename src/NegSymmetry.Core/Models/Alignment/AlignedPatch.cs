using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>A part as it was found in one picture.</summary>
/// <param name="Placing">Where it lies.</param>
/// <param name="Patch">Its pixels, divided by the exposure.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal sealed record AlignedPatch(Placing Placing, Patch Patch, double Exposure)
{
    /// <summary>Cuts a part out of its picture.</summary>
    public static AlignedPatch Of(GreyPicture picture, Placing placing, PatchSize size)
    {
        var patch = Patch.Cut(picture.LevelsOf(Patch.WindowFor(placing, size)), placing, size);
        return new AlignedPatch(placing, patch, patch.Expose());
    }

    /// <summary>Cuts a part out, with the station painted out of it.</summary>
    public static AlignedPatch Of(GreyPicture picture, Placing placing, Design design, Fixtures? fixtures)
    {
        if (fixtures is null)
        {
            return Of(picture, placing, design.Part.Size);
        }

        // Jaws and glare may have drawn the part aside, or to the wrong tooth, so it is fitted again without them.
        AlignedPatch first = Of(picture, placing, design.Part.Size);
        fixtures.PaintOut(first.Patch, placing, design.Material);
        AlignedPatch second = Of(picture, first.Refitted(design), design.Part.Size);
        fixtures.PaintOut(second.Patch, second.Placing, design.Material);
        return second;
    }

    /// <summary>Puts the usual background where a neighbour reaches into the patch, in place.</summary>
    /// <param name="neighbour">The neighbour.</param>
    /// <param name="usual">The usual part, in even light.</param>
    /// <param name="tilt">The share by which the station's light grows for each radius, in the frame.</param>
    public void PaintOut(Placing neighbour, Patch usual, Complex tilt)
    {
        Complex slope = Complex.Conjugate(tilt) * Complex.FromPolarCoordinates(1.0 / Patch.Radius, Placing.Turn);
        const double withBlur = 1.05;
        Point centre = Patch.Middle.Moved(Patch.Radius * Placing.ToPart(neighbour.Pose.Centre));
        double reach = withBlur * Patch.Radius * neighbour.Pose.Radius / Placing.Pose.Radius;
        for (int number = 0; number < Math.Min(Patch.Planes.Length, usual.Planes.Length); number++)
        {
            PixelPlane plane = Patch.Planes[number];
            for (int i = 0; i < plane.Length; i++)
            {
                Point place = plane.Placement.ToPicture(i % plane.Width, i / plane.Width);
                if (place.DistanceTo(centre) < reach)
                {
                    plane.Data[i] = usual.Planes[number].Data[i] * (float)(1 + (slope * place.From(Patch.Middle)).Real);
                }
            }
        }
    }

    /// <summary>
    /// Puts the usual part in place of the cells that are not judged. The broad filters would carry them into those around.
    /// </summary>
    public void PaintOut(float[] judged, Design design)
    {
        if (judged.AsSpan(0, design.Cells.Count).IndexOf(0) < 0)
        {
            return;
        }

        using var scratch = Scratch.Open();
        PixelPlane cells = design.Cells.Blurred(design.Cells.PlaneOf(judged), 1);
        foreach ((PixelPlane plane, PixelPlane paint) in Patch.Planes.Zip(design.Part.Planes, (own, other) => (own, other)))
        {
            for (int i = 0; i < plane.Length; i++)
            {
                // The paint fades out before the first cell that is judged.
                Complex place = plane.Placement.ToPicture(i % plane.Width, i / plane.Width).From(Patch.Middle) / Patch.Radius;
                float cover = Math.Max(0, 1 - (2 * cells.Data[design.Cells.CellAt(place)]));
                plane.Data[i] += cover * (paint.Data[i] - plane.Data[i]);
            }
        }
    }

    public AlignedPatch Kept() => this with { Patch = Patch.Kept() };

    /// <summary>The placing after fitting the design to the patch as it is now.</summary>
    public Placing Refitted(Design design)
    {
        using var scratch = Scratch.Open();
        return Placing.Then(design.Registration.Settle(Patch.Grey(design.Mix), Patch.Placing), Patch);
    }
}
