using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry.Gauging;

/// <summary>Measures one part. A dimension that cannot be measured rightly is left out, with a warning.</summary>
internal sealed class Gauger
{
    public const string CutOff = "The frame cuts the part off, so it was not measured.";

    /// <summary>The most blur that is measured through: so many pixels, or this share of the radius if that is more.</summary>
    private const double MostBlur = 2.2, MostBlurShare = 0.004;

    /// <summary>An outline that is oval by less than so many pixels is as good as round.</summary>
    private const double LeastOval = 0.1;

    /// <summary>Without a bore that can tell, an outline that is oval by this share may be seen aslant.</summary>
    private const double SuspectOval = 0.002;

    /// <summary>A hole is the bore if the part's centre is within this share of its radius from its own.</summary>
    private const double BoreShare = 0.8;

    /// <summary>Holes make one circle if they agree in size and in distance from the centre to within this share.</summary>
    private const double Alike = 0.2;

    /// <summary>A count of teeth is sure if the counts next to it have under this share of its wave.</summary>
    private const double SureShare = 0.35;

    private readonly RoughOutline _rough;
    private readonly Caliper _caliper;
    private readonly List<string> _warnings = [];

    private Gauger(GreyPicture picture, Disc part)
    {
        // About a centre that is a pixel off, fine teeth seem to be one more or one fewer.
        _rough = new RoughOutline(picture, part);
        Disc centred = _rough.OuterCircle();
        if (centred.Centre.DistanceTo(part.Centre) is var shift && shift > _rough.Scale && shift < part.Radius / 10)
        {
            _rough = new RoughOutline(picture, centred);
        }

        _caliper = new Caliper(new OwnPixels(picture), _rough.Scale, _rough.Step);
        for (int round = 0; round < 3; round++)
        {
            _caliper = _caliper with { Blur = BlurOf(_caliper) };
        }
    }

    /// <param name="picture">The picture.</param>
    /// <param name="part">A disc around the part, to within a few pixels.</param>
    /// <param name="order">Gives its order, which is asked for only if the outline leaves the count of teeth in doubt.</param>
    public static Measurement Of(GreyPicture picture, Disc part, Func<int> order)
    {
        using var scratch = Scratch.Open();
        picture.Cancellation.ThrowIfCancellationRequested();
        var gauger = new Gauger(picture, part);
        bool isBlurred = gauger._caliper.Blur > Math.Max(MostBlur, MostBlurShare * part.Radius);
        return gauger.IsCutOff(picture) ? Measurement.Refused(part, CutOff)
            : isBlurred ? Measurement.Refused(part, "The outline is too blurred or too faint to be measured.")
            : gauger.Measure(part, order);
    }

    /// <summary>A slant makes the bore as oval as the outline. A part that is out of round seldom has both alike.</summary>
    private static bool MayBeAslant(Round? tips, Round? bore)
    {
        // Under five tips do not show an oval.
        if (tips?.Points.Count is null or < 5)
        {
            return bore is not null && bore.Ovality.Magnitude > Math.Max(SuspectOval, bore.OvalityDoubt);
        }

        Complex oval = tips.Ovality;
        return bore is null || bore.OvalityDoubt > oval.Magnitude
            ? oval.Magnitude > SuspectOval
            : oval.Magnitude * tips.Circle.Radius > LeastOval && (bore.Ovality / oval).Real > 0.5;
    }

    private bool IsCutOff(GreyPicture picture) => _rough.Radii.Where((radius, ray) =>
        picture.RoomAround(_rough.Centre.Towards(Scalar.Turn * ray / _rough.Radii.Length, radius))
        < (picture.Backdrop is null ? _caliper.Reach : -1)).Any();

    /// <summary>The lower quartile over the outer half of the outline, since a ray that grazes an edge reads more.</summary>
    private double BlurOf(Caliper caliper)
    {
        const int rays = 96;
        double middle = Quantiles.Median(_rough.Radii);
        float[] blurs =
        [
            .. from ray in Enumerable.Range(0, rays)
               let angle = Scalar.Turn * Scalar.GoldenRatio * ray
               where _rough.RadiusAt(angle) >= middle
               let edge = caliper.Find(_rough.Centre, angle, _rough.RadiusAt(angle), leavesPart: true)
               where edge is not null
               select (float)edge.Value.Blur,
        ];
        return blurs.Length == 0 ? 2 * caliper.Blur : Math.Max(0.4, Quantiles.Estimate(blurs, 0.25));
    }

