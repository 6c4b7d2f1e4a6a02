namespace NegSymmetry.PowerShell;

/// <summary>What a person found a part to be.</summary>
internal enum Review
{
    Good,
    Bad,
}

/// <summary>The words that people write under Review.</summary>
internal static class ReviewWord
{
    /// <summary>Withdraws a review. An empty cell cannot, since a copy that was opened before the review has one too.</summary>
    public const string None = "None";

    /// <summary>Good, Bad or None, or else the text as it was written.</summary>
    public static string Normalise(string text) => text.Trim().ToUpperInvariant() switch
    {
        "GOOD" or "OK" => nameof(Review.Good),
        "BAD" or "NG" => nameof(Review.Bad),
        "NONE" => None,
        _ => text.Trim(),
    };

    /// <summary>Why a text is no review, as a sentence. Null if it is one, or is empty.</summary>
    public static string? FaultOf(string? text) =>
        Normalise(text ?? "") is "" or nameof(Review.Good) or nameof(Review.Bad) or None
            ? null
            : $"Its Review, '{text!.Trim()}', is neither Good nor Bad, and is not counted.";

    /// <summary>Null if there is no review.</summary>
    /// <exception cref="FormatException">It is some other word.</exception>
    public static Review? Parse(string? text) => Normalise(text ?? "") switch
    {
        nameof(Review.Good) => Review.Good,
        nameof(Review.Bad) => Review.Bad,
        _ => FaultOf(text) is string fault ? throw new FormatException(fault) : null,
    };
}
