using System.Numerics;
using NegSymmetry.Imaging;
using NegSymmetry.Pixels;
using NegSymmetry.Samples;
using NegSymmetry.Search;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace NegSymmetry.Fit;

/// <summary>How a copy of a picture was changed. The table of terms holds these as numbers, so new ones go last.</summary>
internal enum Change
{
    None,
    Small,
    Flawed,
    Photographed,
    InScene,
    Shaded,
    SideLit,
    Planted,
}

/// <summary>Copies of a labelled picture that a person would name alike (data augmentation).</summary>
internal sealed class Variants(string file, Label label, int seed)
{
    /// <summary>Higher orders than this do not show on a small copy.</summary>
    private const int MostSmallOrder = 8;

    /// <summary>The side of the scene in which a photograph is placed.</summary>
    private const int SceneSide = 400;

    private static readonly int[] IconSides = [16, 24, 32, 48], PhotographSides = [32, 40, 56, 80], ShadedSides = [48, 64, 128, 192, 256];

    private static readonly (int Order, bool HasMirror)[] PlantedGroups =
        [(1, true), (1, true), (2, false), (2, true), (3, false), (3, true), (4, false), (4, true), (5, true), (6, false), (6, true), (8, true)];

    private readonly Random _random = new(seed);

    /// <summary>The picture itself, and then its copies. The caller disposes each.</summary>
    public IEnumerable<(Change Change, Picture Picture, Label Label)> All()
    {
        Picture picture = ImageReader.Read(file);
        var image = new AnalysisImage(picture, CancellationToken.None, keepColours: true);
        (bool isDrawing, bool hasBackdrop, bool isDeep) = (image.IsDrawing, image.Backdrop is not null, image.StoredQuantisationStep < 1f / 256);
        int longer = Math.Max(picture.Width, picture.Height), side = (isDrawing ? IconSides : PhotographSides)[seed % 4];
        yield return (Change.None, picture, label);

        if (isDeep)
        {
            yield break;
        }

        bool isCoarse = label.Orders.All(order => order <= MostSmallOrder);
        if (isCoarse && 2 * side <= longer)
        {
            yield return (Change.Small, Changed(each => Shrunk(each, side)), label.Scaled(side / (double)longer));
        }

        if (isDrawing && !label.AllowsNone)
        {
            yield return (Change.Flawed, Changed(WithDot), label);
        }

        if (isCoarse && seed % 2 == 0 && longer >= SceneSide / 2)
        {
            yield return isDrawing
                ? (Change.Photographed, Changed(Photographed), label with { Axis = null })
                : (Change.InScene, Changed(InScene), label with { Segment = null });
        }

        if (isDrawing && hasBackdrop)
        {
            int shadedSide = Math.Min(longer, ShadedSides[seed % ShadedSides.Length]);
            yield return (Change.Shaded, Changed(each => Shrunk(Shaded(each), isCoarse ? shadedSide : longer)), label);
        }

        if (!isDrawing && seed % 3 == 1)
        {
            yield return (Change.SideLit, Changed(SideLit), label);
        }

        if (seed % 3 == 2 && longer >= CandidateSearch.MinSide)
        {
            (int order, bool hasMirror) = PlantedGroups[_random.Next(PlantedGroups.Length)];
            yield return (Change.Planted, Changed(each => Planted(each, order, hasMirror)), new Label([order, 2 * order], AllowsNone: false));
        }
    }

    private Picture Changed(Func<Image<Rgba32>, Image<Rgba32>> change)
    {
        using var image = Image.Load<Rgba32>(file);
        using Image<Rgba32> changed = change(image);
        var png = new MemoryStream();
        changed.SaveAsPng(png);
        png.Position = 0;
        return ImageReader.Read(png);
    }

    private double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    private static Image<Rgba32> Shrunk(Image<Rgba32> image, int side) => image.Clone(
        each => each.Resize(new ResizeOptions { Size = new Size(side), Mode = ResizeMode.Max, Sampler = KnownResamplers.Box }));