    private Measurement Measure(Disc part, Func<int> order)
    {
        int count = _rough.ToothCount();
        if (count > 0 && _rough.RivalShare(count) > SureShare)
        {
            int searched = order();
            count = Math.Abs(searched - count) <= Math.Min(2, count / 10) ? searched
                : _rough.RivalShare(count) < 2 * SureShare ? count
                : -1;
        }

        Outline outline = count > 0 ? Toothed(count) : count == 0 ? Rim() : Uncounted();
        List<Disc> holes = _rough.Holes();
        List<Disc> middle = holes.FindAll(hole => hole.Centre.DistanceTo(part.Centre) < BoreShare * hole.Radius);
        Round? bore = middle.Count == 0 ? null : Round.OfHole(_caliper, middle.OrderBy(hole => hole.Radius).First());

        if (MayBeAslant(outline.Tips, bore))
        {
            var aslant = Measurement.Refused(part, "The part is oval or is seen aslant, so its lengths were not measured.");
            Set(aslant, Dimension.ToothCount, outline.Count);
            return aslant with { IsWhole = outline.IsWhole };
        }

        var measured = new Measurement(outline.Tips?.Circle ?? part) { IsWhole = outline.IsWhole };
        if (middle.Count > 0 && bore is null)
        {
            _warnings.Add("The bore is not round, or has no clean edge.");
        }

        Set(measured, Dimension.ToothCount, outline.Count);
        Set(measured, Dimension.Diameter, 2 * outline.Tips?.Circle.Radius);
        Set(measured, Dimension.RootDiameter, 2 * outline.Roots?.Radius);
        Set(measured, Dimension.BoreDiameter, 2 * bore?.Circle.Radius);
        Set(measured, Dimension.Eccentricity, bore is null ? null : outline.Tips?.Circle.Centre.DistanceTo(bore.Circle.Centre));
        if (outline is { IsWhole: true, Tips: Round tips } && (middle.Count == 0 || bore is not null))
        {
            AddTips(measured, tips, bore?.Circle.Centre ?? tips.Circle.Centre, outline.Angles);
        }

        AddHoles(measured, [.. holes.Except(middle)]);
        measured.Circles.AddRange(new[] { outline.Tips?.Circle, outline.Roots, bore?.Circle }.OfType<Disc>());
        measured.Warnings.AddRange(_warnings);
        return measured;
    }

    private static void Set(Measurement measured, Dimension dimension, double? value)
    {
        if (value is double known)
        {
            measured.Values[dimension] = known;
        }
    }

    private static void AddTips(Measurement measured, Round tips, Point datum, double[]? angles)
    {
        double[] reaches = [.. tips.Points.Select(datum.DistanceTo)];
        double mean = reaches.Average();
        double ErrorOf(double pitch) => Scalar.Degrees(Scalar.Wrap(pitch, Scalar.Turn)) - (360.0 / reaches.Length);
        double[]? errors = angles?.Select((angle, i) => ErrorOf(angles[(i + 1) % angles.Length] - angle)).ToArray();
        measured.Tips.AddRange(tips.Points.Select((place, i) => new Tip(place, reaches[i] - mean, errors?[i])));
        Set(measured, Dimension.Runout, reaches.Max() - reaches.Min());
        Set(measured, Dimension.PitchError, errors?.Max(Math.Abs));
    }

    private Outline Uncounted()
    {
        _warnings.Add("The outline could not be traced as a circle, or as teeth that can be counted.");
        return new Outline(null, null);
    }

    private Outline Rim()
    {
        Round? rim = Round.OfRim(_caliper, _rough);
        if (rim is null)
        {
            _warnings.Add("The outline has no clean edge all the way round.");
        }

        return new Outline(rim is null ? null : 0, rim) { IsWhole = true };
    }

