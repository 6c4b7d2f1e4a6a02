using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// A background model of what stays with the frame as parts rotate and move: jaws behind a part, and glare on it. Each is a mean
/// residual from the template in frame coordinates, and is subtracted before a part is judged.
/// </summary>
/// <param name="Behind">The difference where the model has background, for each plane of a patch.</param>
/// <param name="On">The difference where it has material.</param>
internal sealed record Fixtures(PixelPlane[] Behind, PixelPlane[] On)
{
    /// <summary>The longer side of their maps, at most. It bounds the size of a model.</summary>
    public const int LongestSide = 448;

    /// <summary>Subtracts them from a patch whose exposure is 1, in place.</summary>
    public void Subtract(Patch patch, PartMatch match, Patch matte)
    {
        using var scratch = Scratch.Open();
        Patch behind = Patch.Extract(Behind, match, patch.Size), on = Patch.Extract(On, match, patch.Size);
        for (int number = 0; number < Math.Min(Behind.Length, patch.Planes.Length); number++)
        {
            float[] levels = patch.Planes[number].Data;
            for (int i = 0; i < patch.Planes[number].Length; i += Simd.Width)
            {
                Vector<float> back = Simd.Load(behind.Planes[number].Data, i), front = Simd.Load(on.Planes[number].Data, i);
                (Simd.Load(levels, i) - back - (Simd.Load(matte.Planes[number].Data, i) * (front - back))).CopyTo(levels, i);
            }
        }
    }
}
