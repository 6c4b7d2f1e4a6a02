using System.Numerics;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Lattices;

/// <summary>
/// Finds the band in which a frieze lies. The image is read in lines along the step, and the band is the run of lines in which
/// the changes along the line repeat (a maximum-sum subarray, Kadane).
/// </summary>
internal static class FriezeBand
{
    /// <summary>A line belongs to the band if it repeats by this fraction of what the best ones do.</summary>
    private const double CorrelationFraction = 0.4;

    /// <summary>A flat line costs this fraction of what the best line gains, so that the band ends at its last detail.</summary>
    private const double FlatCost = 0.01;

    /// <summary>The proposal with a second step that spans the band, and a window about the band's middle line.</summary>
    public static LatticeProposal Locate(AnalysisImage image, LatticeProposal proposal)
    {
        using var scratch = Scratch.Open();
        (Window window, Complex step) = (proposal.Window, proposal.Lattice.A);
        double scale = window.Mapping.Scale;
        PixelPlane grey = Blur.Gaussian(image.ReadGrey(window), 1);
        Point middle = window.Mapping.ToImage((window.Width - 1) / 2.0, (window.Height - 1) / 2.0);
        Lattice unit = Lattice.Across(step, scale);

        // The lines cover the window, and have a whole number of samples to a step.
        int period = (int)Math.Ceiling(step.Magnitude / scale);
        (double cos, double sin) = (Math.Abs(step.Real) / step.Magnitude, Math.Abs(step.Imaginary) / step.Magnitude);
        int lines = (int)((window.Width * sin) + (window.Height * cos));
        int length = (int)(((window.Width * cos) + (window.Height * sin)) * scale * period / step.Magnitude);
        PointArray points = new LatticeMap(new Homography(new Complex(middle.X, middle.Y), unit), new Node(1, 1))
            .Grid(new Complex(-length / 2.0 / period, (1 - lines) / 2.0), new Complex(1.0 / period, 1), length, lines);
        float[] levels = points.Sample([grey])[0], isInFrame = image.AreInFrame(points, margin: 0);
        double[] repeated = new double[lines], energy = new double[lines];
        for (int line = 0; line < lines; line++)
        {
            for (int i = line * length; i + period + 2 < (line + 1) * length; i++)
            {
                float own = levels[i + 2] - levels[i], next = levels[i + period + 2] - levels[i + period];
                float weight = isInFrame[i] * isInFrame[i + period + 2];
                repeated[line] += weight * own * next;
                energy[line] += weight * ((own * own) + (next * next)) / 2;
            }
        }

        int best = Array.IndexOf(repeated, repeated.Max());
        double least = CorrelationFraction * repeated[best] / (energy[best] + 1e-20);
        (int first, int last) =
            BestRun([.. repeated.Select((sum, i) => sum - (least * energy[i]) - (FlatCost * repeated[best]))]);
        Complex offset = ((first + last + 1 - lines) / 2.0) * unit.B;
        PixelMapping moved = window.Mapping with { X = window.Mapping.X + offset.Real, Y = window.Mapping.Y + offset.Imaginary };
        return proposal with
        {
            Lattice = Lattice.Across(step, Math.Max(4, last - first + 1) * scale),
            Window = window with { Mapping = moved },
        };
    }

    /// <summary>
    /// The lattice of a band that has two or three equal rows. The edges of a plate hide so short a run from the autocorrelation
    /// of the whole frame, so that of the band alone is read.
    /// </summary>
    public static LatticeProposal? RowsWithin(AnalysisImage image, Pattern band)
    {
        const int samplesPerStep = 24, steps = 4;
        const double margin = 1.2, minQuality = 0.5;
        using var scratch = Scratch.Open();
        (Lattice cell, Complex middle) = (band.Steps, band.Registration.Middle);
        double scale = Math.Max(cell.A.Magnitude / samplesPerStep, cell.B.Magnitude / 100);
        var spacing = new Complex(scale / cell.A.Magnitude, scale / cell.B.Magnitude);
        (int columns, int rows) = ((int)(Math.Min(steps, band.Count) / spacing.Real), (int)(margin / spacing.Imaginary));
        Point centre = band.Map.ToImage(middle);
        var window = Window.Square(centre, scale * Scalar.Length(columns, rows) / 2, scale);
        Complex corner = middle - (new Complex(columns * spacing.Real, rows * spacing.Imaginary) / 2);
        float[] levels = band.Map.Grid(corner, spacing, columns, rows).Sample([image.ReadGrey(window)])[0];
        LatticeProposal? found = Math.Min(columns, rows) < 8 ? null
            : new LatticeProposer([new PixelPlane(levels, columns, rows, PixelMapping.Identity)], image.QuantisationStep)
                .Propose(minQuality).Find(each => each.Kind == Periodicity.Wallpaper);
        Complex InImage(Complex lag) => lag * scale * cell.A / cell.A.Magnitude;
        return found is null
            ? null
            : found with { Lattice = new(InImage(found.Lattice.A), InImage(found.Lattice.B)), Window = window };
    }

    private static (int First, int Last) BestRun(double[] gains)
    {
        (int First, int Last, double Sum) best = (0, 0, double.NegativeInfinity), run = (0, 0, 0);
        for (int i = 0; i < gains.Length; i++)
        {
            run = run.Sum > 0 ? (run.First, i, run.Sum + gains[i]) : (i, i, gains[i]);
            best = run.Sum > best.Sum ? run : best;
        }

        return (best.First, best.Last);
    }
}
