using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Get-SymmetryScore. Says how nearly a picture is symmetric, how far off centre, and where it is not.</summary>
[Cmdlet(VerbsCommon.Get, "SymmetryScore", DefaultParameterSetName = PathSet)]
[OutputType(typeof(SymmetryScore))]
public sealed class GetSymmetryScoreCommand : ImageCmdlet, IAreaParameters
{
    /// <summary>
    /// The direction of the mirror to score: Vertical, Horizontal, or degrees counter-clockwise from the horizontal.
    /// </summary>
    [Parameter]
    [Axis]
    [ArgumentCompleter(typeof(AxisAttribute))]
    public double Axis { get; set; }

    /// <summary>The order of the rotation, from 2 to 360; 1 asks for the best single mirror.</summary>
    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int Order { get; set; }

    /// <summary>What is compared: the image's appearance, or its outline alone.</summary>
    [Parameter]
    public ScoreBasis By { get; set; }

    /// <summary>Looks only within a box, such as 200x80+40+10.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crop { get; set; }

    /// <summary>Leaves out some boxes, or what is black in an image.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Mask { get; set; }

    private protected override RegionOptions OwnOptions =>
        new ScoreOptions { Axis = IsGiven(nameof(Axis)) ? Axis : null, Order = Order == 0 ? null : Order, By = By };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            ScoreFinding finding = Symmetry.Score(picture, (ScoreOptions)options, cancellation);
            var score = new SymmetryScore(source, options, finding, picture.Width, picture.Height);
            return () =>
            {
                Explain(source, [], finding.Warnings);
                WriteObject(score);
            };
        });
}
