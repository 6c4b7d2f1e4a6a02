namespace NegSymmetry;

/// <summary>Options for measuring a part. It is found by its contour, so there is no region to give.</summary>
public sealed record GaugingOptions : RegionOptions
{
    /// <summary>The side of a pixel on the part, in millimetres. Null gives lengths in pixels.</summary>
    public double? PixelSize { get; init; }

    /// <summary>
    /// The power that turns the image's levels into light: 2.2 for an ordinary camera. Null means the file's own tag, or 1.
    /// </summary>
    public double? Gamma { get; init; }

    internal override void Validate()
    {
        Require(nameof(PixelSize), PixelSize, MinPixelSize, LongestLength);
        Require(nameof(Gamma), Gamma, MinGamma, MaxGamma);
        if (this != new GaugingOptions { PixelSize = PixelSize, Gamma = Gamma })
        {
            throw new ArgumentException("A part is measured whole, on its own pixels. Leave out the region and the resolution.");
        }
    }
}
