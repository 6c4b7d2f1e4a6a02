using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Find-ImageSymmetry. Finds the rotational and mirror symmetry of images.</summary>
[Cmdlet(VerbsCommon.Find, "ImageSymmetry", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ImageSymmetry))]
public sealed class FindImageSymmetryCommand : ImageCmdlet, IAreaParameters
{
    /// <summary>The detector: Refined for real images, or the published one.</summary>
    [Parameter]
    public SymmetryMethod Method { get; set; }

    /// <summary>The highest order to report, from 1 to 360.</summary>
    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int MaxOrder { get; set; }

    /// <summary>The paper's delta: how far a negentropy may be from the baseline, as a share of it, from 0 to 1.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; } = SymmetryOptions.DefaultTolerance;

    /// <summary>Degrees between the axes that Paper tries, from 0.01 to 45.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinAngleStep, RegionOptions.MaxAngleStep)]
    public double AngleStep { get; set; } = 1;

    /// <summary>A group that scores less than this, from 0 to 1, is reported as none.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double MinScore { get; set; }

    /// <summary>The largest PValue at which a group is reported.</summary>
    [Parameter]
    [Number]
    [ValidateRange(SymmetryOptions.MinSignificance, 1.0)]
    public double Significance { get; set; } = SymmetryOptions.DefaultSignificance;

    /// <summary>Gives a result for each part in the frame, in reading order.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>Looks only within a box, such as 200x80+40+10.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Crop { get; set; }

    /// <summary>Leaves out some boxes, or what is black in an image.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Mask { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions
    {
        Method = Method,
        MaxOrder = MaxOrder == 0 ? null : MaxOrder,
        Tolerance = Tolerance,
        AngleStep = AngleStep,
        MinScore = MinScore,
        Significance = Significance,
    };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            var own = (SymmetryOptions)options;
            IReadOnlyList<SymmetryFinding> findings =
                All ? Symmetry.FindAll(picture, own, cancellation) : [Symmetry.Find(picture, own, cancellation)];
            (int width, int height) = (picture.Width, picture.Height);
            return () => ForEachPart(findings, All, (finding, part) =>
            {
                Explain(source, finding.Evidence, finding.Warnings);
                WriteObject(new ImageSymmetry(source, own, finding, width, height, part));
            });
        });
}
