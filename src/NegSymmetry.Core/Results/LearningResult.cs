using NegSymmetry.Learning;
using static System.FormattableString;

namespace NegSymmetry;

/// <summary>A new model, and what a person should know about how it was learnt.</summary>
public sealed class LearningResult
{
    /// <summary>From so many images on, the limit needs no warning.</summary>
    private const int EnoughImages = 20;

    /// <summary>A larger fraction of a part than this is seldom a serial number.</summary>
    private const double MuchVariation = 0.25;

    private readonly bool _arePlain;

    internal LearningResult(SymmetryModel model, TrainingSet training, bool arePlain)
    {
        (Model, Omitted, Kinds, _arePlain) = (model, training.Omitted, training.Kinds, arePlain);
        Repeated = [.. training.Repeated.Where(number => !training.IsOmitted(number)).OrderBy(number => number)];
    }

    /// <summary>The model that was learnt.</summary>
    public SymmetryModel Model { get; }

    /// <summary>The images that were left out, in the order that they were given.</summary>
    public IReadOnlyList<OmittedPicture> Omitted { get; }

    /// <summary>The indices of the images that only repeat an earlier one, and so were not counted.</summary>
    public IReadOnlyList<int> Repeated { get; }

    /// <inheritdoc cref="ModelException.Kinds"/>
    public IReadOnlyList<IReadOnlyList<int>> Kinds { get; }

    /// <summary>What a person should know about this result.</summary>
    public IReadOnlyList<string> Warnings => [.. Cautions()];

    private IEnumerable<string> Cautions()
    {
        int count = Model.PictureCount;
        if (Repeated.Count > 0)
        {
            yield return Invariant($"{Repeated.Count} of the pictures repeat an earlier one of a part that lies still, ")
                + "and were not counted. Photograph other parts, each put down anew.";
        }

        if (Kinds.Count > 0)
        {
            yield return Invariant($"The pictures show two kinds of part, in {Kinds[0].Count} and in {Kinds[1].Count} of them.")
                + " The model passes both, and may pass what lies between them. Learn a model for each.";
        }

        if (count == 1)
        {
            yield return "One picture does not show how good parts vary, so the limit is a guess: "
                + "good parts may fail, and bad ones may pass."
                + Invariant($" Learn from {EnoughImages} or more before relying on it.");
        }
        else if (count < EnoughImages)
        {
            yield return Invariant($"The limit rests on {count} pictures.")
                + Invariant($" They cannot rule out that {100 * Model.FalseRejectBound:F0}% of good parts will fail.")
                + " The limit is set tight for that reason, but faint defects may still pass."
                + Invariant($" Learn from {EnoughImages} or more before relying on it.");
        }

        if (_arePlain)
        {
            yield return "The pictures show a plain surface, and no part. If one was meant to be there, check the camera.";
        }

        if (Model.BlindSpots.Length > 0)
        {
            yield return "Damage was planted on the good pictures, and these kinds often passed: "
                + $"{Model.BlindSpots.Replace(";", ", ")}. Do not rely on the model for them.";
        }

        if (Model.VariableShare > MuchVariation)
        {
            yield return Invariant($"{100 * Model.VariableShare:F0}% of the part differs so much among the good pictures ")
                + "that only gross defects show there.";
        }
    }
}
