using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Search;

/// <summary>How well the two sides of a strip match.</summary>
/// <param name="Strip">The strip.</param>
/// <param name="Evidence">Half the squared z-score of the match, less the penalty for the strip's size.</param>
/// <param name="Correlation">Of the features on one side with those on the other.</param>
internal readonly record struct StripMatch(Strip Strip, double Evidence, double Correlation);

/// <summary>
/// Correlates the two sides of many parallel lines at once, and finds the best strip from cumulative sums along them.
/// </summary>
internal sealed class MirrorScan
{
    /// <summary>How far from a line its two sides are compared, in pixels of the features.</summary>
    public const int WidestBand = 48;

    /// <summary>Along its line, a strip is made of blocks of this many rows.</summary>
    private const int Block = 6;

    /// <summary>Across it, a strip is made of bands between these distances. A block's fraction of a band is a cell.</summary>
    private static readonly int[] Bands = [1, 7, 12, 20, 32, WidestBand];

    /// <summary>
    /// The match of a line is taken relative to those this many pixels to each side. An edge across the line matches at all of
    /// them.
    /// </summary>
    private const int Shoulder = 3;

    /// <summary>
    /// A cell's variance is that of its products as if they were independent, plus this fraction of its own square. One strong
    /// coincidence then counts for no more than a few samples, as it should.
    /// </summary>
    private const float OwnFraction = 0.17f, Independent = 1.4f;

    /// <summary>The number of strips of a size grows as this power of how small they are.</summary>
    private const double SmallStrips = 3;

    private readonly PixelPlane _features, _sums, _variances;
    private readonly int _columns, _blocks, _lines, _firstLine;

    private MirrorScan(MirrorFeatures features, Strip area, double spread)
    {
        _blocks = Scalar.RoundUp(2 * area.HalfLength / features.Scale, Block) / Block;
        _columns = Scalar.RoundUp((2 * area.HalfWidth / features.Scale) + Simd.MaxWidth, Simd.MaxWidth);
        _lines = Scalar.RoundUp(Math.Min(2 * ((spread / features.Scale) + Shoulder), _columns - Simd.MaxWidth), Simd.MaxWidth);
        _firstLine = (_columns - _lines) / 2;
        _features = features.SampleAlong(area.Centre, area.Angle, _columns, _blocks * Block);
        _sums = new PixelPlane(_lines, _blocks + 1, PixelMapping.Identity);
        _variances = _sums.ZerosLike();
    }

    /// <param name="features">The scene.</param>
    /// <param name="area">The lines run along this strip, and only what is in it is compared.</param>
    /// <param name="spread">Lines within at least this many of the image's pixels of its axis are tried.</param>
    /// <param name="sceneArea">The area of the whole scene, in those pixels.</param>
    public static StripMatch Best(MirrorFeatures features, Strip area, double spread, double sceneArea)
    {
        using var scratch = Scratch.Open();
        var scan = new MirrorScan(features, area, spread);
        StripIndex best = new(scan._lines / 2, 0, scan._blocks, Bands[1], float.MinValue);
        for (int band = 1; band < Bands.Length && Bands[band - 1] < scan._columns / 2; band++)
        {
            scan.AddBand(Bands[band - 1], Bands[band]);
            best = scan.BestOfWidth(Bands[band], sceneArea / Scalar.Square(features.Scale), best);
        }

        best = scan.Trimmed(best);
        double along = (best.From + best.To - scan._blocks) * Block / 2.0;
        double across = scan._firstLine + best.Line - ((scan._columns - 1) / 2.0);
        Point centre = area.Centre.Moved(new Complex(along, across) * Complex.FromPolarCoordinates(features.Scale, area.Angle));
        double halfLength = (best.To - best.From) * Block * features.Scale / 2;
        var strip = new Strip(centre, area.Angle, halfLength, best.Width * features.Scale);
        return new StripMatch(strip, best.Evidence, scan.CorrelationOf(best));
    }

    /// <summary>Adds a band of distances to the sums, which are kept as running totals over the blocks.</summary>
    [MethodImpl(Simd.Hot)]
    private void AddBand(int inner, int outer)
    {
        float[] cells = new float[_lines + (2 * Shoulder)];
        float[] squares = new float[_lines];
        float[] sums = new float[_lines];
        float[] variances = new float[_lines];
        for (int block = 0; block < _blocks; block++)
        {
            Compare(block, inner, outer, cells, squares);
            for (int line = 0, i = (block + 1) * _lines; line < _lines; line += Simd.Width, i += Simd.Width)
            {
                Vector<float> beside = (Simd.Load(cells, line) + Simd.Load(cells, line + (2 * Shoulder))) * 0.5f;
                Vector<float> match = Simd.Load(cells, line + Shoulder) - Simd.Max(beside, Vector<float>.Zero);
                Vector<float> sum = Simd.Load(sums, line) + match;
                Vector<float> ofProducts = Independent * Simd.Load(squares, line);
                Vector<float> variance = Simd.Load(variances, line) + (OwnFraction * match * match) + ofProducts;
                sum.CopyTo(sums, line);
                variance.CopyTo(variances, line);
                (Simd.Load(_sums.Data, i) + sum).CopyTo(_sums.Data, i);
                (Simd.Load(_variances.Data, i) + variance).CopyTo(_variances.Data, i);
            }
        }
    }

