using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Polar;

namespace NegSymmetry.Search;

/// <summary>One candidate disc at its working resolution, with the means to move its centre onto a symmetry.</summary>
internal sealed class Workpiece
{
    private const double Slack = 1.08, Settled = 0.03, FurthestMove = 0.25;
    private const int MostSteps = 8, CoarseResolution = 96;

    private readonly GreyPicture _picture;
    private readonly Pose _start;
    private readonly bool _staysInFrame;

    /// <param name="picture">The picture.</param>
    /// <param name="disc">The disc to start from.</param>
    /// <param name="resolution">Working pixels across it, at most; a picture is never enlarged.</param>
    /// <param name="staysInFrame">Whether the disc shrinks, rather than leave the frame, when it moves.</param>
    public Workpiece(GreyPicture picture, Pose disc, int resolution, bool staysInFrame)
    {
        (_picture, _start, _staysInFrame) = (picture, disc, staysInFrame);
        picture.Cancellation.ThrowIfCancellationRequested();
        PixelPlane plane = picture.Around(disc.Centre, (Slack * disc.Radius) + 2, 2 * disc.Radius / resolution);
        Relief = Relief.Of(plane, Math.Max(2, Thresholds.Surroundings * disc.Radius / plane.Placement.Scale), picture.Quantum);
        Features = Relief.Structure;
    }

    public Relief Relief { get; }

    /// <summary>What is read and centred on: the relief, unless this is another view of it.</summary>
    public PixelPlane Features { get; private set; }

    /// <summary>Picture pixels per working pixel.</summary>
    public double Scale => Relief.Structure.Placement.Scale;

    public Reading Read(Pose disc) => Reading.Of(Features, disc);

    /// <summary>The same disc with other features.</summary>
    public Workpiece SeenAs(PixelPlane features)
    {
        var view = (Workpiece)MemberwiseClone();
        view.Features = features;
        return view;
    }

    /// <summary>The same disc as its edges, which agree where shiny spokes are lit differently or lie over light and dark.</summary>
    public Workpiece SeenAsEdges()
    {
        double radius = _start.Radius / Scale;
        PixelPlane edges = Gradient.Of(Relief.Of(Relief.Smooth, Math.Max(2, radius / 28), _picture.Quantum).Structure).Size;
        return SeenAs(Relief.Of(edges, Math.Max(2, radius / 12), 0).Structure);
    }

    /// <summary>Moves a disc to the centre of the rotations of an order, or of its circles for order 0.</summary>
    public Pose CentreOn(Pose disc, int order)
    {
        var pace = new Pace();
        for (int i = 0; i < MostSteps; i++)
        {
            using var scratch = Scratch.Open();
            _picture.Cancellation.ThrowIfCancellationRequested();
            Point step = CentreStep.ForRotation(RingSpectrum.Of(Features, disc), order);
            (double x, double y) = pace.Next(step.X / Scale, step.Y / Scale);
            disc = MovedTo(disc, new Point(disc.Centre.X + (x * Scale), disc.Centre.Y + (y * Scale)));
            if (Scalar.Length(x, y) < Settled)
            {
                break;
            }
        }

        return disc;
    }

    /// <summary>Moves a disc to the centre of the circles near it: on a coarse copy first, which sees them from further off.</summary>
    public Pose CentreOnCircles(Pose disc)
    {
        using var scratch = Scratch.Open();
        return CentreOn(Coarse().CentreOn(disc, 0), 0);
    }

    public double CoarseCircleScore(Pose disc)
    {
        using var scratch = Scratch.Open();
        return Coarse().Read(disc).CircleScore;
    }

    /// <summary>Moves a disc sideways onto a mirror line near the given one.</summary>
    public Pose CentreOnMirror(Pose disc, double axis)
    {
        var pace = new Pace();
        for (int i = 0; i < MostSteps; i++)
        {
            using var scratch = Scratch.Open();
            _picture.Cancellation.ThrowIfCancellationRequested();
            (double shift, double turn) = CentreStep.ForMirror(RingSpectrum.Of(Features, disc, axis));
            double lever = disc.Radius / Scale / 2;
            (shift, turn) = pace.Next(shift / Scale, turn * lever);
            disc = MovedTo(disc, disc.Centre.Towards(axis + (Math.PI / 2), shift * Scale));
            axis += turn / lever;
            if (Scalar.Length(shift, turn) < Settled)
            {
                break;
            }
        }

        return disc;
    }

    private Workpiece Coarse() => new(_picture, _start, CoarseResolution, _staysInFrame);

    private Pose MovedTo(Pose disc, Point centre)
    {
        double radius = _staysInFrame ? Math.Min(_start.Radius, _picture.RoomAround(centre)) : disc.Radius;
        return centre.DistanceTo(_start.Centre) > FurthestMove * _start.Radius || radius < 0.5 * disc.Radius ? disc : disc with { Centre = centre, Radius = radius };
    }

    /// <summary>Gauss-Newton steps fall short when the symmetry is faint. The ratio of two of them says by how much.</summary>
    private sealed class Pace
    {
        private const double LongestStep = 3;

        private double _gain = 1, _x, _y;

        public (double X, double Y) Next(double x, double y)
        {
            double previous = (_x * _x) + (_y * _y), ratio = previous > 0 ? ((x * _x) + (y * _y)) / previous : 0;
            _gain = Scalar.Clamp(_gain / Math.Max(0.25, 1 - ratio), 0.5, 6);
            (_x, _y) = (x, y);
            double gain = Math.Min(_gain, LongestStep / Math.Max(1e-9, Scalar.Length(x, y)));
            return (gain * x, gain * y);
        }
    }
}
