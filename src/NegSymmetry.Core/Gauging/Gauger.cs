using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Gauging;

/// <summary>
/// Measures one part, and gives each value its uncertainty. A dimension that cannot be measured rightly is left out, with a
/// warning. Lengths that depend on sharpness are in units of the picture's own blur, so its size in pixels does not matter.
/// </summary>
internal sealed class Gauger
{
    public const string CutOff = "The frame cuts the part off, so it was not measured.";

    /// <summary>The most blur that is measured through: this share of the radius, or so many pixels for a small part.</summary>
    private const double MostBlurShare = 0.02, MostBlur = 2.2;

    /// <summary>An edge that is even to both sides is placed to within this share of its blur, or of a pixel.</summary>
    private const double EdgeShare = 0.05;

    /// <summary>An outline that is oval by less than this share of the blur is as good as round.</summary>
    private const double LeastOval = 0.12;

    /// <summary>Without a bore that can tell, an outline that is oval by this share may be seen aslant.</summary>
    private const double SuspectOval = 0.002;

    /// <summary>Up to this share, which is that of seven degrees, a slant goes into the uncertainty.</summary>
    private const double MostOval = 0.004;

    /// <summary>A hole is the bore if the part's centre is within this share of its radius from its own.</summary>
    private const double BoreShare = 0.8;

    /// <summary>Holes make one circle if they agree in size and in distance from the centre to within this share.</summary>
    private const double Alike = 0.2;

    /// <summary>A count of teeth is sure if the counts next to it have under this share of its wave.</summary>
    private const double SureShare = 0.35;

    /// <summary>A higher order than this is taken for teeth, and a lower one may be that of spokes or holes.</summary>
    private const int MostSpokes = 20;

    private readonly GreyPicture _picture;
    private readonly Optics _optics;
    private readonly RoughOutline _rough;
    private readonly Caliper _caliper;
    private readonly Tracing _tracing;
    private readonly List<string> _warnings = [], _cautions = [];

    /// <summary>How far every edge may be off, in pixels, and the share by which a slant may shorten a length.</summary>
    private double _edgeDoubt, _slantDoubt;

    private Gauger(GreyPicture picture, Disc part, Optics optics)
    {
        // About a centre that is a pixel off, fine teeth seem to be one more or one fewer.
        (_picture, _optics, _rough) = (picture, optics, new RoughOutline(picture, part));
        Disc centred = _rough.OuterCircle();
        if (centred.Centre.DistanceTo(part.Centre) is var shift && shift > _rough.Scale && shift < part.Radius / 10)
        {
            _rough = new RoughOutline(picture, centred);
        }

        _caliper = CaliperFor(optics.Gamma, _rough.Scale);
        for (int round = 0; round < 3; round++)
        {
            _caliper = _caliper with { Blur = new EdgeProfile(_caliper, _rough, EdgeProfile.ForBlur).Blur };
        }

        _tracing = new Tracing(_caliper, _rough, optics.SeeksSecondEdge, _warnings, _cautions);
    }

    private double ErrorOfEvenEdge => EdgeShare * Math.Max(1, _caliper.Blur);

    /// <param name="picture">The picture.</param>
    /// <param name="part">A disc around the part, to within a few pixels.</param>
    /// <param name="order">Gives its order by the search, which settles the count of teeth where the outline does not.</param>
    /// <param name="optics">How its edges are read.</param>
    public static Measurement Of(GreyPicture picture, Disc part, Func<int> order, Optics optics)
    {
        using var scratch = Scratch.Open();
        picture.Cancellation.ThrowIfCancellationRequested();
        var gauger = new Gauger(picture, part, optics);
        Measurement measured = gauger.IsCutOff() ? Measurement.Refused(part, CutOff) : gauger.Measure(part, order);
        measured.Warnings.InsertRange(0, [.. gauger._cautions, .. gauger._warnings]);
        return measured with { Optics = optics, Cautions = gauger._cautions };
    }

    /// <summary>
    /// The ovality that may be a slant. That makes the bore as oval as the outline, and a part that is out of round seldom has
    /// both alike.
    /// </summary>
    private double SlantOf(Round? tips, Round? bore)
    {
        // Under five tips do not show an oval.
        if (tips?.Points.Count is null or < 5)
        {
            double ofBore = bore?.Ovality.Magnitude ?? 0;
            return ofBore > Math.Max(SuspectOval, bore?.OvalityDoubt ?? 0) ? ofBore : 0;
        }

        Complex oval = tips.Ovality;
        bool isSuspect = bore is null || bore.OvalityDoubt > oval.Magnitude
            ? oval.Magnitude > SuspectOval
            : oval.Magnitude * tips.Circle.Radius > LeastOval * _caliper.Blur && (bore.Ovality / oval).Real > 0.5;
        return isSuspect ? oval.Magnitude : 0;
    }

