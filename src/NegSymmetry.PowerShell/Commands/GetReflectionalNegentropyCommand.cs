using System.Management.Automation;

namespace NegSymmetry.PowerShell;

/// <summary>Get-ReflectionalNegentropy. Gets the paper's reflectional negentropy of images, axis by axis.</summary>
[Cmdlet(VerbsCommon.Get, "ReflectionalNegentropy", DefaultParameterSetName = PathSet)]
[OutputType(typeof(ReflectionalNegentropy))]
public sealed class GetReflectionalNegentropyCommand : ImageCmdlet
{
    /// <summary>Degrees between axes, from 0.01 to 45.</summary>
    [Parameter]
    [Number]
    [ValidateRange(RegionOptions.MinAngleStep, RegionOptions.MaxAngleStep)]
    public double AngleStep { get; set; } = 1;

    /// <summary>The paper's delta: how far a negentropy may be from the baseline, as a share of it, from 0 to 1.</summary>
    [Parameter]
    [Number]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; } = SymmetryOptions.DefaultTolerance;

    private protected override RegionOptions OwnOptions => new SymmetryOptions { AngleStep = AngleStep, Tolerance = Tolerance };

    private protected override void Study(ImageSource input, RegionOptions options) =>
        Start(input, options, (picture, source, cancellation) =>
        {
            NegentropyCurve curve = Symmetry.ReflectionalNegentropy(picture, (SymmetryOptions)options, cancellation);
            return () =>
            {
                Explain(source, [], curve.Warnings);
                var results = curve.Points.Select(point => new ReflectionalNegentropy(source, point, curve.Baseline));
                WriteObject(results, enumerateCollection: true);
            };
        });
}
