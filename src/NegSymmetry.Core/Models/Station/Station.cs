using System.Numerics;
using NegSymmetry.Numerics;

namespace NegSymmetry.Models;

/// <summary>How the good pictures were taken: their lamp, their colours and their focus.</summary>
/// <param name="Usual">The median of each gauge.</param>
/// <param name="Scatter">Its standard deviation among them.</param>
internal sealed record Station(Reading Usual, Reading Scatter)
{
    /// <summary>Hardly any picture of an unchanged station lies this many standard deviations out.</summary>
    private const double Rare = 3.5;

    /// <summary>A background shows a change of light precisely between these levels. Above them it is clipped.</summary>
    private const double Dim = 0.15, Bright = 0.96;

    /// <summary>Under this level a background shows nothing.</summary>
    private const double Black = 0.03;

    /// <summary>Part and background agree on a change if the lesser has this share of the greater.</summary>
    private const double Agreeing = 0.33;

    /// <summary>Part and background show a gamma if the logarithms of their levels are this far apart.</summary>
    private const double LeastContrast = 0.4;

    /// <summary>Pictures with less chroma than this are grey. One with under a tenth of the usual has lost its colour.</summary>
    private const double LeastChroma = 0.008;

    /// <summary>The scatter to expect of each gauge when one picture is all there is. It fades with more.</summary>
    private static readonly double[] Unseen = [0.04, 0.005, 0.005, 0.08, 0.012, 0.012, 0.015, 0.015, 0.3, 0];

    /// <summary>A change within this number of standard deviations is the good pictures' own, and no drift.</summary>
    private const double UsualOrdinary = 2;

    private double Ordinary { get; init; } = UsualOrdinary;

    /// <summary>The added blur that hardly any good picture has.</summary>
    public double RarestBlur => Math.Sqrt(Rare * Scatter[Gauge.Blur]);

    private double BackLevel => Math.Exp(Usual[Gauge.BackLevel]);

    private bool BackgroundShows => BackLevel is > Dim and < Bright;

    public static Station Of(IReadOnlyList<Reading> good)
    {
        double[] usual = new double[Reading.Count], scatter = new double[Reading.Count];
        for (int gauge = 0; gauge < Reading.Count; gauge++)
        {
            double[] values = [.. good.Select(reading => reading.Values[gauge])];
            double median = usual[gauge] = Quantiles.Median(values);
            double variance = values.Sum(value => Scalar.Square(value - median)) / Math.Max(1, values.Length - 1);

            // No good picture may count as drift, however rare its kind is among them.
            variance = Math.Max(variance, values.Max(value => Scalar.Square((value - median) / UsualOrdinary)));
            scatter[gauge] = Math.Sqrt(variance + Scalar.Square(Unseen[gauge] / values.Length));
        }

        return new Station(new Reading(usual), new Reading(scatter));
    }

    /// <summary>What has changed of the station. What has changed of the part alone is left to be judged.</summary>
    public Drift DriftOf(Reading now)
    {
        var change = new Reading([.. now.Values.Select((value, gauge) => value - Usual.Values[gauge])]);
        bool isGrey = Usual[Gauge.Chroma] > LeastChroma && now[Gauge.Chroma] < Usual[Gauge.Chroma] / 10;
        double blur = Beyond(change[Gauge.Blur], Scatter[Gauge.Blur]).Real;
        Complex tilt = BackgroundShows ? Beyond(change.Pair(Gauge.TiltRight), Scatter.Pair(Gauge.TiltRight).Magnitude) : 0;
        var drift = new Drift(0, LightOf(change), GammaOf(change), tilt, Math.Sqrt(Math.Max(0, blur)), isGrey);
        return isGrey ? drift : drift with { Cast = CastOf(change, drift.UndoneGamma) };
    }

    /// <summary>Only what chance cannot explain. Correcting for a chance change does no harm, but warning of it does.</summary>
    public Drift SureDriftOf(Reading now) => (this with { Ordinary = Rare }).DriftOf(now);

    /// <summary>The share of a change that another has in the same direction.</summary>
    private static double ShareIn(Complex other, Complex change) => change == 0 ? 0 : (other / change).Real;

    /// <summary>Shrinkage: nothing of an ordinary change, and nearly all of a large one.</summary>
    private Complex Beyond(Complex change, double scatter) =>
        change * Math.Max(0, 1 - Math.Pow(Ordinary * scatter / (change.Magnitude + 1e-12), 4));

    private Complex CastOf(Reading change, double gamma)
    {
        // A gamma deepens every colour, and that is no cast.
        Complex back = change.Pair(Gauge.BackRed) - (gamma * Usual.Pair(Gauge.BackRed));
        Complex part = change.Pair(Gauge.PartRed) - (gamma * Usual.Pair(Gauge.PartRed));
        double partScatter = Scatter.Pair(Gauge.PartRed).Magnitude;
        if (BackgroundShows || (BackLevel is > Black and < Bright && Scatter.Pair(Gauge.BackRed).Magnitude < partScatter))
        {
            // A new belt changes the background alone.
            bool partFollows = ShareIn(part, back) > Agreeing || back.Magnitude < Ordinary * partScatter;
            return partFollows ? Beyond(back, Scatter.Pair(Gauge.BackRed).Magnitude) : 0;
        }

        // A black or a clipped background may hide a slight cast. A part that is further off than that is of another colour.
        bool mayHide = BackLevel is < Black or >= Bright && part.Magnitude < Drift.CastLimit / 2;
        return mayHide || ShareIn(back, part) > Agreeing ? Beyond(part, partScatter) : 0;
    }

    private double LightOf(Reading change)
    {
        // A background that has been driven to white shows only some of the change, and the part shows the rest.
        if (BackgroundShows && BackLevel * Math.Exp(change[Gauge.BackLevel]) > Bright && change[Gauge.PartLevel] > 0)
        {
            return Beyond(change[Gauge.PartLevel], Scatter[Gauge.PartLevel]).Real;
        }

        Gauge surer = BackgroundShows ? Gauge.BackLevel : Gauge.PartLevel;
        double other = change[BackgroundShows ? Gauge.PartLevel : Gauge.BackLevel];
        bool otherFollows = ShareIn(other, change[surer]) > Agreeing
            || (BackgroundShows && Math.Abs(change[surer]) < Ordinary * Scatter[Gauge.PartLevel]);
        return otherFollows && BackLevel > Black ? Beyond(change[surer], Scatter[surer]).Real : 0;
    }

    /// <summary>The share by which the contrast of part and background has grown, in logarithms.</summary>
    private double GammaOf(Reading change)
    {
        double contrast = Usual[Gauge.PartLevel] - Usual[Gauge.BackLevel];
        double scatter = Scalar.Length(Scatter[Gauge.PartLevel], Scatter[Gauge.BackLevel]);
        return Math.Abs(contrast) < LeastContrast || BackLevel < Black
            ? 0
            : Beyond(change[Gauge.PartLevel] - change[Gauge.BackLevel], scatter).Real / contrast;
    }
}