    private Caliper CaliperFor(double gamma, double blur)
    {
        double step = _picture.LightOf(_rough.Background + _rough.Step, gamma) - _picture.LightOf(_rough.Background, gamma);
        return new Caliper(new OwnPixels(_picture, gamma), blur, step);
    }

    private bool IsCutOff() => _rough.Radii.Where((radius, ray) =>
        _picture.RoomAround(_rough.Centre.Towards(Scalar.Turn * ray / _rough.Radii.Length, radius))
        < (_picture.Backdrop is null ? _caliper.Reach : -1)).Any();

    private Measurement Measure(Disc part, Func<int> order)
    {
        int? count = CountOf(order);
        if (_caliper.Blur > Math.Max(MostBlur, MostBlurShare * part.Radius))
        {
            return Measurement.Refused(part, "The outline is too blurred or too faint to be measured.", count > 0 ? count : null);
        }

        TracedOutline outline = count > 0 ? _tracing.Toothed(count.Value) : count == 0 ? _tracing.Rim() : new(null, null);

        // Teeth that are much fainter than the body leave a ragged outline, or a smaller one than the part's.
        bool isPlain =
            outline.Tips is Round rim && rim.Scatter < _caliper.Blur / 2 && rim.Circle.Radius > (0.95 * part.Radius) - 3;
        int? hidden = count == 0 && !isPlain && order() is > MostSpokes and int searched ? searched : null;
        if (hidden is not null || count is null)
        {
            _warnings.Add("The outline could not be traced as a circle, or as teeth.");
            outline = new TracedOutline(hidden, null);
        }

        List<Disc> holes = _rough.Holes();
        List<Disc> middle = holes.FindAll(hole => hole.Centre.DistanceTo(part.Centre) < BoreShare * hole.Radius);
        Round? bore = middle.Count == 0 ? null : _tracing.Hole(middle.OrderBy(hole => hole.Radius).First(), "bore");
        _slantDoubt = SlantOf(outline.Tips, bore);
        if (_slantDoubt > MostOval)
        {
            const string aslant = "The part is oval or is seen aslant, so its lengths were not measured.";
            return Measurement.Refused(part, aslant, outline.Count) with { IsWhole = outline.IsWhole };
        }

        _edgeDoubt = DoubtOfEdges();
        _cautions.AddRange(_slantDoubt > 0 ? ["The part is a little oval or aslant. The uncertainties allow for that."] : []);
        _warnings.AddRange(middle.Count > 0 && bore is null ? ["The bore is not round, or has no clean edge."] : []);
        var measured = new Measurement(outline.Tips?.Circle ?? part) { IsWhole = outline.IsWhole, HasBore = middle.Count > 0 };
        measured.Set(Dimension.ToothCount, outline.Count, 0);
        AddCircle(measured, Dimension.Diameter, outline.Tips);
        AddCircle(measured, Dimension.RootDiameter, outline.Roots);
        AddCircle(measured, Dimension.BoreDiameter, bore);
        if (outline.Tips is Round tips && (middle.Count == 0 || bore is not null))
        {
            AddErrors(measured, outline, tips, bore);
        }

        AddHoles(measured, [.. holes.Except(middle)]);
        return measured;
    }

    /// <summary>Null if the count is in doubt.</summary>
    private int? CountOf(Func<int> order)
    {
        int count = _rough.ToothCount();
        return count == 0 || _rough.RivalShare(count) <= SureShare ? count
            : order() is int searched && Math.Abs(searched - count) <= Math.Min(2, count / 10) ? searched
            : _rough.RivalShare(count) < 2 * SureShare ? count
            : null;
    }

    /// <summary>An edge that is lopsided has no one place, whether from a gamma, a halo or a soft shadow.</summary>
    private double DoubtOfEdges()
    {
        var profile = new EdgeProfile(_caliper, _rough, EdgeProfile.ForSkew);
        double other = _optics.Gamma < Math.Sqrt(Optics.UsualGamma) ? Optics.UsualGamma : 1;
        EdgeProfile UnderOther() => new(CaliperFor(other, _caliper.Blur), _rough, EdgeProfile.ForSkew);

        // A second edge makes the first lopsided, whatever the gamma.
        double shift = _cautions.Count > 0 ? 0 : profile.ShiftUnder(UnderOther);
        if (shift > 0)
        {
            _cautions.Add(Invariant($"The edges look as if the camera's gamma were {other}, and not {_optics.Gamma:0.##}. ")
                + Invariant($"That moves each by {shift:0.0#} pixels. If it is so, give -Gamma {other}."));
        }

        return ErrorOfEvenEdge + Math.Max(shift, 2 * Math.Abs(profile.Skew));
    }

    private void AddCircle(Measurement measured, Dimension dimension, Round? round)
    {
        if (round is not null)
        {
            double radius = round.Circle.Radius;
            measured.Set(dimension, 2 * radius, 2 * (_edgeDoubt + round.Uncertainty + (_slantDoubt * radius)));
            measured.Circles.Add(round.Circle);
        }
    }

