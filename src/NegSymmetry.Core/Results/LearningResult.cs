using static System.FormattableString;

namespace NegSymmetry;

/// <summary>A new model, and what a person should know about how it was learnt.</summary>
public sealed class LearningResult
{
    /// <summary>From so many pictures on, the limit needs no warning.</summary>
    private const int EnoughPictures = 20;

    /// <summary>A larger share of a part than this is seldom a serial number.</summary>
    private const double MuchVariation = 0.25;

    internal LearningResult(SymmetryModel model, IReadOnlyList<OmittedPicture> omitted) => (Model, Omitted) = (model, omitted);

    public SymmetryModel Model { get; }

    /// <summary>The pictures that were left out, in the order that they were given.</summary>
    public IReadOnlyList<OmittedPicture> Omitted { get; }

    public IReadOnlyList<string> Warnings => [.. Cautions()];

    private IEnumerable<string> Cautions()
    {
        int count = Model.PictureCount;
        if (count == 1)
        {
            yield return "One picture does not show how good parts vary, so the limit is a guess: "
                + "good parts may fail, and faint defects may pass."
                + Invariant($" Learn from {EnoughPictures} or more before relying on it.");
        }
        else if (count < EnoughPictures)
        {
            yield return Invariant($"The limit rests on {count} pictures.")
                + Invariant($" They cannot rule out that {100 * Model.FalseRejectBound:F0}% of good parts will fail.")
                + Invariant($" Learn from {EnoughPictures} or more before relying on it.");
        }

        if (Model.VariableShare > MuchVariation)
        {
            yield return Invariant($"{100 * Model.VariableShare:F0}% of the part differs so much among the good pictures ")
                + "that only gross defects show there.";
        }
    }
}
