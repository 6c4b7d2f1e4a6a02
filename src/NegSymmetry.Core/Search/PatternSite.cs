using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Lattices;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>
/// The point symmetry of an image that repeats: the largest site symmetry of its plane group, at such a site near the middle. A
/// search for one centre cannot tell that from the many places at which a pattern nearly matches itself.
/// </summary>
internal static class PatternSite
{
    /// <summary>The quick test reads windows of this size, each so many times closer than the one before.</summary>
    private const int QuickSide = 80, QuickZoom = 5;

    /// <summary>It passes on a lattice of this quality.</summary>
    private const double QuickQuality = 0.5;

    private const double StripAspect = 2.5;

    /// <summary>A wallpaper must cover this fraction of the frame, and a frieze this fraction of its length.</summary>
    private const double MinCoverage = 0.85;

    private const int MinCells = 4;

    /// <summary>
    /// Its cells' contrast may span this ratio between the deciles. Diffraction spots fade from one true centre.
    /// </summary>
    private const double MaxContrastRatio = 2.5;

    private const double MinProbability = 0.9;

    /// <summary>The site's detection if the image repeats, and else the one that was searched for.</summary>
    public static Detection OrElse(Detection searched, AnalysisImage image, SearchRegion region, List<string> evidence)
    {
        // One object that is a third of the frame across leaves no room for a pattern that fills it.
        bool isOneObject = searched is { IsNamed: true, Blob: { } blob, Candidate.IsClear: true }
            && blob.Hull.Min(image.DistanceToFrame) > 0.02 * searched.Radius
            && 6 * searched.Radius > Math.Max(image.Width, image.Height);

        // No lattice allows another order than these: the crystallographic restriction.
        bool isOtherOrder = searched is { Group.Order: not (1 or 2 or 3 or 4 or 6), Candidate.IsNearlyExact: true };
        if (!region.FindsCentre || region.IsConfined || searched.IsBlank || isOneObject || isOtherOrder
            || !MayRepeat(image.Stored) || new PatternFinder(image, []).Find() is not Pattern pattern
            || !FillsFrame(pattern, image))
        {
            return searched;
        }

        // Of two groups of one size, a person names that with mirrors.
        (Complex place, Group group) = pattern.SitesNear(pattern.Map.ToPlace(image.Middle))
            .OrderByDescending(site => site.Group.Size).ThenBy(site => site.Group.Order)
            .ThenBy(site => pattern.Map.ToImage(site.Place).DistanceTo(image.Middle)).First();

        // An object that lies on the pattern is what the image shows. An exact group of the whole frame is as good as any.
        bool isOfObject = !pattern.Registration.HoldsMotifAt(pattern.Map.ToPlace(searched.Pose.Centre))
            && searched.Candidate.IsClear;
        if (searched.IsNamed
            && ((isOfObject && pattern.Kind == Periodicity.Wallpaper) || searched.Exact?.Size >= Math.Max(2, group.Size)))
        {
            return searched;
        }

        Point centre = pattern.Map.ToImage(place);
        var pose = new Pose(centre, Math.Max(SearchRegion.MinRadius, image.DistanceToFrame(centre)));
        double score = group == Group.None ? 0 : (1 - pattern.Fit.Residual) * (1 - pattern.Mismatch);
        var candidate =
            new Candidate(new Proposal(pose, "the lattice", 1), pose, group, score, score * Significance.CertainEvidence);
        double confidence = pattern.Probability * pattern.Fit.Probability;
        evidence.Add(
            Invariant($"The image repeats, as {pattern.Fit.Group.Name}. Its largest group about any point is {group.Name}."));
        return new Detection(candidate, group, WorkingCrop.AtFullSize(image, pose, region.Resolution), pose.Radius)
        {
            Choice = new Answer(candidate, group != Group.None, confidence, group == Group.None ? confidence : 1 - confidence),
            Period = pattern.Steps.Longer,
        };
    }

    /// <summary>
    /// A quick test, so that other images take hardly longer. A closer window must show a few repeats in two directions,
    /// since any edge or corner gives it one or two.
    /// </summary>
    private static bool MayRepeat(AnalysisImage image)
    {
        bool isStrip = Math.Max(image.Width, image.Height) > StripAspect * Math.Min(image.Width, image.Height);
        bool Shows(Window window, int closeness)
        {
            using var scratch = Scratch.Open();
            double span = window.Mapping.Scale * Math.Max(window.Width, window.Height);
            return new LatticeProposer([image.ReadGrey(window)], image.QuantisationStep).Propose(QuickQuality).Exists(each =>
                each.Kind == Periodicity.Wallpaper ? closeness == 0 || each.Lattice.Longer < span / 3
                : (closeness == 0 || isStrip) && each.Lattice.Longer < span / 3);
        }

        return PatternFinder.Windows(image, QuickSide, QuickZoom).Where(Shows).Any();
    }

    private static bool FillsFrame(Pattern pattern, AnalysisImage image)
    {
        double[] gains = [.. pattern.Registration.Matched.Select(block => pattern.Registration.Blocks[block].Match.Gain)];
        Array.Sort(gains);
        return pattern is { Kind: not Periodicity.Stripes, Probability: > MinProbability, Count: >= MinCells }
            && (pattern.Kind == Periodicity.Wallpaper ? pattern.Coverage : pattern.Length) > MinCoverage
            && gains[9 * gains.Length / 10] < MaxContrastRatio * gains[gains.Length / 10]
            && new PatternRegion(image, pattern.Registration) is { IsFinite: false } region
            && (pattern.Kind == Periodicity.Wallpaper || HoldsMostEdges(region, pattern.Map, image));
    }

    /// <summary>A band on a plain field is what the image shows. One among other things, such as a list, is not.</summary>
    private static bool HoldsMostEdges(PatternRegion band, LatticeMap map, AnalysisImage image)
    {
        using var scratch = Scratch.Open();
        PixelPlane edges = Gradient.MagnitudeOf(image.Overview(Scene.TypicalSide));
        double balance = 0;
        for (int y = 0; y < edges.Height; y++)
        {
            for (int x = 0; x < edges.Width; x++)
            {
                Point point = edges.Mapping.ToImage(x, y);
                double energy = edges[x, y] * edges[x, y];
                balance += band.Covers(point, map.ToPlace(point)) ? energy : -energy;
            }
        }

        return balance > 0;
    }
}
