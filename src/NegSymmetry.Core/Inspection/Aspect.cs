using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>What an aspect shows.</summary>
internal enum AspectKind
{
    Shade,
    Hue,
    Scratches,
}

/// <summary>
/// One way of looking at a part. A difference in it is a defect when it exceeds a floor plus a multiple of the surface's scatter.
/// </summary>
/// <param name="Name">What it shows, for people.</param>
/// <param name="Kind">The same for the code.</param>
/// <param name="Plane">Its values.</param>
/// <param name="Detail">The smallest thing that it resolves, in picture pixels.</param>
/// <param name="Floor">For hue as it is, and otherwise as a share of the part's contrast.</param>
/// <param name="Scatters">The multiple.</param>
internal sealed record Aspect(string Name, AspectKind Kind, PixelPlane Plane, double Detail, double Floor, double Scatters)
{
    /// <summary>The smallest thing that the fine shade resolves, in working pixels.</summary>
    private const double FineDetail = 1.35;

    /// <summary>The same for the broad shade, the hue and the wide hue, in radii.</summary>
    private const double BroadDetail = 0.025, HueDetail = 0.017, WideHueDetail = 0.04;

    /// <summary>Under this share of the brightest level, a hue fades. What is left in the dark is noise.</summary>
    private const double Darkness = 0.1;

    /// <summary>The shade at a fine and a broad scale, scratches, and the hue if there is any. The finest comes first.</summary>
    public static (List<Aspect> Aspects, Background Background) Of(GreyPicture picture, Pose pose, Group group, int resolution)
    {
        PixelPlane grey = picture.Around(pose.Centre, 1.12 * pose.Reach, 2 * pose.Radius / resolution);
        double scale = grey.Placement.Scale, fine = Math.Max(scale, 2 * pose.Radius / resolution * FineDetail);
        double broad = Math.Max(2 * scale, pose.Radius * BroadDetail), tint = Math.Max(2 * scale, pose.Radius * HueDetail);
        PixelPlane smooth = Blur.Gaussian(grey, fine / scale);
        var background = Background.Of(smooth, pose, group);
        PixelPlane shade = background.Flatten(smooth);

        // Glints make shade the less telling on bare metal, so it is allowed more scatter than hue.
        List<Aspect> aspects =
        [
            new("fine shade", AspectKind.Shade, shade, fine, 0.08, 14.5),
            new("broad shade", AspectKind.Shade, Blur.Reduced(shade, broad / scale), broad, 0.06, 11),
            new("scratches", AspectKind.Scratches, Scratches.In(shade), Scratches.Detail * fine, 0, 0),
        ];
        if (picture.ColoursOf(grey.Reduction(tint / scale / 2)) is [PixelPlane luma, PixelPlane redGreen, PixelPlane blueYellow])
        {
            PixelPlane light = Blur.Gaussian(luma, 2);
            PixelPlane rust = Hue(redGreen, light);
            double wide = Math.Max(2 * scale, pose.Radius * WideHueDetail);
            aspects.Add(new Aspect("red-green", AspectKind.Hue, rust, tint, 0.011, 7.3));
            PixelPlane wideRust = Blur.Reduced(rust, wide / rust.Placement.Scale);
            aspects.Add(new Aspect("wide red-green", AspectKind.Hue, wideRust, wide, 0.007, 2.8));
            aspects.Add(new Aspect("blue-yellow", AspectKind.Hue, Hue(blueYellow, light), tint, 0.021, 8));
        }

        return (aspects, background);
    }

    /// <summary>A colour difference over the brightness, which a shadow or a glint then leaves as it is.</summary>
    private static PixelPlane Hue(PixelPlane difference, PixelPlane light)
    {
        PixelPlane hue = Blur.Gaussian(difference, 2);
        var dark = new Vector<float>(1e-20f + (float)(Darkness * Math.Abs(light.Range().High)));
        for (int i = 0; i < hue.Length; i += Simd.Width)
        {
            (Simd.Load(hue.Data, i) / (Vector.Abs(Simd.Load(light.Data, i)) + dark)).CopyTo(hue.Data, i);
        }

        return hue;
    }
}
