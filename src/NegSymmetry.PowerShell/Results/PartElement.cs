using NegSymmetry.Gauging;
using NegSymmetry.Numerics;

namespace NegSymmetry.PowerShell;

/// <summary>A result of Measure-ImageSymmetry -Elements: one tooth or one hole.</summary>
public sealed class PartElement
{
    private readonly ImageSource _source;
    private readonly DimensionFinding _finding;
    private readonly Point _place;

    private PartElement(ImageSource source, DimensionFinding finding, int? part, string element, int index, Point place) =>
        (_source, _finding, Part, Element, Number, _place) = (source, finding, part, element, index + 1, place);

    /// <summary>The name of the image's file.</summary>
    public string Name => _source.Name;

    /// <summary>The path of the image's file; null for a stream.</summary>
    public string? FullName => _source.FullName;

    /// <summary>Tooth or Hole.</summary>
    public string Element { get; }

    /// <summary>From 1, counter-clockwise from the x axis.</summary>
    public int Number { get; }

    /// <summary>The unit of its lengths: px or mm.</summary>
    public string Unit => _finding.Unit;

    /// <summary>The direction of its tip or its centre from the part's centre.</summary>
    public double Angle => AngleOf(_place, _finding);

    /// <summary>Its distance from that centre.</summary>
    public double Distance => Scalar.Tidy(_finding.Scale * _place.DistanceTo(_finding.Center));

    /// <summary>How much further a tip is from the bore's centre than the mean tip is.</summary>
    public double? RadialError { get; private init; }

    /// <summary>Degrees by which the angle to the next tooth is too large.</summary>
    public double? PitchError { get; private init; }

    /// <summary>The diameter of a hole.</summary>
    public double? Diameter { get; private init; }

    /// <summary>Its place, in pixels from the left.</summary>
    public double X => Scalar.Tidy(_place.X);

    /// <summary>Its place, in pixels from the top.</summary>
    public double Y => Scalar.Tidy(_place.Y);

    /// <inheritdoc cref="SymmetryVerdict.Part"/>
    public int? Part { get; }

    /// <summary>The same path, by which the result pipes into other cmdlets.</summary>
    public string? PSPath => FullName;

    internal static IEnumerable<PartElement> ElementsOf(ImageSource source, DimensionFinding finding, int? part)
    {
        Measurement measured = finding.Measurement;
        IEnumerable<PartElement> teeth = measured.Tips
            .Where(tip => tip.PitchError is not null)
            .OrderBy(tip => AngleOf(tip.Position, finding))
            .Select((tip, i) => new PartElement(source, finding, part, "Tooth", i, tip.Position)
            {
                RadialError = Scalar.Tidy(finding.Scale * tip.Runout),
                PitchError = Scalar.Tidy(tip.PitchError),
            });
        return teeth.Concat(measured.Holes.Select((hole, i) =>
            new PartElement(source, finding, part, "Hole", i, hole.Centre) { Diameter = 2 * finding.Scale * hole.Radius }));
    }

    private static double AngleOf(Point place, DimensionFinding finding) =>
        Scalar.Wrap(Scalar.Degrees(place.OffsetFrom(finding.Center).Phase), 360);
}
