using System.Numerics;
using System.Runtime.CompilerServices;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;

namespace NegSymmetry.Pixels;

/// <summary>
/// An image as the analysis reads it: grey or luma and chroma, contrast-stretched to span 0 to 1, and resampled to any window. It
/// keeps one reduced copy with a pyramid, and reads the stored pixels only for a finer window.
/// </summary>
internal sealed class AnalysisImage
{
    private const int ReducedSide = 1024;

    /// <summary>A colour difference spans half as much as the brightness, and is to count as much.</summary>
    private const float ChromaWeight = 2;

    private readonly Picture _picture;
    private readonly GreyConversion _colours;
    private readonly PixelPlane[] _reducedColours;
    private readonly Pyramid _grey;
    private readonly Pyramid[] _levels;
    private readonly HotPixels? _hotPixels;
    private readonly float _zero, _gain;

    /// <param name="picture">The stored pixels.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    /// <param name="keepColours">
    /// Whether <see cref="ReadColour"/> will be called, so that one pass over the pixels serves both.
    /// </param>
    /// <param name="mix">The mix to grey, where several images must share one. Null chooses the best for this image.</param>
    public AnalysisImage(Picture picture, CancellationToken cancellation, bool keepColours = false, ChannelMix? mix = null)
    {
        (_picture, Stored) = (picture, this);
        Cancellation = cancellation;
        (Width, Height) = (picture.Width, picture.Height);
        Middle = new Point(Frame.X + ((Width - 1) / 2.0), Frame.Y + ((Height - 1) / 2.0));
        _colours = GreyConversion.Choose(picture.Source);
        _colours = _colours with { Mix = mix ?? _colours.Mix };
        Window all = Covering(Math.Ceiling(Math.Max(Width, Height) / (double)ReducedSide));
        ChannelMix[] mixes = keepColours && picture.Source.Channels > 1 ? [_colours.Mix, .. LevelMixes] : [_colours.Mix];
        PixelPlane[] planes = picture.Reduce(all, mixes, cancellation);

        // The survey reads a sample of the pixels, and may miss a small mark of colour.
        _colours = _colours with { HasColour = _colours.HasColour || planes.Skip(2).Any(chroma => chroma.Range() != (0, 0)) };
        (Reduced, _reducedColours) = (planes[0], _colours.HasColour ? [.. planes.Skip(1)] : []);

        _hotPixels = HotPixels.Detect(Reduced);
        _hotPixels?.Repair(Reduced);
        (float low, float high) = Reduced.Range();
        IsConstant = high - low <= 1e-6f * Math.Max(Math.Abs(low), Math.Abs(high)) || high - low < 1e-30f;
        (_zero, _gain) = (low, IsConstant ? 0 : 1 / (high - low));
        White = _gain * Math.Max(Math.Max(-low, high), StoredQuantisationStep > 0 ? 1 : 0);
        Reduced.Rescale(_zero, _gain);
        (_grey, _levels) = (new Pyramid(Reduced), Array.ConvertAll(_reducedColours, plane => new Pyramid(plane)));
        FlatColours flat = _reducedColours.Length > 0
            ? new(this, _reducedColours, [(_zero, _gain), (0, ChromaWeight * _gain), (0, ChromaWeight * _gain)])
            : new(this, [Reduced], [(0, 1)]);
        (Backdrop, IsDrawing) = flat.Classify();
    }

    /// <summary>A copy of a plane as an image of its own.</summary>
    public static AnalysisImage FromPlane(PixelPlane grey) =>
        new(Picture.FromGrey(grey.Values, grey.Width, grey.Height), CancellationToken.None);

    public int Width { get; }

    public int Height { get; }

    /// <summary>Checked by every step that takes long.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>How its colours became grey.</summary>
    public ChannelMix Mix => _colours.Mix;

    /// <inheritdoc cref="Picture.CompressionStep"/>
    public double CompressionStep => _picture.CompressionStep;

    /// <inheritdoc cref="Picture.Enlargement"/>
    public int Enlargement => _picture.Enlargement;