    /// <summary>With a dot of 2% to 8% of its width, in a colour of its own that differs from that under the dot.</summary>
    private Image<Rgba32> WithDot(Image<Rgba32> image)
    {
        Complex Anywhere(double margin) => new(image.Width * Between(margin, 1 - margin), image.Height * Between(margin, 1 - margin));
        Complex centre = Anywhere(margin: 0.1);
        Vector4 ink = Enumerable.Range(0, 50).Select(_ => At(image, Anywhere(margin: 0))).MaxBy(colour => (colour - At(image, centre)).Length());
        double radius = Math.Min(image.Width, image.Height) * Between(0.01, 0.04);
        return Painted(image.Width, image.Height, place => (place - centre).Magnitude < radius ? ink : At(image, place));
    }

    /// <summary>Tinted, and darker on one side: by a step, by a ramp, or as a bevel. The backdrop stays.</summary>
    private Image<Rgba32> Shaded(Image<Rgba32> image)
    {
        Vector4 backdrop = At(image, 0), tint = new((float)Between(0.4, 0.9), (float)Between(0.4, 0.9), (float)Between(0.4, 0.9), 1);
        Complex middle = new(image.Width / 2.0, image.Height / 2.0), light = Complex.FromPolarCoordinates(1, Math.PI / 4 * _random.Next(3));
        (int style, double depth) = (_random.Next(3), Between(0.2, 0.5));
        float Ink(Complex place) => At(image, place) is var colour && backdrop.W == 0 ? colour.W : Math.Min(1, (colour - backdrop).Length());
        return Painted(image.Width, image.Height, place =>
        {
            double along = ((place - middle) / light).Real / image.Width;
            Complex bevel = 0.02 * image.Width * light;
            double shade = style switch { 0 => along > 0 ? 1 : 0, 1 => 0.5 + along, _ => 0.5 + (0.5 * (Ink(place - bevel) - Ink(place + bevel))) };
            Vector4 own = At(image, place), shaded = Vector4.Lerp(own, tint, 0.6f) * (float)(1 - (depth * shade));
            return Vector4.Lerp(own, shaded, backdrop.W == 0 ? 1 : Ink(place)) with { W = own.W };
        });
    }

    private Image<Rgba32> SideLit(Image<Rgba32> image)
    {
        Complex middle = new(image.Width / 2.0, image.Height / 2.0), light = Complex.FromPolarCoordinates(0.5 * image.Width, Between(0, Math.Tau));
        double depth = Between(0.15, 0.35);
        return Painted(image.Width, image.Height, place =>
            ((float)(1 - depth + (depth * Math.Tanh(2 * ((place - middle) / light).Real))) * At(image, place)) with { W = At(image, place).W });
    }

    /// <summary>One wedge, copied by a group into a square or an oblong frame. Half are off centre and noisy.</summary>
    private Image<Rgba32> Planted(Image<Rgba32> image, int order, bool hasMirror)
    {
        (int width, int height) = (_random.Next(3), order) switch { (0, _) => (256, 256), (1, <= 2) => (340, 130), _ => (300, 220) };
        bool isExact = _random.Next(2) == 0;
        Complex centre = new Complex(width, height) + (isExact ? new Complex(-1, -1) : new Complex(Between(-20, 20), Between(-20, 20)));
        Complex axis = Complex.FromPolarCoordinates(1, isExact ? 0 : Between(0, Math.PI));
        Complex from = new(image.Width * Between(0.35, 0.65), image.Height * Between(0.35, 0.65));
        Complex view = Complex.FromPolarCoordinates(Math.Min(image.Width, image.Height) * Between(0.4, 0.8) / height / 2, Between(0, Math.Tau));
        static double Reflected(double at, int length) => Math.Min(length - 1, Math.Abs(Math.IEEERemainder(at, 2 * length)));
        using Image<Rgba32> large = Painted(2 * width, 2 * height, pixel =>
        {
            Complex place = from + (view * Planting.Fold((pixel - centre + new Complex(0.5, 0.5)) / axis, order, hasMirror));
            Vector4 colour = At(image, new Complex(Reflected(place.Real, image.Width), Reflected(place.Imaginary, image.Height)));
            return colour + (new Vector4(1, 1, 1, 0) * (isExact ? 0 : (float)Between(-0.04, 0.04)));
        });
        return Shrunk(large, width);
    }

