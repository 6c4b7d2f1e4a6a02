using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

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
        Patch behind = Patch.Cut(Behind, placing, patch.Size), on = Patch.Cut(On, placing, patch.Size);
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
}
