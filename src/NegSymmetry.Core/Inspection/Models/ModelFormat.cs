using System.Numerics;
using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Inspection;

/// <summary>
/// The content of a .symmodel, version 1, which holds only numbers. Each writing method has its reading twin beside it,
/// and docs/architecture.md gives the layout. The features, the cells and the maps of misfit are part of the format too:
/// a model's numbers mean nothing to code that computes them otherwise.
/// </summary>
internal static class ModelFormat
{
    private const int MostOrder = Group.MostOrder, MostRings = 256, LongestSide = 100_000;

    public static byte[] Write(PartModel model)
    {
        var writer = new ModelWriter();
        Write(writer, model.Design);
        Write(writer, model.Frame);
        Write(writer, model.Station);
        Write(writer, model.Surface);
        writer.Levels(model.Judged.AsSpan(0, model.Surface.Cells.Count));
        writer.List(model.Landmarks.Asymmetries, box => Write(writer, box));
        writer.List(model.Landmarks.Variables, box => Write(writer, box));
        Write(writer, model.Tolerances);
        writer.Numbers(model.Likeness);
        writer.Integers(model.Pictures);
        return ModelEnvelope.Seal(writer.ToArray());
    }

    /// <exception cref="ModelException">The bytes are not a whole model of a version that this release reads.</exception>
    public static PartModel Read(byte[] file)
    {
        using var lasting = Scratch.Suspend();
        var reader = new ModelReader(ModelEnvelope.Open(file));
        Design design = ReadDesign(reader);
        Frame frame = ReadFrame(reader);
        Station? station = ReadStation(reader, design.Part.Planes.Length);
        Surface surface = ReadSurface(reader, design.Rays);
        float[] judged = reader.Levels(surface.Cells.Count, 0, 1);
        var landmarks = new Landmarks(reader.List(0, Landmarks.Most, ReadBox), reader.List(0, Landmarks.Most, ReadBox));
        Tolerances tolerances = ReadTolerances(reader);
        double likeness = reader.Number(0, 1.001);
        int pictures = reader.Integer(1, int.MaxValue);
        reader.RequireEnd();
        return new PartModel(design, frame, station, surface, judged, landmarks, tolerances, likeness, pictures);
    }

    private static void Write(ModelWriter writer, Design design)
    {
        (View view, ChannelMix mix) = (design.Pose.View, design.Mix);
        writer.Numbers(design.Pose.Radius, view.Stretch.Real, view.Stretch.Imaginary);
        writer.Numbers(view.Perspective.Real, view.Perspective.Imaginary, view.Lean.Real, view.Lean.Imaginary);
        writer.Numbers(mix.Red, mix.Green, mix.Blue, mix.Backdrop);
        Write(writer, design.Group);
        writer.List(design.Rings, ring =>
        {
            writer.Numbers(ring.Inner, ring.Outer);
            Write(writer, ring.Group);
        });
        writer.Integers(design.Part.Radius, design.Part.Planes.Length);
        Array.ForEach(design.Part.Planes, plane => writer.Levels(plane.Values));
    }

    private static Design ReadDesign(ModelReader reader)
    {
        Complex Pair(double most) => new(reader.Number(-most, most), reader.Number(-most, most));
        float Weight() => (float)reader.Number(-2, 2);

        double radius = reader.Number(1, LongestSide);
        var pose = new Pose(default, radius) { View = new View(Pair(0.6), Pair(0.5 / radius), Pair(0.6)) };
        var mix = new ChannelMix(Weight(), Weight(), Weight(), Weight());
        Group group = ReadGroup(reader);
        List<DesignRing> rings = reader.List(0, MostRings, _ =>
        {
            double inner = reader.Number(0, 1.5);
            return new DesignRing(inner, reader.Number(inner + 1e-6, 1.5), ReadGroup(reader));
        });

        int size = reader.Integer(DesignFit.LeastRadius, DesignFit.MostRadius);
        var planes = new PixelPlane[reader.Integer(1, 3)];
        for (int number = 0; number < planes.Length; number++)
        {
            planes[number] = reader.Fill(Patch.BlankPlane(size, number));
        }

        return new Design(new Patch(planes, size), pose, mix, group, rings);
    }

    private static void Write(ModelWriter writer, Group group)
    {
        writer.Integers(group.Order, group.Axis is null ? 0 : 1);
        writer.Numbers(Scalar.Wrap(group.Axis ?? 0, Math.PI));
    }

