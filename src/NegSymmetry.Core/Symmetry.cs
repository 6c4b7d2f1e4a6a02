using NegSymmetry.Inspection;
using NegSymmetry.Numerics;
using NegSymmetry.Paper;
using NegSymmetry.Pixels;
using NegSymmetry.Search;

namespace NegSymmetry;

/// <summary>The engine's entry points. Each may be called from many threads at once.</summary>
public static class Symmetry
{
    /// <summary>Finds the symmetry group of a picture.</summary>
    /// <exception cref="PictureException">The region asked for is outside the picture, or too small.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public static SymmetryFinding Find(Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), Finder.Find, cancellation);

    /// <summary>Splits a part into rings, each with its own group, from the inside out.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static RingFindings FindRings(Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), RingFinder.Find, cancellation);

    /// <summary>Checks that a part has the symmetry that it should, and finds where it does not.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static InspectionFinding Inspect(Picture picture, InspectionOptions options, CancellationToken cancellation = default) =>
        Run(picture, options, Inspector.Inspect, cancellation);

    /// <summary>The paper's rotational negentropy, for each order from 1 to the limit.</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static NegentropyCurve RotationalNegentropy(Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), CurveTracer.Rotational, cancellation);

    /// <summary>The paper's reflectional negentropy, for each axis in [0, 180).</summary>
    /// <inheritdoc cref="Find" path="/exception"/>
    public static NegentropyCurve ReflectionalNegentropy(Picture picture, SymmetryOptions? options = null, CancellationToken cancellation = default) =>
        Run(picture, options ?? new SymmetryOptions(), CurveTracer.Reflectional, cancellation);

    private static TResult Run<TOptions, TResult>(Picture picture, TOptions options, Func<GreyPicture, TOptions, TResult> analyse, CancellationToken cancellation)
        where TOptions : RegionOptions
    {
        options.Validate();
        using var scratch = Scratch.Open();
        return analyse(new GreyPicture(picture, cancellation, keepColours: options is InspectionOptions), options);
    }
}
