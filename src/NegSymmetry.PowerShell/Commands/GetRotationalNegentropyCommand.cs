using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Get-RotationalNegentropy. Gets the paper's rotational negentropy of images, order by order.</summary>
[Cmdlet(VerbsCommon.Get, "RotationalNegentropy", DefaultParameterSetName = PathSet)]
[OutputType(typeof(RotationalNegentropy))]
public sealed class GetRotationalNegentropyCommand : ImageCmdlet
{
    /// <summary>The last order, from 1 to 360.</summary>
    [Parameter]
    [ValidateRange(1, RegionOptions.MostOrder)]
    public int MaxOrder { get; set; } = SymmetryOptions.PaperMaxOrder;

    /// <summary>The paper's delta: how far a negentropy may be from the baseline, as a share of it, from 0 to 1.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; } = SymmetryOptions.DefaultTolerance;

    private protected override RegionOptions OwnOptions => new SymmetryOptions { MaxOrder = MaxOrder, Tolerance = Tolerance };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            NegentropyCurve curve = Symmetry.RotationalNegentropy(picture, (SymmetryOptions)options, cancellation);
            return () =>
            {
                Explain(source, [], curve.Warnings);
                var results = curve.Points.Select((point, i) => new RotationalNegentropy(source, i + 1, point, curve.Baseline));
                WriteObject(results, enumerateCollection: true);
            };
        });
}
