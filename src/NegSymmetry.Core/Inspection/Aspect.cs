using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>One way of looking at a part, in which some kind of defect stands out.</summary>
/// <param name="Name">What it shows, for people.</param>
/// <param name="Plane">Its values.</param>
/// <param name="Detail">The smallest thing that it resolves, in picture pixels.</param>
/// <param name="Limit">What counts as a defect in it.</param>
internal sealed record Aspect(string Name, PixelPlane Plane, double Detail, AspectLimit Limit)
{
    /// <summary>The shade at a fine and a broad scale, and the hue if there is any. The finest comes first.</summary>
    public static List<Aspect> Of(GreyPicture picture, Pose disc, int resolution)
    {
        PixelPlane grey = picture.Around(disc.Centre, 1.1 * disc.Radius, 2 * disc.Radius / resolution);
        double scale = grey.Placement.Scale, fine = Math.Max(scale, 2 * disc.Radius / resolution * Thresholds.FineDetail);
        double broad = Math.Max(2 * scale, disc.Radius * Thresholds.BroadDetail), tint = Math.Max(2 * scale, disc.Radius * Thresholds.HueDetail);
        List<Aspect> aspects =
        [
            new("fine shade", Blur.Gaussian(grey, fine / scale), fine, Thresholds.FineShade),
            new("broad shade", Blur.Reduced(grey, broad / scale), broad, Thresholds.BroadShade),
        ];
        if (picture.ColoursOf(grey.Reduction(tint / scale / 2)) is [PixelPlane luma, PixelPlane redGreen, PixelPlane blueYellow])
        {
            PixelPlane light = Blur.Gaussian(luma, 2);
            aspects.Add(new Aspect("red-green", Hue(redGreen, light), tint, Thresholds.RedGreen));
            aspects.Add(new Aspect("blue-yellow", Hue(blueYellow, light), tint, Thresholds.BlueYellow));
        }

        return aspects;
    }

    /// <summary>A colour difference over the brightness, which a shadow or a glint then leaves as it is.</summary>
    private static PixelPlane Hue(PixelPlane difference, PixelPlane light)
    {
        PixelPlane hue = Blur.Gaussian(difference, 2);
        var dark = new Vector<float>(1e-20f + (float)(Thresholds.HueDarkness * Math.Abs(light.Range().High)));
        for (int i = 0; i < hue.Length; i += Simd.Width)
        {
            (Simd.Load(hue.Data, i) / (Vector.Abs(Simd.Load(light.Data, i)) + dark)).CopyTo(hue.Data, i);
        }

        return hue;
    }
}

/// <summary>A difference is a defect when it exceeds a floor plus a multiple of the surface's own scatter.</summary>
/// <param name="Floor">For shade, as a share of the part's contrast; for hue, as it is.</param>
/// <param name="Scatters">The multiple.</param>
/// <param name="IsShade">Which of the two.</param>
internal readonly record struct AspectLimit(double Floor, double Scatters, bool IsShade);
