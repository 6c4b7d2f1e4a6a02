using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace NegSymmetry.PowerShell;

/// <summary>Reads a direction as Vertical, Horizontal or a number of degrees, and completes the two words.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AxisAttribute : ArgumentTransformationAttribute, IArgumentCompleter
{
    private static readonly Dictionary<string, double> Named =
        new(StringComparer.OrdinalIgnoreCase) { ["Vertical"] = 90, ["Horizontal"] = 0 };

    /// <summary>An empty variable is refused. PowerShell would make it 0, which is a direction.</summary>
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        string text = Convert.ToString(NumberAttribute.WithPoint(inputData), CultureInfo.InvariantCulture)?.Trim() ?? "";
        return Named.TryGetValue(text, out double degrees)
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out degrees)
            ? degrees
            : throw new ArgumentTransformationMetadataException($"'{text}' is not Vertical, Horizontal or a number of degrees.");
    }

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        Named.Keys.Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name));
}