    /// <summary>The image that this one is an enlargement of, or itself.</summary>
    public AnalysisImage Stored { get; private init; }

    public bool IsConstant { get; }

    public bool IsTransparent => _colours.IsTransparent;

    /// <summary>The step between two stored levels, on the scale of the file.</summary>
    public float StoredQuantisationStep => _picture.Source.QuantisationStep;

    /// <summary>The same step on the stretched scale.</summary>
    public float QuantisationStep => StoredQuantisationStep * _gain;

    /// <summary>
    /// The span from black to white on the stretched scale. A floating-point image takes its own extreme as white.
    /// </summary>
    public float White { get; }

    /// <summary>How a circle is seen only because the pixels are not square.</summary>
    public CameraView PixelView => _picture.PixelView;

    /// <summary>What windows show beyond the frame. Without one the border repeats.</summary>
    public Backdrop? Backdrop { get; }

    /// <summary>Whether it is made of flat colours, as a logo, a flag or a screenshot is.</summary>
    public bool IsDrawing { get; private init; }

    /// <summary>The level that shows where it is transparent.</summary>
    public float ClearLevel => (_colours.Mix.Backdrop - _zero) * _gain;

    /// <summary>The reduced copy.</summary>
    public PixelPlane Reduced { get; }

    /// <inheritdoc cref="Picture.Frame"/>
    public PixelBox Frame => _picture.Frame;

    public Point Middle { get; }

    public bool HasMask => _picture.Mask is not null;

    private ChannelMix[] LevelMixes =>
        [ChannelMix.Luma with { Backdrop = Mix.Backdrop }, ChannelMix.RedAgainstGreen, ChannelMix.BlueAgainstYellow];

    /// <inheritdoc cref="Picture.UpsampledTo"/>
    public AnalysisImage UpsampledTo(int side) => Math.Max(Width, Height) >= side
        ? this
        : new AnalysisImage(_picture.UpsampledTo(side), Cancellation, keepColours: true) { Stored = this, IsDrawing = IsDrawing };

    /// <inheritdoc cref="Picture.Cropped"/>
    public AnalysisImage Cropped(Box box)
    {
        var pixels = new PixelBox((int)box.Left, (int)box.Top, (int)box.Width, (int)box.Height).Within(Frame);
        return new(_picture.Cropped(pixels), Cancellation, keepColours: true);
    }

    /// <summary>The same with some convex polygons masked too.</summary>
    public AnalysisImage Without(IEnumerable<List<Point>> hulls)
    {
        Window window = OverviewWindow(ReducedSide / 2, margin: 1);
        PixelPlane mask = ReadMask(window, reach: 0) ?? new PixelPlane(window.Width, window.Height, window.Mapping);
        foreach (List<Point> hull in hulls)
        {
            Simd.AddScaled(RunMasks.Rasterise(RunMasks.FromHull(hull, window), window).Values, 1, mask.Values);
        }

        return new(_picture.Masked(new ImageMask(mask), Cancellation), Cancellation, keepColours: true);
    }

    /// <inheritdoc cref="Picture.Showing"/>
    public AnalysisImage Showing(PixelPlane plane) => new(_picture.Showing(plane), Cancellation);

    /// <summary>
    /// Linear light for a level of the stretched scale, up to a factor. A gamma of 1 leaves the level as it is.
    /// </summary>
    public double LinearLightOf(double level, double gamma) =>
        gamma == 1 ? level : Math.Pow(Math.Max(0, level + (_zero * _gain)), gamma);

    /// <summary>The distance from a point to the nearest edge of the frame; negative outside it.</summary>
    public double DistanceToFrame(Point point) =>
        Math.Min((Width / 2.0) - Math.Abs(point.X - Middle.X), (Height / 2.0) - Math.Abs(point.Y - Middle.Y));

    /// <summary>For each point, 1 if the image is known up to a margin around it, and else 0. A backdrop has no end.</summary>
    public float[] AreObserved(PointArray points, double margin) =>
        AreInFrame(points, Backdrop is null ? margin : double.NegativeInfinity);

