using NegSymmetry.Geometry;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>Finds a part by its subject's centroid and size alone, since it tumbles or varies too much to be fitted.</summary>
internal sealed class OutlineLocator : SubjectLocator
{
    public static new OutlineLocator Instance { get; } = new();

    public override bool LinesUp => false;

    protected override Placing Fit(GreyPicture picture, Registration registration, Disc disc) =>
        registration.Turned(picture, disc);
}
