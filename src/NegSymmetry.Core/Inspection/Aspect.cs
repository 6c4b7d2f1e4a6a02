using System.Numerics;

namespace NegSymmetry;

/// <summary>One way of looking at a part, in which some kind of defect stands out.</summary>
/// <param name="Name">What it shows, for people.</param>
/// <param name="Plane">Its values.</param>
/// <param name="Detail">The smallest thing that it resolves, in picture pixels.</param>
/// <param name="Limit">What counts as a defect in it.</param>
internal sealed record Aspect(string Name, Plane Plane, double Detail, AspectLimit Limit)
{
    /// <summary>The shade at a fine and a broad scale, the grain of the surface, and the hue if there is any.</summary>
    public static List<Aspect> Of(GreyPicture picture, Disc disc, int resolution)
    {
        Plane grey = picture.Around(disc.Centre, 1.1 * disc.Radius, 2 * disc.Radius / resolution);
        double scale = grey.Placement.Scale, fine = Math.Max(scale, disc.Radius * Thresholds.FineDetail);
        double broad = Math.Max(2 * scale, disc.Radius * Thresholds.BroadDetail);
        Plane sharp = Blur.Gaussian(grey, fine / scale), grain = grey.Blank();
        for (int i = 0; i < grey.Length; i += Simd.Width)
        {
            Vector.Abs(Simd.Load(grey.Data, i) - Simd.Load(sharp.Data, i)).CopyTo(grain.Data, i);
        }

        return
        [
            new("fine shade", sharp, fine, Thresholds.FineShade),
            new("broad shade", Blur.Reduced(grey, broad / scale), broad, Thresholds.BroadShade),
            new("grain", Blur.Reduced(grain, broad / scale), broad, Thresholds.Grain),
            .. picture.ColoursOf(grey.Reduction(Math.Max(1, broad / scale / 2))).Select(colour =>
                new Aspect("colour", Blur.Gaussian(colour, Thresholds.ColourDetail * broad / colour.Placement.Scale), broad, Thresholds.Colour)),
        ];
    }
}

/// <summary>A difference is a defect when it exceeds a share of the part's contrast plus a multiple of the surface's own scatter.</summary>
internal readonly record struct AspectLimit(double ContrastShare, double Scatters);
