using System.Management.Automation;

namespace NegSymmetry.PowerShell;

[Cmdlet(VerbsCommon.Get, "SymmetryRing", DefaultParameterSetName = PathSet)]
[OutputType(typeof(SymmetryRing))]
public sealed class GetSymmetryRingCommand : ImageCmdlet
{
    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int MaxOrder { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double MinScore { get; set; }

    private protected override RegionOptions OwnOptions => new SymmetryOptions { MaxOrder = MaxOrder == 0 ? null : MaxOrder, MinScore = MinScore };

    private protected override void Study(ImageSource input, RegionOptions options) => Start(input, options, (picture, source, cancellation) =>
    {
        RingFindings found = Symmetry.FindRings(picture, (SymmetryOptions)options, cancellation);
        return () =>
        {
            Explain(source, found.Evidence, found.Warnings);
            WriteObject(found.Rings.Select(ring => new SymmetryRing(source, options, ring)), enumerateCollection: true);
        };
    });
}
