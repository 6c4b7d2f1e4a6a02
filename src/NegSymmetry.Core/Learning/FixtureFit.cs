using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Learning;

/// <summary>Learns a <see cref="Fixtures"/> from patches of good parts that were turned differently.</summary>
internal sealed class FixtureFit
{
    /// <summary>A place that no picture showed takes the mean of those within about this distance in pixels.</summary>
    private const double FillReach = 3;

    private readonly Patch _part, _material;
    private readonly List<AlignedPatch> _seen;
    private readonly Window _window;
    private readonly PixelPlane[] _totals;

    /// <param name="design">The model's part.</param>
    /// <param name="seen">The patches, each with an exposure of 1.</param>
    public FixtureFit(Design design, List<AlignedPatch> seen)
    {
        (_part, _material, _seen) = (design.Part, design.Material, seen);
        _window = WindowOver([.. seen.Select(each => each.Placing.Pose)], _part.Radius);
        _totals = BlankSums();
        seen.ForEach(each => Add(each.Patch, each.Placing, 1, _totals));
    }

    /// <summary>
    /// The fixtures as all but some of the patches show them, so that those are painted as new pictures would be.
    /// </summary>
    public Fixtures Without(int[] left)
    {
        PixelPlane[] sums = Array.ConvertAll(_totals, total => total.Copy());
        Array.ForEach(left, i => Add(_seen[i].Patch, _seen[i].Placing, -1, sums));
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
        return [.. Enumerable.Range(0, count).Select(_ => new PixelPlane(_window.Width, _window.Height, _window.Placement))];
    }

    private void Add(Patch patch, Placing placing, float sign, PixelPlane[] sums)
    {
        int planes = _part.Planes.Length;
        for (int y = 0; y < _window.Height; y++)
        {
            for (int x = 0; x < _window.Width; x++)
            {
                Complex place = placing.ToPart(_window.Placement.ToPicture(x, y));
                if (Scalar.Length(place.Real, place.Imaginary) >= Patch.Reach)
                {
                    continue;
                }

                // An edge is part material and part background, and says little about either.
                Point inPatch = patch.Middle.Moved(place * patch.Radius);
                float material = Bilinear.At(_material.Brightness, inPatch);
                float behind = sign * (float)Scalar.Square(Scalar.Square(1 - material));
                float on = sign * (float)Scalar.Square(material * material);
                sums[0][x, y] += behind;
                sums[1 + planes][x, y] += on;
                for (int number = 0; number < Math.Min(planes, patch.Planes.Length); number++)
                {
                    float difference = Bilinear.At(patch.Planes[number], inPatch) - Bilinear.At(_part.Planes[number], inPatch);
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
        PixelPlane mean = sums.Blank();
        PixelPlane nearSums = Blur.Gaussian(sums, FillReach);
        PixelPlane nearWeights = Blur.Gaussian(weights, FillReach);
        Vector<float> doubt = new(0.3f);
        for (int i = 0; i < mean.Length; i += Simd.Width)
        {
            Vector<float> near = Simd.Load(nearSums.Data, i) / (Simd.Load(nearWeights.Data, i) + doubt);
            ((Simd.Load(sums.Data, i) + (doubt * near)) / (Simd.Load(weights.Data, i) + doubt)).CopyTo(mean.Data, i);
        }

        return number == 0 ? mean : Reducer.Reduce(mean, mean.Reduction(2));
    }
}
