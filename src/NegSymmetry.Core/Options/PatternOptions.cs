namespace NegSymmetry;

/// <summary>Options for finding a repeating pattern. It has no centre, so only a crop and a mask say where to look.</summary>
public sealed record PatternOptions : RegionOptions
{
    /// <inheritdoc cref="GaugingOptions.PixelSize"/>
    public double? PixelSize { get; init; }

    internal override void Validate()
    {
        Require(nameof(PixelSize), PixelSize, MinPixelSize, LongestLength);
        if (this != new PatternOptions { PixelSize = PixelSize, Crop = Crop, Excluded = Excluded })
        {
            throw new ArgumentException("A pattern has no centre. Leave out the centring, the radii and the resolution.");
        }
    }
}
