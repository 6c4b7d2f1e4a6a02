using System.Collections;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>The parameters that say where to look.</summary>
internal interface IRegionParameters
{
    InvocationInfo MyInvocation { get; }

    Centering Centering { get; }

    double[]? Center { get; }

    double InnerRadius { get; }

    double? OuterRadius { get; }

    int Resolution { get; }
}

/// <summary>Those that Test-ImageSymmetry and Invoke-SymmetryInspection share besides.</summary>
internal interface IInspectionParameters : IRegionParameters
{
    int Order { get; }

    SymmetryType Type { get; }

    double Axis { get; }

    SwitchParameter Repeating { get; }

    int Count { get; }

    double MaxDeviation { get; }

    double MaxSlant { get; }

    IDictionary? Dimensions { get; }

    double PixelSize { get; }

    double Gamma { get; }
}

/// <summary>Turns parameters into the engine's options. Each method throws an ArgumentException for wrong ones.</summary>
internal static class ParameterOptions
{
    public static T WithRegion<T>(T own, IRegionParameters given)
        where T : RegionOptions
    {
        T options = own with
        {
            Centering = given.IfGiven(nameof(given.Centering), given.Centering),
            Center = given.Center is [double x, double y] ? new Point(x, y) : null,
            InnerRadius = given.InnerRadius,
            OuterRadius = given.OuterRadius,
            Resolution = given.IfGiven(nameof(given.Resolution), given.Resolution),
        };
        options.Validate();
        return options;
    }

    public static InspectionOptions OfInspection(IInspectionParameters given, List<SymmetryModel> models)
    {
        var options = new InspectionOptions
        {
            Model = models.FirstOrDefault(),
            OtherModels = [.. models.Skip(1)],
            Order = given.Order,
            Type = given.IfGiven(nameof(given.Type), given.Type),
            Axis = given.IfGiven(nameof(given.Axis), given.Axis),
            Repeating = given.Repeating,
            Count = given.IfGiven(nameof(given.Count), given.Count),
            GivenDeviation = given.IfGiven(nameof(given.MaxDeviation), given.MaxDeviation),
            MaxSlant = given.MaxSlant,
            Tolerances = given.Dimensions is null ? [] : ToleranceTable.Read(given.Dimensions),
            PixelSize = given.IfGiven(nameof(given.PixelSize), given.PixelSize),
            Gamma = given.IfGiven(nameof(given.Gamma), given.Gamma),
        };

        // An empty setting becomes 0, and must not turn a check of every tooth into that of one mirror.
        return options.AsksOnlyForMirror && given.IfGiven(nameof(given.Order), given.Order) == 0
            ? throw new ArgumentException("Give an Order from 1 to 360, or leave it out to check one mirror alone.")
            : options;
    }

    private static T? IfGiven<T>(this IRegionParameters given, string name, T value)
        where T : struct => given.MyInvocation.BoundParameters.ContainsKey(name) ? value : null;
}