    /// <summary>As a sign in front of clutter: off centre, turned, a little bent, unevenly lit, soft and noisy.</summary>
    private Image<Rgba32> Photographed(Image<Rgba32> sign)
    {
        Func<double, double, double> clutter = Texture.Of(_random.Next(10_000));
        double turn = _random.Next(3) == 0 ? Between(0, Math.Tau) : Between(-0.05, 0.05);
        Complex view = Complex.FromPolarCoordinates(Between(1.1, 1.6), turn), middle = new(sign.Width / 2.0, sign.Height / 2.0);
        Complex centre = new(Between(-0.07, 0.07), Between(-0.07, 0.07));
        Complex stretch = Complex.FromPolarCoordinates(Between(0, 0.03), Between(0, Math.Tau));
        (double contrast, double ramp, double bend, double phase) = (Between(0.05, 0.6), Between(-0.5, 0.5), Between(0, 0.02), Between(0, Math.Tau));
        int side = Math.Max(sign.Width, sign.Height);
        Image<Rgba32> photograph = Painted(sign.Width, sign.Height, pixel =>
        {
            Complex seen = (pixel - middle) / side;
            Complex bent = bend * new Complex(Math.Sin((7 * seen.Imaginary) + phase), Math.Cos((7 * seen.Real) + phase));
            Vector4 ink = At(sign, middle + (side * (((seen - centre + (stretch * Complex.Conjugate(seen))) * view) + bent)));
            var behind = new Vector4((float)(0.6 + (contrast * (clutter(2 * seen.Real, 2 * seen.Imaginary) - 0.45))));
            Vector4 lit = Vector4.Lerp(behind, ink, ink.W) * (float)(0.8 + (ramp * seen.Real));
            return (lit + new Vector4((float)Between(0, 0.08))) with { W = 1 };
        });
        photograph.Mutate(each => each.GaussianBlur(0.8f));
        return photograph;
    }

    /// <summary>Faded into coloured clutter. Spokes and teeth name a picture even from afar, so they are placed smaller.</summary>
    private Image<Rgba32> InScene(Image<Rgba32> image)
    {
        bool isPattern = !label.AllowsNone && label.Orders.All(order => order > 2);
        using Image<Rgba32> small = Shrunk(image, (int)(SceneSide * (isPattern ? Between(0.3, 0.6) : Between(0.6, 0.85))));
        Complex corner = new(Between(0, SceneSide - small.Width), Between(0, SceneSide - small.Height));
        Func<double, double, double> shade = Texture.Of(_random.Next(10_000)), hue = Texture.Of(_random.Next(10_000));
        return Painted(SceneSide, SceneSide, pixel =>
        {
            Complex place = pixel - corner, far = pixel / 150;
            (float level, float warmth) = ((float)shade(far.Real, far.Imaginary), (float)hue(far.Real / 2, far.Imaginary / 2) - 0.45f);
            double depth = Math.Min(Math.Min(place.Real, small.Width - place.Real), Math.Min(place.Imaginary, small.Height - place.Imaginary));
            Vector4 own = At(small, place), behind = new(level + (warmth / 3), level, level - (warmth / 3), 1);
            return Vector4.Lerp(behind, own, own.W * (float)Math.Clamp(depth / (0.1 * small.Height), 0, 1)) with { W = 1 };
        });
    }

    /// <summary>The colour at a place, and transparent outside the image.</summary>
    private static Vector4 At(Image<Rgba32> image, Complex place) =>
        place.Real >= 0 && place.Imaginary >= 0 && place.Real < image.Width && place.Imaginary < image.Height
            ? image[(int)place.Real, (int)place.Imaginary].ToVector4()
            : Vector4.Zero;

    private static Image<Rgba32> Painted(int width, int height, Func<Complex, Vector4> paint) => Image.LoadPixelData(
        Enumerable.Range(0, width * height).Select(i => new Rgba32(paint(new Complex(i % width, i / width)))).ToArray(), width, height);
}