    /// <summary>For one cell of each line, the sum of the products across it, and the sum of their squares.</summary>
    [MethodImpl(Simd.Hot)]
    private unsafe void Compare(int block, int inner, int outer, float[] cells, float[] squares)
    {
        nint columns = _columns, width = _features.Width;
        fixed (float* features = _features.Data)
        {
            for (int line = 0; line < _lines; line += Simd.Width)
            {
                // The reach is the same for sixteen lines at a time, so that it does not depend on the processor.
                int group = _firstLine + (line / Simd.MaxWidth * Simd.MaxWidth);
                nint reach = Math.Min(outer, Math.Min(group, _columns - Simd.MaxWidth - group));
                Vector<float> sum = Vector<float>.Zero, square = Vector<float>.Zero;
                float* axis = features + (block * Block * width) + _firstLine + line;
                for (float* end = axis + (Block * width); axis < end; axis += width)
                {
                    for (nint distance = inner + 1; distance <= reach; distance++)
                    {
                        float* left = axis + distance, right = axis - distance;
                        Vector<float> directions = (At(left) * At(right)) - (At(left + columns) * At(right + columns));
                        Vector<float> normalised = (At(left + (2 * columns)) * At(right + (2 * columns)))
                            + (At(left + (3 * columns)) * At(right + (3 * columns)));
                        sum += directions + normalised;
                        square += (directions * directions) + (normalised * normalised);
                    }
                }

                sum.CopyTo(cells, Shoulder + line);
                square.CopyTo(squares, line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> At(float* position) => *(Vector<float>*)position;

    /// <summary>The better of a choice and the best stretch of any line, at the width that the sums have now.</summary>
    [MethodImpl(Simd.Hot)]
    private StripIndex BestOfWidth(int width, double sceneArea, StripIndex best)
    {
        for (int length = Math.Min(_blocks, Math.Max(2, width / 2 / Block)); length <= _blocks; length++)
        {
            double stripsInScene = Math.Max(1, sceneArea / (2 * width * length * Block));
            var penalty = new Vector<float>((float)(SmallStrips * Math.Log(stripsInScene)));
            for (int from = 0; from + length <= _blocks; from++)
            {
                for (int line = 0, start = from * _lines, end = (from + length) * _lines; line < _lines; line += Simd.Width)
                {
                    Vector<float> sum = Simd.Load(_sums.Data, end + line) - Simd.Load(_sums.Data, start + line);
                    Vector<float> variance = Simd.Load(_variances.Data, end + line) - Simd.Load(_variances.Data, start + line);
                    Vector<float> evidence = (sum * Vector.Abs(sum) / (variance + variance + Vector<float>.One)) - penalty;
                    if (!Vector.GreaterThanAny(evidence, new Vector<float>(best.Evidence)))
                    {
                        continue;
                    }

                    for (int lane = 0; lane < Simd.Width; lane++)
                    {
                        bool hasShoulders = line + lane >= Shoulder && line + lane < _lines - Shoulder;
                        if (hasShoulders && evidence[lane] > best.Evidence)
                        {
                            best = new StripIndex(line + lane, from, from + length, width, evidence[lane]);
                        }
                    }
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Trims the blocks at its ends that add next to nothing, since a plain background neither adds to a match nor takes from it.
    /// </summary>
    private StripIndex Trimmed(StripIndex choice)
    {
        float Sum(int from, int to) => _sums[choice.Line, to] - _sums[choice.Line, from];
        float min = 0.02f * Math.Abs(Sum(choice.From, choice.To));
        while (choice.To - choice.From > 2 && Math.Abs(Sum(choice.From, choice.From + 1)) <= min)
        {
            choice = choice with { From = choice.From + 1 };
        }

        while (choice.To - choice.From > 2 && Math.Abs(Sum(choice.To - 1, choice.To)) <= min)
        {
            choice = choice with { To = choice.To - 1 };
        }

        return choice;
    }

    [MethodImpl(Simd.Hot)]
    private double CorrelationOf(StripIndex choice)
    {
        int axis = _firstLine + choice.Line, reach = Math.Min(choice.Width, Math.Min(axis, _columns - 1 - axis));
        double shared = 0, power = 1e-9;
        for (int row = choice.From * Block; row < choice.To * Block; row += 2)
        {
            for (int feature = 0; feature < MirrorFeatures.Count; feature++)
            {
                ReadOnlySpan<float> values = _features.Values.Slice((row * _features.Width) + (feature * _columns), _columns);
                for (int distance = Bands[0] + 1; distance <= reach; distance++)
                {
                    float left = values[axis + distance], right = values[axis - distance];
                    shared += feature == 1 ? -2 * left * right : 2 * left * right;
                    power += (left * left) + (right * right);
                }
            }
        }

        return shared / power;
    }

    /// <summary>A line, the blocks from one up to another, and a half width.</summary>
    private readonly record struct StripIndex(int Line, int From, int To, int Width, float Evidence);
}
