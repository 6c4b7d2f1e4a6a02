using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>A part resampled into the model's frame, with the match that registered it.</summary>
/// <param name="Match">Where it lies.</param>
/// <param name="Patch">Its pixels, divided by the exposure.</param>
/// <param name="Exposure">Its mean brightness.</param>
internal sealed record AlignedPatch(PartMatch Match, Patch Patch, double Exposure)
{
    /// <summary>Resamples a part from its image.</summary>
    public static AlignedPatch Extract(AnalysisImage image, PartMatch match, PatchSize size)
    {
        var patch = Patch.Extract(image.ReadLumaChroma(Patch.WindowFor(match, size)), match, size);
        return new AlignedPatch(match, patch, patch.NormaliseExposure());
    }

    /// <summary>The same with the fixtures subtracted.</summary>
    public static AlignedPatch Extract(AnalysisImage image, PartMatch match, Design design, Fixtures? fixtures)
    {
        if (fixtures is null)
        {
            return Extract(image, match, design.Template.Size);
        }

        // Jaws and glare may have biased the registration, or locked it to the wrong tooth, so it is fitted again without them.
        AlignedPatch first = Extract(image, match, design.Template.Size);
        fixtures.Subtract(first.Patch, match, design.Matte);
        AlignedPatch second = Extract(image, first.Refitted(design), design.Template.Size);
        fixtures.Subtract(second.Patch, second.Match, design.Matte);
        return second;
    }

    /// <summary>Replaces the pixels that a neighbour covers by the template's background, in place.</summary>
    /// <param name="neighbour">The neighbour.</param>
    /// <param name="typical">The usual part, in even light.</param>
    /// <param name="tilt">The fraction by which the station's light grows for each radius, in the frame.</param>
    public void ReplaceByTemplate(PartMatch neighbour, Patch typical, Complex tilt)
    {
        Complex gradient = Complex.Conjugate(tilt) * Complex.FromPolarCoordinates(1.0 / Patch.Radius, Match.Angle);
        const double withBlur = 1.05;
        Point centre = Patch.Middle.Moved(Patch.Radius * Match.ToPart(neighbour.Pose.Centre));
        double reach = withBlur * Patch.Radius * neighbour.Pose.Radius / Match.Pose.Radius;
        for (int number = 0; number < Math.Min(Patch.Planes.Length, typical.Planes.Length); number++)
        {
            PixelPlane plane = Patch.Planes[number];
            for (int i = 0; i < plane.Length; i++)
            {
                Point position = plane.Mapping.ToImage(i % plane.Width, i / plane.Width);
                if (position.DistanceTo(centre) < reach)
                {
                    plane.Data[i] =
                        typical.Planes[number].Data[i] * (float)(1 + (gradient * position.OffsetFrom(Patch.Middle)).Real);
                }
            }
        }
    }

    /// <summary>Replaces masked cells by the template, since the broad filters would leak them into their neighbours.</summary>
    public void ReplaceByTemplate(float[] judged, Design design)
    {
        if (judged.AsSpan(0, design.Cells.Count).IndexOf(0) < 0)
        {
            return;
        }

        using var scratch = Scratch.Open();
        PixelPlane cells = design.Cells.Blurred(design.Cells.PlaneOf(judged), 1);
        foreach ((PixelPlane plane, PixelPlane paint) in Patch.Planes.Zip(design.Template.Planes, (own, other) => (own, other)))
        {
            for (int i = 0; i < plane.Length; i++)
            {
                // The blend fades out before the first cell that is judged.
                Complex position =
                    plane.Mapping.ToImage(i % plane.Width, i / plane.Width).OffsetFrom(Patch.Middle) / Patch.Radius;
                float cover = Math.Max(0, 1 - (2 * cells.Data[design.Cells.CellAt(position)]));
                plane.Data[i] += cover * (paint.Data[i] - plane.Data[i]);
            }
        }
    }

    public AlignedPatch Unpooled() => this with { Patch = Patch.Unpooled() };

    /// <summary>The pose after fitting the design to the patch as it is now.</summary>
    public PartMatch Refitted(Design design)
    {
        using var scratch = Scratch.Open();
        return Match.Compose(design.Registration.Refine(Patch.Grey(design.Mix), Patch.Match), Patch);
    }
}
