using System.Globalization;
using NegSymmetry.Numerics;
using static System.FormattableString;

namespace NegSymmetry.PowerShell;

/// <summary>The result of Measure-SymmetryModel. A file that could not be read is in none of its counts.</summary>
public sealed class ModelProof
{
    /// <summary>A planted flaw counts as caught from the size at which it is in this share of the places.</summary>
    private const double CaughtShare = 0.9;

    /// <summary>A model that sees a part so many times smaller than its pictures do is worth a warning.</summary>
    private const double MuchReduced = 1.5;

    private readonly SymmetryModel _model;
    private readonly List<SymmetryVerdict> _good, _bad;
    private readonly double[] _caught;

    /// <param name="model">The model.</param>
    /// <param name="limit">The largest deviation that passed.</param>
    /// <param name="good">The verdicts on the good parts.</param>
    /// <param name="bad">Those on the bad ones.</param>
    /// <param name="caught">For each place where flaws were planted, the smallest that was caught.</param>
    internal ModelProof(
        SymmetryModel model, double limit, List<SymmetryVerdict> good, List<SymmetryVerdict> bad, IEnumerable<double> caught) =>
        (_model, MaxDeviation, _good, _bad, _caught) = (model, limit, good, bad, [.. caught.OrderBy(size => size)]);

    public string Model => _model.Id;

    public string? ModelPath => _model.FullName;

    public double MaxDeviation { get; }

    public int GoodCount => _good.Count;

    public int GoodPassed => _good.Count(verdict => verdict.Passed);

    public int BadCount => _bad.Count;

    public int BadFailed => _bad.Count(verdict => !verdict.Passed);

    /// <summary>The good pictures that failed.</summary>
    public FileList FalseRejects => new(_good.Where(verdict => !verdict.Passed));

    /// <summary>The bad pictures that passed.</summary>
    public FileList FalsePasses => new(_bad.Where(verdict => verdict.Passed));

    /// <summary>The largest rate of false rejects that so few parts cannot rule out, at 95% confidence.</summary>
    public double FalseRejectBound => Binomial.UpperBound(GoodCount - GoodPassed, GoodCount);

    /// <summary>The same for bad parts that pass.</summary>
    public double FalsePassBound => Binomial.UpperBound(BadCount - BadFailed, BadCount);

    /// <summary>
    /// A limit that passes every good part and fails every bad one; null if there is none. It lies halfway between them on a
    /// scale of ratios, but is never looser than it need be, since worse parts than these are the easier ones to catch.
    /// </summary>
    public double? SuggestedMaxDeviation
    {
        get
        {
            if (GoodCount == 0 || BadCount == 0)
            {
                return null;
            }

            double worstGood =
                _good.Max(DeviationOf), bestBad = Math.Min(Inspection.Assessment.NoSuchPart, _bad.Min(DeviationOf));
            double halfway = Math.Sqrt(Math.Max(worstGood, 1e-3) * bestBad);
            return worstGood < bestBad ? Math.Min(halfway, Math.Max(1, 1.2 * worstGood)) : null;
        }
    }

    /// <summary>The diameter in pixels from which a planted spot was caught in nine places of ten; null if none was.</summary>
    public double? SmallestDefect => CaughtAt(CaughtShare);

    /// <summary>The same for half of the places.</summary>
    public double? TypicalDefect => CaughtAt(0.5);

    public string GoodDeviations => TextOf(_good);

    public string BadDeviations => TextOf(_bad);

    public string Warnings => string.Join(" ", Cautions);

    /// <summary>The verdicts on the good pictures, and then those on the bad ones.</summary>
    public IReadOnlyList<SymmetryVerdict> Verdicts => [.. _good, .. _bad];

    internal IEnumerable<string> Cautions
    {
        get
        {
            if (BadCount == 0)
            {
                yield return "No bad parts were judged, so nothing shows that real defects fail.";
            }
            else if (BadFailed < BadCount)
            {
                yield return Invariant($"{BadCount - BadFailed} of {BadCount} bad parts pass.");
            }

            if (_bad.Count(verdict => verdict.Reason == InspectionReason.StationChanged) is > 0 and int unjudged)
            {
                yield return Invariant($"{unjudged} bad parts fail only because the station has changed, which proves nothing.");
            }

            if (_good.Select(verdict => verdict.ContentId).Intersect(_bad.Select(verdict => verdict.ContentId)).Any())
            {
                yield return "The same picture is among both the good and the bad.";
            }

            if (_caught.Length > 0 && SmallestDefect is null)
            {
                yield return "In some places no planted spot was caught, however large.";
            }

            if (_model.Reduction >= MuchReduced)
            {
                yield return Invariant($"The model sees the part {_model.Reduction:F1} times smaller than the pictures do. ")
                    + (_model.CanBeFiner ? "Learn with a higher -Resolution to catch smaller flaws." : "That is its finest.");
            }
        }
    }

    private static double DeviationOf(SymmetryVerdict verdict) => verdict.Deviation.GetValueOrDefault();

    private static string TextOf(List<SymmetryVerdict> verdicts) =>
        string.Join(";", verdicts.Select(verdict => DeviationOf(verdict).ToString("0.###", CultureInfo.InvariantCulture)));

    private double? CaughtAt(double share) =>
        _caught.Length > 0 && _caught[(int)Math.Ceiling(share * _caught.Length) - 1] is double size && Scalar.IsFinite(size)
            ? Math.Round(size, 1)
            : null;
}
