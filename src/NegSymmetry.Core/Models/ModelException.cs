namespace NegSymmetry;

/// <summary>Why there is no model. The names are the module's error ids.</summary>
public enum ModelFault
{
    /// <summary>The images do not show one kind of part, or not the one that was stated.</summary>
    NoCommonPart,

    /// <summary>The mask does not fit the first image, or leaves nothing to judge.</summary>
    InvalidMask,

    /// <summary>The file is not a model, or is cut short or altered.</summary>
    DamagedModel,

    /// <summary>The file is larger than any model.</summary>
    ModelTooLarge,

    /// <summary>The file is of a later version than this release reads.</summary>
    NewerModel,
}

/// <summary>A model that cannot be learnt or read.</summary>
public sealed class ModelException(ModelFault fault, string message) : Exception(message)
{
    /// <summary>The cause, for a program to act on.</summary>
    public ModelFault Fault { get; } = fault;

    /// <summary>The images that had been left out when learning failed.</summary>
    public IReadOnlyList<OmittedPicture> Omitted { get; internal init; } = [];

    /// <summary>Where the images show two kinds of part, the indices of each kind's. Otherwise it is empty.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Kinds { get; internal init; } = [];
}