    private static Group ReadGroup(ModelReader reader)
    {
        int order = reader.Integer(0, MostOrder);
        bool mirrored = reader.Integer(0, Math.Min(order, 1)) == 1;
        double axis = reader.Number(0, Math.PI);
        return new Group(order, mirrored ? axis : null);
    }

    private static void Write(ModelWriter writer, Frame frame)
    {
        writer.Integers(frame.LeastWidth, frame.MostWidth, frame.LeastHeight, frame.MostHeight);
        writer.Numbers(frame.Overhang);
    }

    private static Frame ReadFrame(ModelReader reader)
    {
        int Side() => reader.Integer(1, int.MaxValue);
        return new Frame(Side(), Side(), Side(), Side(), reader.Number(0, LongestSide));
    }

    private static void Write(ModelWriter writer, Station? station)
    {
        writer.Integers(station is null ? 0 : 1);
        foreach (PixelPlane plane in station?.Behind.Concat(station.On) ?? [])
        {
            writer.Integers(plane.Width, plane.Height);
            writer.Numbers(plane.Placement.X, plane.Placement.Y, plane.Placement.Scale);
            writer.Levels(plane.Values);
        }
    }

    private static Station? ReadStation(ModelReader reader, int planes)
    {
        int Side() => reader.Integer(2, StationFit.LongestSide + 1);
        double Place() => reader.Number(-LongestSide, 2 * LongestSide);
        PixelPlane Map() =>
            reader.Fill(new PixelPlane(Side(), Side(), new Placement(Place(), Place(), reader.Number(0.01, LongestSide))));
        PixelPlane[] Layer() => [.. Enumerable.Range(0, planes).Select(_ => Map())];
        return reader.Integer(0, 1) == 0 ? null : new Station(Layer(), Layer());
    }

    private static void Write(ModelWriter writer, Surface surface)
    {
        int cells = surface.Cells.Count;
        writer.Integers(surface.Cells.Orders);
        for (int feature = 0; feature < Features.Count; feature++)
        {
            writer.Levels([.. Enumerable.Range(0, cells).Select(cell => surface.Means[(cell * Covariance.Stride) + feature])]);
        }

        foreach (float[] whitener in surface.Whiteners)
        {
            for (int row = 0; row < Features.Count; row++)
            {
                writer.Floats(whitener.AsSpan((row * Covariance.Stride) + row, Features.Count - row));
            }
        }

        writer.Floats(surface.Slack.AsSpan(0, cells));
        writer.Floats(surface.ViewSlack.AsSpan(0, cells));
    }

    private static Surface ReadSurface(ModelReader reader, int rays)
    {
        var cells = new Cells(rays, [.. Enumerable.Range(0, Features.Rings).Select(_ => reader.Integer(0, MostOrder))]);
        float[] means = Scratch.Lasting(cells.Count * Covariance.Stride);
        for (int feature = 0; feature < Features.Count; feature++)
        {
            float[] values = reader.Levels(cells.Count, -1e4, 1e4);
            for (int cell = 0; cell < cells.Count; cell++)
            {
                means[(cell * Covariance.Stride) + feature] = values[cell];
            }
        }

        float[][] whiteners = new float[cells.Kinds][];
        for (int kind = 0; kind < cells.Kinds; kind++)
        {
            whiteners[kind] = new float[Features.Count * Covariance.Stride];
            for (int row = 0; row < Features.Count; row++)
            {
                reader.Floats(whiteners[kind].AsSpan((row * Covariance.Stride) + row, Features.Count - row), -1e6, 1e6);
            }
        }

        float[] slack = new float[cells.Count], viewSlack = new float[cells.Count];
        reader.Floats(slack, 1, 1e15);
        reader.Floats(viewSlack, 1, 1e15);
        return new Surface(cells, means, whiteners, slack, viewSlack);
    }

    private static void Write(ModelWriter writer, Defect box) => writer.Integers(box.X, box.Y, box.Width, box.Height);

    private static Defect ReadBox(ModelReader reader)
    {
        int Pixels() => reader.Integer(0, int.MaxValue);
        return new Defect(Pixels(), Pixels(), Pixels(), Pixels(), 0);
    }

    private static void Write(ModelWriter writer, Tolerances tolerances) => writer.Numbers(
        [.. tolerances.Limits, tolerances.Radius, tolerances.SizeLimit, tolerances.Exposure, tolerances.ExposureLimit]);

    private static Tolerances ReadTolerances(ModelReader reader)
    {
        double Limit() => reader.Number(1e-3, 1e20);
        return new Tolerances([.. Misfit.Names.Select(_ => Limit())], Limit(), Limit(), reader.Number(1e-21, 1e40), Limit());
    }
}
