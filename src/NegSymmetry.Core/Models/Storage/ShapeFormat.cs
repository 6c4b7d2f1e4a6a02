using System.Numerics;
using NegSymmetry.Pixels;

namespace NegSymmetry.Models;

/// <summary>What version 4 adds to the end of a .symmodel. An empty list stands for none.</summary>
internal static class ShapeFormat
{
    public static void Write(ModelWriter writer, Presence? presence)
    {
        writer.Integers(presence is null ? 0 : 1);
        foreach (PixelPlane plane in presence?.Means.Concat(presence.Gains) ?? [])
        {
            writer.Levels(plane.Values);
        }
    }

    public static Presence? ReadPresence(ModelReader reader, Cells cells)
    {
        PixelPlane[] Planes() => [.. Enumerable.Range(0, Presence.Count).Select(_ => reader.Fill(cells.Blank()))];
        return reader.Integer(0, 1) == 0 ? null : new Presence(Planes(), Planes());
    }

    public static void Write(ModelWriter writer, OutlineBank? bank) => writer.List(bank?.Good ?? [], outline =>
    {
        writer.List(outline.Points, point => writer.Numbers(point.Real, point.Imaginary));
        writer.List(outline.Holes, hole => writer.Numbers(hole.Centre.Real, hole.Centre.Imaginary, hole.Radius));
    });

    public static OutlineBank? ReadOutlines(ModelReader reader)
    {
        double Length() => reader.Number(-2 * Outline.MostReach, 2 * Outline.MostReach);
        List<Outline> good = reader.List(0, OutlineBank.Most, _ => new Outline(
            [.. reader.List(1, Outline.MostPoints, _ => new Complex(Length(), Length()))],
            [.. reader.List(0, Outline.MostHoles, _ => new Hole(new Complex(Length(), Length()), Length()))]));
        return good.Count == 0 ? null : new OutlineBank(good);
    }

    public static void Write(ModelWriter writer, CompressionAllowance allowance)
    {
        writer.Numbers(allowance.LearntStep);
        writer.Numbers([.. MapKind.All.Select(kind => allowance.OfMaps.TryGetValue(kind, out double factor) ? factor : 1)]);
        writer.Numbers(allowance.OfDimensions);
    }

    public static CompressionAllowance ReadAllowance(ModelReader reader)
    {
        double Factor() => reader.Number(1, 1e20);
        return new(reader.Number(0, ushort.MaxValue), MapKind.All.ToDictionary(kind => kind, _ => Factor()), Factor());
    }

    public static void Write(ModelWriter writer, Contents? contents)
    {
        writer.Integers(contents is { AreOnHolder: true } ? 1 : 0);
        writer.Numbers(contents?.LeastArea ?? 0);
        writer.List(contents?.Kinds ?? [], kind =>
        {
            writer.Integers(kind.Count);
            writer.Numbers([.. kind.Usual, .. kind.Leeway]);
        });
    }

    public static Contents? ReadContents(ModelReader reader)
    {
        double[] Traits(double least) => [.. Enumerable.Range(0, Contents.Traits).Select(_ => reader.Number(least, 1e12))];
        var contents = new Contents(
            reader.Integer(0, 1) == 1,
            reader.Number(0, 1e12),
            reader.List(0, Contents.MostKinds, _ => new LooseKind(reader.Integer(1, 1000), Traits(-1e12), Traits(1e-6))));
        return contents.Kinds.Count == 0 ? null : contents;
    }
}
