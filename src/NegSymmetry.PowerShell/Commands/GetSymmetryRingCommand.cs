using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Get-SymmetryRing. Splits a part into rings, each with its own symmetry.</summary>
[Cmdlet(VerbsCommon.Get, "SymmetryRing", DefaultParameterSetName = PathSet)]
[OutputType(typeof(SymmetryRing))]
public sealed class GetSymmetryRingCommand : ImageCmdlet, IAreaParameters
{
    /// <summary>The highest order to report, from 1 to 360.</summary>
    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int MaxOrder { get; set; }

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

    /// <summary>Gives the rings of each part in the frame, in reading order.</summary>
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

    private protected override RegionOptions OwnOptions =>
        new SymmetryOptions { MaxOrder = MaxOrder == 0 ? null : MaxOrder, MinScore = MinScore, Significance = Significance };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            var own = (SymmetryOptions)options;
            IReadOnlyList<RingFindings> parts =
                All ? Symmetry.FindAllRings(picture, own, cancellation) : [Symmetry.FindRings(picture, own, cancellation)];
            return () => ForEachPart(parts, All, (found, part) =>
            {
                Explain(source, found.Evidence, found.Warnings);
                WriteObject(found.Rings.Select(ring => new SymmetryRing(source, options, ring, part)), enumerateCollection: true);
            });
        });
}