    private Outline Toothed(int count)
    {
        var teeth = new Teeth(_caliper, _rough, count, _rough.FirstTooth(count));
        bool[] broken = teeth.Broken();
        int[] sound = [.. Enumerable.Range(0, count).Where(tooth => !broken[tooth])];
        if (sound.Length < count)
        {
            _warnings.Add(Invariant($"{count - sound.Length} of {count} teeth are missing or broken."));
        }

        Crest[] tips = [.. sound.Select(teeth.TipOf).OfType<Crest>()];
        if (tips.Length < sound.Length || tips.Length < Math.Min(3, count))
        {
            _warnings.Add("The tips of the teeth have no clean edges, or are too narrow for the picture's sharpness.");
            return new Outline(count, null) { IsWhole = sound.Length == count };
        }

        var round = new Round(Crest.CircleOf(tips), [.. tips.Select(tip => tip.Place)]);
        int[] gaps = Array.FindAll(sound, tooth => !broken[(tooth + 1) % count]);
        Crest[] roots = [.. gaps.Select(teeth.RootAfter).OfType<Crest>()];
        Disc? rootCircle = roots.Length == gaps.Length && roots.Length >= Math.Min(3, count) ? Crest.CircleOf(roots) : null;
        if (rootCircle is null)
        {
            _warnings.Add("The roots of the teeth have no clean edges, or are too narrow for the picture's sharpness.");
        }

        if (sound.Length < count)
        {
            return new Outline(count, round) { Roots = rootCircle };
        }

        double rootRadius = rootCircle?.Radius ?? Quantiles.Estimate([.. _rough.Radii.Select(radius => (float)radius)], 0.05);
        double[] angles = teeth.Angles(round.Circle, rootRadius, [.. tips.Select(tip => tip.Edge)]);
        return new Outline(count, round) { Roots = rootCircle, Angles = angles, IsWhole = true };
    }

    private void AddHoles(Measurement measured, List<Disc> rough)
    {
        Point centre = measured.Disc.Centre;

        // One opening that is not round settles it, and the others need not be traced.
        IEnumerable<Round?> traced = rough.Select(hole => Round.OfHole(_caliper, hole)).TakeWhile(hole => hole is not null);
        List<Disc> holes = [.. traced.OfType<Round>().Select(hole => hole.Circle)];
        bool Agree(Func<Disc, double> measure) => holes.Max(measure) - holes.Min(measure) < Alike * holes.Max(measure);
        bool areAlike = holes.Count == 0 || (Agree(hole => hole.Radius) && Agree(hole => hole.Centre.DistanceTo(centre)));
        if (holes.Count < rough.Count || !areAlike)
        {
            _warnings.Add("The openings around the bore are not round holes of one size on one circle, and were not measured.");
            return;
        }

        measured.Holes.AddRange(holes.OrderBy(hole => Scalar.Wrap(hole.Centre.From(centre).Phase, Scalar.Turn)));
        Set(measured, Dimension.HoleCount, holes.Count);
        Set(measured, Dimension.HoleDiameter, holes.Count == 0 ? null : 2 * holes.Average(hole => hole.Radius));
        if (holes.Count > 1)
        {
            // Two holes, or several on one side, fix no circle by themselves.
            Disc through = CircleFit.Of(holes.ConvertAll(hole => hole.Centre));
            bool goesRound = through.Centre.DistanceTo(centre) < Alike * through.Radius;
            through = goesRound ? through : new Disc(centre, holes.Average(hole => hole.Centre.DistanceTo(centre)));
            Set(measured, Dimension.HoleCircleDiameter, 2 * through.Radius);
            measured.Circles.Add(through);
        }
    }

    /// <param name="Count">Its teeth, if their number is sure.</param>
    /// <param name="Tips">Its tips or its rim, if they could be traced.</param>
    private sealed record Outline(int? Count, Round? Tips)
    {
        public Disc? Roots { get; init; }

        public double[]? Angles { get; init; }

        /// <summary>Whether no tooth is missing.</summary>
        public bool IsWhole { get; init; }
    }
}
