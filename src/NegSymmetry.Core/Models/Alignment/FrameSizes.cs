using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>
/// The sizes of the pictures that a model was learnt from. Pictures that are cropped to the part vary a little.
/// </summary>
/// <param name="LeastWidth">The narrowest.</param>
/// <param name="MostWidth">The widest.</param>
/// <param name="LeastHeight">The lowest.</param>
/// <param name="MostHeight">The highest.</param>
/// <param name="Overhang">The furthest that a good part reached beyond its frame, in radii.</param>
internal readonly record struct FrameSizes(int LeastWidth, int MostWidth, int LeastHeight, int MostHeight, double Overhang)
{
    public static FrameSizes Of(GreyPicture picture, Pose pose) =>
        new(picture.Width, picture.Width, picture.Height, picture.Height, picture.OverhangOf(pose));

    public static FrameSizes Over(IReadOnlyList<FrameSizes> frames) => new(
        frames.Min(frame => frame.LeastWidth),
        frames.Max(frame => frame.MostWidth),
        frames.Min(frame => frame.LeastHeight),
        frames.Max(frame => frame.MostHeight),
        frames.Max(frame => frame.Overhang));

    /// <summary>Whether a picture has one of these sizes, or is within a share of them.</summary>
    public bool Fits(GreyPicture picture, double share = 0) =>
        picture.Width >= (1 - share) * LeastWidth && picture.Width <= (1 + share) * MostWidth
        && picture.Height >= (1 - share) * LeastHeight && picture.Height <= (1 + share) * MostHeight;

    /// <summary>Whether a part reaches clearly further beyond its frame than any good one did.</summary>
    public bool Cuts(GreyPicture picture, Pose pose) => picture.OverhangOf(pose) > Overhang + 0.02;

    /// <summary>Such as 640 x 480, or 880-896 x 880-896.</summary>
    public override string ToString() => $"{Range(LeastWidth, MostWidth)} x {Range(LeastHeight, MostHeight)}";

    private static string Range(int least, int most) =>
        least == most ? FormattableString.Invariant($"{least}") : FormattableString.Invariant($"{least}-{most}");
}
