using NegSymmetry.Lattices;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Analysis;

/// <summary>Finds an image's repeating pattern, for a finding or for a view.</summary>
internal static class PatternAnalysis
{
    public static PatternFinding Find(Scene scene, PatternOptions options)
    {
        List<string> evidence = [];
        Pattern? likeliest = new PatternFinder(scene.Image, evidence).Find();
        evidence.AddRange(
            from fit in likeliest?.Groups.Take(4) ?? []
            select Invariant($"{fit.Probability:P0}: {fit.Group.Name}, whose worst operation leaves {fit.Residual:F3}."));
        return new PatternFinding(likeliest, options.PixelSize) { Evidence = evidence };
    }

    /// <summary>The pattern of an image under a crop and a mask, and where it lies; null if nothing repeats.</summary>
    public static (Pattern Pattern, PatternRegion Region)? Locate(
        Picture picture, RegionOptions options, CancellationToken cancellation)
    {
        var image = new AnalysisImage(options.Restrict(picture, cancellation), cancellation, keepColours: true);
        return new PatternFinder(image, []).Find() is { IsProbable: true } pattern
            ? (pattern, new PatternRegion(image, pattern.Registration, (options as InspectionOptions)?.Count))
            : null;
    }
}
