using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>
/// A row of the drop folder's log, as the cmdlets that learn from reviews take it. PowerShell makes it from the row.
/// </summary>
public sealed class ReviewedPicture
{
    private readonly ResultProperties _row;

    private ReviewedPicture(ResultProperties row) => _row = row;

    /// <summary>
    /// The good and the bad images among some rows. One bad part makes its image bad, and an image is good only if each of its
    /// parts passed or was found good.
    /// </summary>
    /// <param name="rows">The rows. Those without a review are left out.</param>
    /// <param name="cmdlet">Gets an error for each row that cannot be used.</param>
    internal static (List<ImageSource> Good, List<ImageSource> Bad) Sort(IEnumerable<ReviewedPicture> rows, PSCmdlet cmdlet)
    {
        var reader = new ResultReader([cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath]);
        (List<ImageSource> good, List<ImageSource> bad) = ([], []);
        foreach (ResultProperties[] parts in rows.Select(each => each._row).GroupBy(ImageOf, (_, same) => same.ToArray()))
        {
            if (parts.All(part => ReviewWord.Normalise(part.Text(nameof(LogColumn.Review)) ?? "") is "" or ReviewWord.None))
            {
                continue;
            }

            ImageSource source = reader.SourceOf(parts[0]);
            try
            {
                bool isBad = parts.Any(part => part.Review() == Review.Bad);
                if (!isBad && parts.Any(part => part.Review() is null && !HasPassed(part)))
                {
                    throw new FormatException("Another part in the picture failed, and has no review.");
                }

                bool isReplaced = parts[0].Text(nameof(SymmetryVerdict.ContentId)) is string id
                    && source.FullName is string path && FileMove.ContentIdOf(path) is { Length: > 0 } now && now != id;
                (isBad ? bad : good).Add(isReplaced ? throw new FormatException(ReportResult.Replaced) : source);
            }
            catch (FormatException error)
            {
                cmdlet.WriteError(Errors.InvalidResult(new UnreadableResultException(source, error.Message), source.Label));
            }
        }

        return (good, bad);
    }

    /// <summary>By its reason if it has one, which no spreadsheet translates.</summary>
    private static bool HasPassed(ResultProperties row) => row.Text(nameof(LogColumn.Reason)) is null
        ? row.Boolean(nameof(LogColumn.Passed)) == true
        : row.Choice<InspectionReason>(nameof(LogColumn.Reason)) == InspectionReason.Passed;

    private static (string?, string?, string?) ImageOf(ResultProperties row) =>
        (row.Text("Run"), row.Exact("Name"), row.Exact("FullName"));

    /// <summary>Takes rows of a log, and leaves all other input to the other parameters.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    internal sealed class FromRowAttribute : ArgumentTransformationAttribute
    {
        public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
            inputData is PSObject input && new ResultProperties(input) is var row && row.Has("Run")
                && row.Has(nameof(LogColumn.Review))
                ? new ReviewedPicture(row)
                : inputData;
    }
}
