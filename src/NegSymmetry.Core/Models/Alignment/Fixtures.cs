using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Models;

/// <summary>
/// What stays with the frame as parts turn and move: jaws that show behind a part, and glare that lies on it. Each is a
/// difference from the model's part at each place of the frame, and is taken away before a part is judged.
/// </summary>
/// <param name="Behind">The difference where the model has background, for each plane of a patch.</param>
/// <param name="On">The difference where it has material.</param>
internal sealed record Fixtures(PixelPlane[] Behind, PixelPlane[] On)
{
    /// <summary>The longer side of their maps, at most. It bounds the size of a model.</summary>
    public const int LongestSide = 448;

    /// <summary>Takes the station out of a patch whose exposure is 1, in place.</summary>
    public void PaintOut(Patch patch, Placing placing, Patch material)
    {
        using var scratch = Scratch.Open();
        Patch behind = Patch.Cut(Behind, placing, patch.Radius), on = Patch.Cut(On, placing, patch.Radius);
        for (int number = 0; number < Math.Min(Behind.Length, patch.Planes.Length); number++)
        {
            float[] levels = patch.Planes[number].Data;
            for (int i = 0; i < patch.Planes[number].Length; i += Simd.Width)
            {
                Vector<float> back = Simd.Load(behind.Planes[number].Data, i), front = Simd.Load(on.Planes[number].Data, i);
                (Simd.Load(levels, i) - back - (Simd.Load(material.Planes[number].Data, i) * (front - back))).CopyTo(levels, i);
            }
        }
    }

    /// <summary>
    /// How much of each pixel of a part is material, from 0 to 1, going by how it differs from what lies around the part.
    /// </summary>
    public static Patch MaterialOf(Patch part)
    {
        PixelPlane brightness = part.Brightness, material = brightness.Blank();
        float background = part.Background();
        for (int i = 0; i < material.Length; i++)
        {
            material.Data[i] = Math.Abs(brightness.Data[i] - background);
        }

        float contrast = Quantiles.Estimate(PolarGrid.Sample(material, part.Placing.Pose, 32, 128).Values, 0.75) + 1e-9f;
        for (int i = 0; i < material.Length; i++)
        {
            material.Data[i] = Math.Min(1, material.Data[i] / contrast);
        }

        return part with { Planes = [.. part.Planes.Select(plane => Reducer.Reduce(material, plane.Window))] };
    }
}
