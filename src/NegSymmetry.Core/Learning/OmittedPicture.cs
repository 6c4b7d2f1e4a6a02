namespace NegSymmetry;

/// <summary>An image that was left out of a model.</summary>
/// <param name="Index">Its place among the images that were given, from 0.</param>
/// <param name="Cause">Why, in a sentence for people.</param>
/// <param name="Error">The error, if it could not be read.</param>
public sealed record OmittedPicture(int Index, string Cause, PictureException? Error);
