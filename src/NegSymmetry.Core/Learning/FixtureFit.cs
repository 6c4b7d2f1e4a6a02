using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>
/// Learns the <see cref="Fixtures"/> as the mean residual, in frame coordinates, of good parts that lay at different angles.
/// </summary>
internal sealed class FixtureFit
{
    /// <summary>A pixel that no image covered is inpainted by normalised convolution with this sigma.</summary>
    private const double FillReach = 3;

    private readonly Patch _part, _matte;
    private readonly List<AlignedPatch> _seen;
    private readonly Window _window;
    private readonly PixelPlane[] _totals;

    /// <param name="design">The model's part.</param>
    /// <param name="seen">The patches, each with an exposure of 1.</param>
    public FixtureFit(Design design, List<AlignedPatch> seen)
    {
        (_part, _matte, _seen) = (design.Template, design.Matte, seen);
        _window = WindowOver([.. seen.Select(each => each.Match.Pose)], _part.Radius);
        _totals = BlankSums();
        seen.ForEach(each => Add(each.Patch, each.Match, 1, _totals));
    }

    /// <summary>The fixtures from all but some of the patches, so that those are corrected as new images would be.</summary>
    public Fixtures Without(int[] left)
    {
        PixelPlane[] sums = Array.ConvertAll(_totals, total => total.Copy());
        Array.ForEach(left, i => Add(_seen[i].Patch, _seen[i].Match, -1, sums));
        return FixturesOf(sums);
    }

    private static Window WindowOver(Pose[] poses, int radius)
    {
        double left = poses.Min(pose => pose.Centre.X - (Patch.Reach * pose.Reach));
        double right = poses.Max(pose => pose.Centre.X + (Patch.Reach * pose.Reach));
        double top = poses.Min(pose => pose.Centre.Y - (Patch.Reach * pose.Reach));
        double bottom = poses.Max(pose => pose.Centre.Y + (Patch.Reach * pose.Reach));
        double scale = Math.Max(poses[0].Radius / radius, Math.Max(right - left, bottom - top) / Fixtures.LongestSide);
        return Window.Around(new Point((left + right) / 2, (top + bottom) / 2), right - left, bottom - top, scale);
    }

    /// <summary>For the background and then for the material: the weight, and the weighted difference of each plane.</summary>
    private PixelPlane[] BlankSums()
    {
        int count = 2 * (1 + _part.Planes.Length);
        return [.. Enumerable.Range(0, count).Select(_ => new PixelPlane(_window.Width, _window.Height, _window.Mapping))];
    }

    private void Add(Patch patch, PartMatch match, float sign, PixelPlane[] sums)
    {
        int planes = _part.Planes.Length;
        for (int y = 0; y < _window.Height; y++)
        {
            for (int x = 0; x < _window.Width; x++)
            {
                Complex position = match.ToPart(_window.Mapping.ToImage(x, y));
                if (Scalar.Length(position.Real, position.Imaginary) >= Patch.Reach)
                {
                    continue;
                }

                // An edge is part material and part background, and says little about either.
                Point inPatch = patch.Middle.Moved(position * patch.Radius);
                float matte = Bilinear.Sample(_matte.Brightness, inPatch);
                float behind = sign * (float)Scalar.Square(Scalar.Square(1 - matte));
                float on = sign * (float)Scalar.Square(matte * matte);
                sums[0][x, y] += behind;
                sums[1 + planes][x, y] += on;
                for (int number = 0; number < Math.Min(planes, patch.Planes.Length); number++)
                {
                    float difference =
                        Bilinear.Sample(patch.Planes[number], inPatch) - Bilinear.Sample(_part.Planes[number], inPatch);
                    sums[1 + number][x, y] += behind * difference;
                    sums[2 + planes + number][x, y] += on * difference;
                }
            }
        }
    }

    private Fixtures FixturesOf(PixelPlane[] sums)
    {
        int planes = _part.Planes.Length;
        PixelPlane[] Layer(int first) =>
            [.. Enumerable.Range(0, planes).Select(number => MeanOf(sums[first + 1 + number], sums[first], number))];
        return new Fixtures(Layer(0), Layer(1 + planes));
    }

    private static PixelPlane MeanOf(PixelPlane sums, PixelPlane weights, int number)
    {
        PixelPlane mean = sums.ZerosLike();
        PixelPlane nearSums = Blur.Gaussian(sums, FillReach);
        PixelPlane nearWeights = Blur.Gaussian(weights, FillReach);
        Vector<float> uncertainty = new(0.3f);
        for (int i = 0; i < mean.Length; i += Simd.Width)
        {
            Vector<float> near = Simd.Load(nearSums.Data, i) / (Simd.Load(nearWeights.Data, i) + uncertainty);
            ((Simd.Load(sums.Data, i) + (uncertainty * near)) / (Simd.Load(weights.Data, i) + uncertainty)).CopyTo(mean.Data, i);
        }

        return number == 0 ? mean : Downsampler.Reduce(mean, mean.Reduction(2));
    }
}
