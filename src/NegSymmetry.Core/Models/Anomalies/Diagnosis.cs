using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;
using NegSymmetry.Search;

namespace NegSymmetry.Models;

/// <summary>Names the reason why a part does not fit its model.</summary>
internal static class Diagnosis
{
    /// <summary>
    /// A part is of the other hand if its mirror image leaves at most this share of the misfit that it leaves itself.
    /// </summary>
    private const double HandShare = 0.8;

    /// <summary>A ring has another order if that scores at least this.</summary>
    private const double OtherOrderScore = 0.7;

    /// <summary>A defect goes all the way round if three quarters of a ring have this share of the worst misfit.</summary>
    private const double RoundShare = 0.2;

    /// <summary>Whether the thing is not the model's part at all, and its group if that is known.</summary>
    public static (InspectionReason? Reason, Group Group) OtherPart(PartModel model, AlignedPatch aligned)
    {
        using var scratch = Scratch.Open();
        Design design = model.Design;
        if (design.Anchor == Anchor.Outline)
        {
            return (null, design.Group);
        }

        PixelPlane grey = aligned.Patch.Grey(design.Mix);
        if (OtherOrder(design, grey) is Group other)
        {
            return (InspectionReason.WrongOrder, other);
        }

        double own = aligned.Refitted(design).Correlation;
        double mirrored = design.Registration.Settle(grey.Mirrored(), aligned.Patch.Placing).Correlation;
        double least = model.LeastCorrelation;
        bool isMirrorImage = mirrored >= least && 1 - mirrored < HandShare * (1 - own) && mirrored > own + 0.05;
        return isMirrorImage ? (InspectionReason.WrongHand, design.Group)
            : own < least ? (InspectionReason.NoPart, Group.None)
            : (null, design.Group);
    }

    /// <summary>The reason for a surface that is over the limit: a wrong bore, even wear, or a defect in one place.</summary>
    public static InspectionReason OfSurface(Design design, AnomalyMaps maps)
    {
        if (design.Anchor != Anchor.Rings)
        {
            return InspectionReason.Defect;
        }

        PolarGrid severity = maps.Maps[AnomalyMaps.Large];
        float[] values = new float[severity.Angles];
        (int Ring, float Level) worst = default;
        for (int ring = 0; ring < severity.Rings; ring++)
        {
            for (int ray = 0; ray < severity.Angles; ray++)
            {
                values[ray] = severity.Data[(ray * severity.Rings) + ring];
            }

            float level = Quantiles.Select(values, values.Length / 4);
            worst = level > worst.Level ? (ring, level) : worst;
        }

        if (worst.Level <= RoundShare * severity.AsPlane().Range().High)
        {
            return InspectionReason.Defect;
        }

        double radius = (worst.Ring + 0.5) / severity.Rings * Features.Reach, bore = BoreOf(design);
        return bore > 0 && Math.Abs(radius - bore) < Math.Min(1 - radius, 0.1 + (0.4 * bore)) ? InspectionReason.WrongBore
            : radius > 0.85 ? InspectionReason.Worn
            : InspectionReason.Defect;
    }

    /// <summary>The radius, over the part's, out to which its middle shows the background. It is 0 for a solid part.</summary>
    private static double BoreOf(Design design)
    {
        using var scratch = Scratch.Open();
        float[] material = PolarGrid.Sample(design.Material.Brightness, design.Part.Placing.Pose, 64, 64).Profile();
        return Math.Max(0, Array.FindIndex(material, share => share >= 0.5)) / (double)material.Length;
    }

    /// <summary>The part's own group, if its outermost order clearly is not the model's.</summary>
    private static Group? OtherOrder(Design design, PixelPlane grey)
    {
        if (design.Rings.LastOrDefault(ring => ring.Group.Order > 1) is not { Outer: > 0 } ring)
        {
            return null;
        }

        // Teeth that do not mesh with the model's draw the part off its centre, so it is centred on its own circles first.
        Patch part = design.Part;
        GreyPicture picture = PartSurvey.PictureOf(grey);
        Pose whole = part.Placing.Pose with { Radius = 1.1 * part.Radius };
        var fitter = new PoseFitter(picture, Closeup.Of(picture, whole, Closeup.Coarse, 0.1), staysInFrame: false);
        Pose centred = fitter.Rotation(whole, 0, Freedom.Centre);
        var band = new Pose(centred.Centre, (ring.Outer + 0.02) * part.Radius, ring.Inner * part.Radius);
        Candidate found = new RingJudge(picture, Closeup.Of(picture, whole, part.Radius, 0.05), whole).At(band, mayMove: true);

        bool isClear = found.Group.Order > 2 && found.Score >= OtherOrderScore;
        return isClear && found.Group.Order != ring.Group.Order && found.Group.Order != design.Group.Order ? found.Group : null;
    }
}
