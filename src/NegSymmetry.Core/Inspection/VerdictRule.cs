using NegSymmetry.Models;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Inspection;

/// <summary>The last step of every inspection: compares an assessment with a limit, and names the reason.</summary>
internal static class VerdictRule
{
    /// <summary>A hole or a lost tooth may have about this deviation, so a limit near it lets one pass.</summary>
    private const double PooledLimit = 8;

    /// <summary>
    /// Causes before their effects: a part of the wrong size, say, differs on its surface and in its dimensions too.
    /// </summary>
    private static readonly InspectionReason[] Precedence =
    [
        InspectionReason.WrongAxis, InspectionReason.WrongSize, InspectionReason.Distorted, InspectionReason.WrongBore,
        InspectionReason.Worn, InspectionReason.Defect, InspectionReason.WrongShade, InspectionReason.OutOfTolerance,
        InspectionReason.WrongCount,
    ];

    /// <summary>
    /// A criterion that fails only under a tightened limit gives the reason only if none fails under the default.
    /// </summary>
    public static InspectionReason ReasonOf(Assessment part, double limit = 1) => part.Mismatch ?? part.Criteria
        .Where(each => each.Exceeds(limit))
        .OrderByDescending(each => Math.Min(1, each.Value))
        .ThenBy(each => Array.IndexOf(Precedence, each.Reason))
        .Select(each => each.Reason)
        .FirstOrDefault();

    /// <param name="part">What was measured.</param>
    /// <param name="limit">The largest deviation that passes.</param>
    /// <param name="width">The image's width, which bounds the boxes.</param>
    /// <param name="height">Its height.</param>
    public static Verdict Decide(Assessment part, double limit, int width, int height)
    {
        InspectionReason reason = ReasonOf(part, limit);
        List<Criterion> failed = [.. part.Criteria.Where(each => each.Exceeds(limit))];
        List<Defect> defects = [];
        if (part.Map is SeverityMap map)
        {
            DebugDump.Write("severity", map.Values);
            // Several defects may be over the limit only together. The worst of them are then listed all the same.
            bool addUp = map.IsLinear && part.Cells is null && failed.Exists(each => each.Reason == InspectionReason.Defect);
            defects = DefectFinder.FindDefects(map, addUp ? Math.Min(limit, map.Worst / 2) : limit, width, height);
            defects = part.Cells?.Numbered(defects) ?? defects;
        }

        if (reason is InspectionReason.WrongSize or InspectionReason.WrongShade or InspectionReason.ForeignObject
            or InspectionReason.WrongContents)
        {
            defects.Add(DefectFinder.Around(part.Pose, part.Deviation, width, height));
        }

        // A dimension may have a stated and a learnt limit, and then has the worse term.
        List<NamedValue> terms =
            [.. part.Criteria.GroupBy(each => each.Name, (name, all) => new NamedValue(name, all.Max(each => each.Value)))];
        IEnumerable<string> caveats = limit < PooledLimit ? part.Caveats : part.Caveats.Append(
            Invariant($"A -MaxDeviation of {limit} is far above the default of 1, and lets a hole or a lost tooth pass."));
        return new Verdict(
            reason, part with { Map = null, Cells = part.Cells is null ? null : part.Cells with { SiteOf = null } })
        {
            Defects = [.. defects.OrderByDescending(defect => defect.Severity)],
            Heat = part.Map is null ? null : HeatMap.Create(part.Map, limit),
            Strain = failed.Exists(each => each.Reason == InspectionReason.Distorted) ? part.Strain : [],
            Terms = terms,
            Breaches = [.. failed.Select(each => each.Breach?.Invoke(limit)).OfType<string>()],
            Evidence = terms.Count == 0 ? part.Evidence : [.. part.Evidence, $"Deviation by aspect: {string.Join(", ", terms)}."],
            Warnings = reason == InspectionReason.Passed ? [.. part.Warnings, .. caveats] : part.Warnings,
        };
    }

    /// <summary>The verdict of a whole frame: that of its worst part, with the warnings about all of them.</summary>
    public static Verdict Worst(List<Verdict> verdicts)
    {
        Verdict worst = verdicts
            .OrderBy(verdict => verdict.Reason == InspectionReason.Passed)
            .ThenByDescending(verdict => verdict.Part.Deviation)
            .First();
        string which = Invariant($"This is the worst of {verdicts.Count} parts in the frame. -All gives a verdict for each.");
        return verdicts.Count == 1 ? worst : worst with
        {
            Evidence = [.. worst.Evidence, which],
            Warnings = [.. verdicts.SelectMany(verdict => verdict.Warnings).Distinct()],
        };
    }
}