    /// <summary>For each point, 1 if it lies in the frame by at least a margin, and else 0.</summary>
    [MethodImpl(Simd.Hot)]
    public float[] AreInFrame(PointArray points, double margin)
    {
        float[] areInside = Scratch.Uninitialised(points.Count);
        Vector<float> middleX = new((float)Middle.X), middleY = new((float)Middle.Y);
        Vector<float> reachX = new((float)((Width / 2.0) - margin)), reachY = new((float)((Height / 2.0) - margin));
        for (int i = 0; i < points.Count; i += Simd.Width)
        {
            Vector<int> isInside = Vector.LessThanOrEqual(Vector.Abs(Simd.Load(points.X, i) - middleX), reachX)
                & Vector.LessThanOrEqual(Vector.Abs(Simd.Load(points.Y, i) - middleY), reachY);
            Vector.ConditionalSelect(isInside, Vector<float>.One, Vector<float>.Zero).CopyTo(areInside, i);
        }

        return areInside;
    }

    /// <summary>A window that is 1 within a reach of the masked pixels, and 0 elsewhere. Null if none are masked.</summary>
    public PixelPlane? ReadMask(Window window, double reach) => _picture.Mask?.Read(window, reach);

    /// <summary>Planes of one window with NaN within a reach of the masked pixels, which twins then leave out.</summary>
    public PixelPlane[] WithMaskAsNaN(PixelPlane[] planes, double reach) =>
        ReadMask(planes[0].Window, reach) is PixelPlane mask
            ? Array.ConvertAll(planes, plane => ImageMask.AsNaN(plane, mask))
            : planes;

    /// <summary>How far a pose reaches beyond the frame, in radii. It is 0 for one that is all in view.</summary>
    public double OverhangOf(Pose pose) => Math.Max(0, -pose.BoundaryPoints(64).Min(DistanceToFrame) / pose.Radius);

    /// <summary>A pose with its radius cut to what is in view.</summary>
    public Pose ClippedToFrame(Pose pose)
    {
        if (pose.View.IsFrontal)
        {
            return pose with { Radius = Math.Min(pose.Radius, DistanceToFrame(pose.Centre)) };
        }

        double room = pose.Radius;
        foreach (Point point in pose.BoundaryPoints(24))
        {
            // The point is brought back along its ray, by the fraction of it that lies beyond the frame.
            double across = (Width / 2.0) + ((point.X > pose.Centre.X ? 1 : -1) * (Middle.X - pose.Centre.X));
            double down = (Height / 2.0) + ((point.Y > pose.Centre.Y ? 1 : -1) * (Middle.Y - pose.Centre.Y));
            double fractionAcross = across / (Math.Abs(point.X - pose.Centre.X) + 1e-9);
            double fractionDown = down / (Math.Abs(point.Y - pose.Centre.Y) + 1e-9);
            room = Math.Min(room, Math.Min(fractionAcross, fractionDown) * pose.Radius);
        }

        return pose with { Radius = room };
    }

    /// <summary>The whole image with at most the given number of pixels on its longer side, and a margin around it.</summary>
    public PixelPlane Overview(int side, int margin = 0) => ReadGrey(OverviewWindow(side, margin));

    /// <inheritdoc cref="Overview"/>
    public Window OverviewWindow(int side, int margin = 0)
    {
        (PixelMapping all, int width, int height) = Covering(Math.Max(1, Math.Max(Width, Height) / (double)side));
        PixelMapping corner = all with { X = all.X - (margin * all.Scale), Y = all.Y - (margin * all.Scale) };
        return new Window(corner, width + (2 * margin), height + (2 * margin));
    }

    /// <summary>The square that reaches so far from a centre, at a scale of at least 1.</summary>
    public PixelPlane ReadAround(Point centre, double reach, double scale) => ReadGrey(Window.Square(centre, reach, scale));

