using System.Management.Automation;
using System.Text.RegularExpressions;

namespace NegSymmetry.PowerShell;

/// <summary>
/// Reads a decimal comma in text. PowerShell takes any comma for a thousands separator, so a limit of '1,4' from a
/// settings file would become 14.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => WithPoint(inputData);

    public static object WithPoint(object inputData)
    {
        if ((inputData is PSObject wrapped ? wrapped.BaseObject : inputData) is not string text || !text.Contains(','))
        {
            return inputData;
        }

        return Regex.IsMatch(text, @"^\s*\d*,(\d{1,2}|\d{4,})\s*$|^\s*0,\d+\s*$")
            ? text.Replace(',', '.')
            : throw new ArgumentTransformationMetadataException(
                $"The comma in '{text}' may mean a decimal point or thousands. Write the number without it.");
    }
}
