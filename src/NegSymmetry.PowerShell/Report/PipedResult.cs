using System.Globalization;
using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>
/// What a report is asked to show. A result is read by its properties rather than its type, so that one which has been
/// through remoting, Export-Clixml or Export-Csv serves as well as a fresh one.
/// </summary>
internal sealed record PipedResult(ImageSource Source, RegionOptions Options)
{
    /// <summary>What the result says. Null for a plain image, and for a ring, which is shown with the other rings of its part.</summary>
    public Summary? Stated { get; init; }

    public bool IsRing { get; init; }

    private double InnerRadius { get; init; }

    /// <summary>Null for anything but a result of Find-ImageSymmetry, Get-SymmetryRing or Test-ImageSymmetry -Detailed.</summary>
    public static PipedResult? From(PSObject input)
    {
        string? Text(string name) => input.Properties[name]?.Value is object value ? LanguagePrimitives.ConvertTo(value, typeof(string), CultureInfo.InvariantCulture) as string : null;

        // Export-Csv writes the decimal comma of some cultures.
        double? Number(string name) => double.TryParse(Text(name)?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

        // ConvertTo-Json writes an enumeration as its number.
        string? Named<T>(string name)
            where T : struct => Enum.TryParse(Text(name), out T value) ? value.ToString() : null;

        string? reason = Named<InspectionReason>("Reason"), type = Named<SymmetryType>("Type");
        ImageSource? source = (input.BaseObject as IImageResult)?.Source ?? (Text("FullName") is { Length: > 0 } path ? ImageSource.OfFile(path)
            : Text("Name") is string name ? new ImageSource(name, null) { Failure = new PictureException(PictureFault.PathNotFound, "The image came from a stream.") } : null);
        if (source is null || (reason ?? type) is not string finding || Text("Options") is not string text || OptionText.Parse(text, reason is not null) is not RegionOptions options)
        {
            return null;
        }

        Outcome outcome = reason switch
        {
            null => Outcome.Measured,
            nameof(InspectionReason.Passed) => Outcome.Passed,
            nameof(InspectionReason.Unreadable) => Outcome.Unreadable,
            _ => Outcome.Failed,
        };
        return Number("InnerRadius") is double inner
            ? new PipedResult(source, options) { IsRing = true, InnerRadius = inner }
            : new PipedResult(source, options) { Stated = new Summary(source, options, outcome, finding, Text("Group") ?? "") { Score = Number("Score"), Deviation = Number("Deviation") } };
    }

    /// <summary>Whether this is a further ring of the part that the previous result began.</summary>
    public bool Continues(PipedResult? previous) =>
        IsRing && previous is { IsRing: true } && previous.Source == Source && previous.Options == Options && previous.InnerRadius < InnerRadius;
}