    /// <summary>
    /// These are differences between like edges, so whatever moves all edges alike does not add to their doubt.
    /// </summary>
    private void AddErrors(Measurement measured, TracedOutline outline, Round tips, Round? bore)
    {
        (Point datum, double radius) = ((bore ?? tips).Circle.Centre, tips.Circle.Radius);
        double ofCentre = ErrorOfEvenEdge + (bore?.Uncertainty ?? 0), ofSlant = 2 * _slantDoubt * radius;
        double ofTwoEdges = (2 * ErrorOfEvenEdge) + (tips.Doubt / 2) + tips.Unevenness;
        double? eccentricity = bore?.Circle.Centre.DistanceTo(tips.Circle.Centre);
        measured.Set(Dimension.Eccentricity, eccentricity, ofCentre + ((tips.Doubt + tips.Unevenness) / 2));
        if (!outline.IsComplete)
        {
            return;
        }

        double[] reaches = [.. tips.Points.Select(datum.DistanceTo)];
        double mean = reaches.Average(), pitch = Scalar.Turn / reaches.Length;
        double[]? angles = outline.Teeth?.Angles;
        double ErrorOf(double turn) => Scalar.Degrees(Scalar.Wrap(turn, Scalar.Turn) - pitch);
        double[]? errors = angles?.Select((angle, i) => ErrorOf(angles[(i + 1) % angles.Length] - angle)).ToArray();
        measured.Tips.AddRange(tips.Points.Select((place, i) => new Tip(place, reaches[i] - mean, errors?[i])));
        measured.Set(Dimension.Runout, reaches.Max() - reaches.Min(), ofTwoEdges + ofSlant);
        measured.Set(Dimension.PitchError, errors?.Max(Math.Abs), Scalar.Degrees((ofTwoEdges + (pitch * ofSlant)) / radius));
        if (outline is { Teeth.Crests: Crest[] crests, Roots: Round roots })
        {
            Flanks? flanks = Flanks.On(_caliper, new Disc(datum, (radius + roots.Circle.Radius) / 2), crests);
            _warnings.AddRange(flanks is null ? ["The flanks of the teeth have no clean edges."] : []);
            measured.Set(Dimension.PitchDeviation, flanks?.SinglePitch, (2 * ofTwoEdges) + (pitch * ofSlant));
            measured.Set(Dimension.TotalPitchDeviation, flanks?.TotalPitch, (2 * (ofTwoEdges + ofCentre)) + ofSlant);
            measured.Set(Dimension.ToothThickness, flanks?.Thickness, (2 * _edgeDoubt) + ((tips.Doubt + roots.Doubt) / 2));
        }
    }

    private void AddHoles(Measurement measured, List<Disc> rough)
    {
        Point centre = measured.Disc.Centre;

        // One opening that is not round settles it, and the others need not be traced.
        List<Round> traced =
            [.. rough.Select(hole => _tracing.Hole(hole, "hole")).TakeWhile(hole => hole is not null).OfType<Round>()];
        List<Disc> holes = traced.ConvertAll(hole => hole.Circle);
        bool Agree(Func<Disc, double> measure) => holes.Max(measure) - holes.Min(measure) < Alike * holes.Max(measure);
        bool areAlike = holes.Count == 0 || (Agree(hole => hole.Radius) && Agree(hole => hole.Centre.DistanceTo(centre)));
        if (holes.Count < rough.Count || !areAlike)
        {
            _warnings.Add("The openings around the bore are not round holes of one size on one circle, and were not measured.");
            return;
        }

        measured.Holes.AddRange(holes.OrderBy(hole => Scalar.Wrap(hole.Centre.From(centre).Phase, Scalar.Turn)));
        measured.Set(Dimension.HoleCount, holes.Count, 0);
        double doubt = traced.Select(hole => hole.Uncertainty).DefaultIfEmpty().Average();
        double? diameter = holes.Average(hole => (double?)(2 * hole.Radius));
        measured.Set(Dimension.HoleDiameter, diameter, (2 * (_edgeDoubt + doubt)) + (_slantDoubt * diameter.GetValueOrDefault()));
        if (holes.Count > 1)
        {
            // Two holes, or several on one side, fix no circle by themselves.
            Disc through = CircleFit.Of(holes.ConvertAll(hole => hole.Centre));
            bool goesRound = through.Centre.DistanceTo(centre) < Alike * through.Radius;
            through = goesRound ? through : new Disc(centre, holes.Average(hole => hole.Centre.DistanceTo(centre)));
            measured.Set(Dimension.HoleCircleDiameter, 2 * through.Radius, 2 * (doubt + (_slantDoubt * through.Radius)));
            measured.Circles.Add(through);
        }
    }
}
