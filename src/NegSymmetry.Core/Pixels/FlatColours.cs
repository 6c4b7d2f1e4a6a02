namespace NegSymmetry.Pixels;

/// <summary>
/// Detects areas of exactly one colour, which no camera gives. They reveal a flat backdrop, and tell a drawing from a photograph.
/// </summary>
/// <param name="image">The image.</param>
/// <param name="planes">Its reduced copy, in colour if that was kept.</param>
/// <param name="stretch">For each plane, the zero and the gain that give the stretched scale.</param>
internal sealed class FlatColours(AnalysisImage image, PixelPlane[] planes, (float Zero, float Gain)[] stretch)
{
    /// <summary>Levels this close are one colour.</summary>
    private const float Flat = 0.004f;

    /// <summary>Levels this far apart in neighbouring pixels are an edge. Between the two lies shading.</summary>
    private const float Steep = 0.1f;

    /// <summary>An object that merely touches the frame covers at most this fraction of the border.</summary>
    private const double TouchedFraction = 0.1;

    /// <summary>A drawing may cover all but this fraction of the border, and still lie on a backdrop.</summary>
    private const double MinBackdropFraction = 0.1;

    /// <summary>In a drawing, this number of colours fills this fraction of all that is neither backdrop nor edge.</summary>
    private const int MaxFlatColours = 12;

    /// <inheritdoc cref="MaxFlatColours"/>
    private const double FlatColouredFraction = 0.6;

    /// <summary>They fill at least this fraction of the whole image.</summary>
    private const double MinFlatFraction = 0.2;

    /// <summary>A pixel of a line or an edge has a flat colour within this distance.</summary>
    private const int Reach = 2;

    private const int Samples = 2500;

    private int Width => planes[0].Width;

    private int Height => planes[0].Height;

    /// <summary>The backdrop, if there is one, and whether the image is made of flat colours.</summary>
    public (Backdrop? Backdrop, bool IsDrawing) Classify()
    {
        int[] border = Border();
        int clear = image.IsTransparent ? Array.FindIndex(border, IsClear) : -1;
        int bare = clear >= 0 ? border[clear] : 0;
        bool isDrawing = IsFlatColoured();

        // A drawing may touch its frame with flat shapes. A photograph with a burnt-out sky crosses it with shaded ones.
        double covered = border.Count(pixel => Distance(pixel, bare) > Flat) / (double)border.Length;
        bool hasBackdrop = clear >= 0 || (covered <= (isDrawing ? 1 - MinBackdropFraction : TouchedFraction) && CornersAgree());
        float[] colour = ColourAt(bare);
        return (hasBackdrop ? new Backdrop(image.Reduced.Data[bare], colour) : null, isDrawing);
    }

    private float[] ColourAt(int pixel) =>
        [.. planes.Select((plane, i) => (plane.Data[pixel] - stretch[i].Zero) * stretch[i].Gain)];

    private bool IsClear(int pixel) => Math.Abs(image.Reduced.Data[pixel] - image.ClearLevel) <= Flat;

    private bool CornersAgree()
    {
        int patch = Math.Max(1, Math.Min(Width, Height) / 50);
        for (int i = 0; i < patch * patch; i++)
        {
            int left = i % patch, right = Width - 1 - left, top = i / patch * Width, bottom = ((Height - 1) * Width) - top;
            if (Distance(top + left, 0) > Flat || Distance(top + right, 0) > Flat
                || Distance(bottom + left, 0) > Flat || Distance(bottom + right, 0) > Flat)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the pixels outside the commonest colour are a few flat colours and thin lines. That colour is left out because it
    /// may be the backdrop of a photograph.
    /// </summary>
    private bool IsFlatColoured()
    {
        int first = Reach * (Width + 1), end = planes[0].Length - first, stride = Math.Max(1, end / Samples) | 1;
        var inks = new Dictionary<int, (int Pixel, int Count)>();
        var uneven = new List<int>();
        for (int pixel = first; pixel < end; pixel += stride)
        {
            if (ChangeAt(pixel) > Flat / 4)
            {
                uneven.Add(pixel);
                continue;
            }

            int key = ColourAt(pixel).Aggregate(0, (hash, level) => (hash * 1021) + (int)Math.Round(level / Flat));
            inks[key] = (pixel, inks.TryGetValue(key, out var ink) ? ink.Count + 1 : 1);
        }

        List<(int Pixel, int Count)> commonest = [.. inks.Values.OrderByDescending(ink => ink.Count).Take(MaxFlatColours)];
        int sampled = uneven.Count + inks.Values.Sum(ink => ink.Count), inked = commonest.Sum(ink => ink.Count);
        if (inked <= MinFlatFraction * sampled)
        {
            return false;
        }

        int[] around = [-Reach, Reach, -Reach * Width, Reach * Width];
        bool IsBesideInk(int pixel) =>
            commonest.Exists(ink => Array.Exists(around, offset => Distance(pixel + offset, ink.Pixel) <= Flat));
        bool IsBackground(int pixel) => Distance(pixel, commonest[0].Pixel) < Steep / 2 && ChangeAt(pixel) < Steep / 2;
        uneven.RemoveAll(IsBackground);
        int lines = uneven.Count(pixel => ChangeAt(pixel) >= Steep && IsBesideInk(pixel));
        int flat = commonest.Where(ink => !IsBackground(ink.Pixel)).Sum(ink => ink.Count);
        int otherFlat = inks.Values.Where(ink => !IsBackground(ink.Pixel)).Sum(ink => ink.Count) - flat;
        return flat + lines > FlatColouredFraction * (flat + otherFlat + uneven.Count);
    }

    private float ChangeAt(int pixel) => Math.Max(
        Math.Max(Distance(pixel, pixel - 1), Distance(pixel, pixel + 1)),
        Math.Max(Distance(pixel, pixel - Width), Distance(pixel, pixel + Width)));

    private float Distance(int pixel, int other)
    {
        float max = 0;
        for (int i = 0; i < planes.Length; i++)
        {
            max = Math.Max(max, stretch[i].Gain * Math.Abs(planes[i].Data[pixel] - planes[i].Data[other]));
        }

        return max;
    }

    private int[] Border()
    {
        int[] border = new int[2 * (Width + Height)];
        for (int x = 0; x < Width; x++)
        {
            (border[2 * x], border[(2 * x) + 1]) = (x, ((Height - 1) * Width) + x);
        }

        for (int y = 0; y < Height; y++)
        {
            (border[2 * (Width + y)], border[(2 * (Width + y)) + 1]) = (y * Width, ((y + 1) * Width) - 1);
        }

        return border;
    }
}
