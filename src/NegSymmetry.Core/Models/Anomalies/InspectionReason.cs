namespace NegSymmetry;

/// <summary>Why a part passed or failed. Stored results hold these as numbers, so new ones go last.</summary>
public enum InspectionReason
{
    /// <summary>It passed.</summary>
    Passed,

    /// <summary>One or more places differ from their twins.</summary>
    Defect,

    /// <summary>The whole shape is out of true.</summary>
    Distorted,

    /// <summary>It has a mirror that it should not have, or lacks one that it should.</summary>
    WrongType,

    /// <summary>It has another order.</summary>
    WrongOrder,

    /// <summary>It is a plain disc.</summary>
    Circular,

    /// <summary>No symmetry was found.</summary>
    NoSymmetry,

    /// <summary>The frame cuts it off.</summary>
    CutOff,

    /// <summary>The image shows nothing.</summary>
    Blank,

    /// <summary>The image could not be read. The engine throws instead; the cmdlets give this.</summary>
    Unreadable,

    /// <summary>It is larger or smaller than the model's part.</summary>
    WrongSize,

    /// <summary>Its bore differs from the model's all the way round.</summary>
    WrongBore,

    /// <summary>Its rim or its teeth differ from the model's all the way round.</summary>
    Worn,

    /// <summary>It is the mirror image of the model's part, as when it lies upside down.</summary>
    WrongHand,

    /// <summary>It is much darker or brighter than the model's part.</summary>
    WrongShade,

    /// <summary>The image shows something, but not the model's part.</summary>
    NoPart,

    /// <summary>Something lies in the frame that is no whole part, and was not in the good images.</summary>
    ForeignObject,

    /// <summary>The image was not taken as the model's were, so the part cannot be judged.</summary>
    StationChanged,

    /// <summary>A dimension is outside its stated or learnt limits.</summary>
    OutOfTolerance,

    /// <summary>The kinds or numbers of the loose objects differ from those of the good images.</summary>
    WrongContents,

    /// <summary>It has no mirror in the direction that was asked for.</summary>
    WrongAxis,

    /// <summary>Nothing in the image repeats.</summary>
    NoPattern,

    /// <summary>Less than half of a repeating pattern is there.</summary>
    MostlyMissing,

    /// <summary>A repeating pattern has another number of cells than was stated.</summary>
    WrongCount,
}