    /// <summary>A window's brightness and its two colour differences, on the scale of the file; none for a grey image.</summary>
    public PixelPlane[] ReadColour(Window window)
    {
        if (!_colours.HasColour)
        {
            return [];
        }

        bool keptCopySuffices = _reducedColours.Length > 0 && window.Mapping.Scale >= Reduced.Mapping.Scale;
        return keptCopySuffices
            ? Array.ConvertAll(_reducedColours, plane => Downsampler.Reduce(plane, window, Cancellation))
            : _picture.Reduce(window, LevelMixes, Cancellation);
    }

    /// <summary>
    /// A window's brightness and colour differences on the stretched scale, so that distances between colours can be taken. A
    /// grey image has one plane.
    /// </summary>
    public PixelPlane[] ReadStretchedColour(Window window)
    {
        PixelPlane[] planes = ReadColourFromPyramid(window);
        for (int i = 0; i < planes.Length; i++)
        {
            planes[i].Rescale(i == 0 ? _zero : 0, i == 0 ? _gain : ChromaWeight * _gain);
            if (Backdrop?.Colour.Length == planes.Length)
            {
                Backdrop.Extend(planes[i], Backdrop.Colour[i], Frame);
            }
        }

        return planes.Length > 0 ? planes : [ReadGrey(window)];
    }

    /// <summary>A window's two colour differences on the stretched scale; none for a grey image.</summary>
    public PixelPlane[] ReadChroma(Window window)
    {
        PixelPlane[] chromas = [.. ReadColourFromPyramid(window).Skip(1)];
        Array.ForEach(chromas, chroma => chroma.Rescale(0, _gain));
        return chromas;
    }

    /// <summary>A window's brightness, on the scale of the file, and then its two colour differences if it has any.</summary>
    public PixelPlane[] ReadLumaChroma(Window window)
    {
        if (_colours.HasColour)
        {
            return IsTransparent ? _picture.Reduce(window, LevelMixes, Cancellation) : ReadColour(window);
        }

        PixelPlane[] grey = _picture.Reduce(window, [Mix], Cancellation);
        _hotPixels?.Repair(grey[0]);
        return grey;
    }

    /// <summary>Puts the backdrop, if there is one, beyond the frame in planes from <see cref="ReadLumaChroma"/>.</summary>
    public void ExtendBackdrop(PixelPlane[] levels)
    {
        for (int i = 0; i < levels.Length && Backdrop?.Colour.Length == levels.Length && !IsConstant; i++)
        {
            float level = i == 0 ? _zero + (Backdrop.Colour[0] / _gain) : Backdrop.Colour[i] / (ChromaWeight * _gain);
            Backdrop.Extend(levels[i], level, Frame);
        }
    }

    /// <summary>
    /// A window's red, green and blue, on the scale of the file, over a backdrop that contrasts with the object.
    /// </summary>
    public PixelPlane[] ReadRgb(Window window)
    {
        float backdrop = _colours.Mix.Backdrop > 0.5 ? 1 : 0;
        return _picture.Reduce(window, [new(1, 0, 0, backdrop), new(0, 1, 0, backdrop), new(0, 0, 1, backdrop)], Cancellation);
    }

    /// <inheritdoc cref="Picture.ReadChannels"/>
    public PixelPlane[] ReadStoredChannels(Window window) => _picture.ReadChannels(window, Cancellation);

    private PixelPlane[] ReadColourFromPyramid(Window window) => _levels.Length > 0
        && window.Mapping.Scale >= Reduced.Mapping.Scale
        ? Array.ConvertAll(_levels, level => level.Read(window, Cancellation))
        : ReadColour(window);

    private Window Covering(double scale) => Window.Around(Middle, Width, Height, scale);

    public PixelPlane ReadGrey(Window window)
    {
        PixelPlane plane;
        if (window.Mapping.Scale >= Reduced.Mapping.Scale)
        {
            plane = _grey.Read(window, Cancellation);
        }
        else
        {
            plane = _picture.Reduce(window, [_colours.Mix], Cancellation)[0];
            _hotPixels?.Repair(plane);
            plane.Rescale(_zero, _gain);
        }

        if (Backdrop is not null)
        {
            Backdrop.Extend(plane, Backdrop.Grey, Frame);
        }

        return plane;
    }
}
