using System.Numerics;

namespace NegSymmetry.Lattices;

/// <summary>An affine map of lattice coordinates that keeps the lattice.</summary>
/// <param name="Linear">Where it takes the two steps. All four entries are whole numbers.</param>
/// <param name="Translation">What it adds.</param>
internal readonly record struct Operation(Lattice Linear, Complex Translation = default)
{
    public static Operation Identity { get; } = new(new Lattice(1, Complex.ImaginaryOne));

    /// <summary>Whether it is a mirror or a glide.</summary>
    public bool Reflects => Lattice.Cross(Linear.A, Linear.B) < 0;

    /// <summary>The direction of a mirror or a glide: the sum of a step and its image.</summary>
    public Complex Axis => Linear.A == -1 ? Complex.ImaginaryOne + Linear.B : 1 + Linear.A;

    /// <summary>Reads the notation of the International Tables, such as "-x+½,y".</summary>
    public static Operation Parse(string text)
    {
        static int Sign(string part, string axis) => part.Contains("-" + axis) ? -1 : part.Contains(axis) ? 1 : 0;
        string[] parts = text.Split(',');
        Complex Column(string axis) => new(Sign(parts[0], axis), Sign(parts[1], axis));
        return new Operation(new Lattice(Column("x"), Column("y")), Column("½") / 2);
    }

    public Complex Apply(Complex place) => Linear.ToVector(place) + Translation;

    /// <summary>This after another, with the translation brought into the cell.</summary>
    public Operation After(Operation first)
    {
        Complex moved = Apply(first.Translation);
        Complex inCell = new(moved.Real - Math.Floor(moved.Real), moved.Imaginary - Math.Floor(moved.Imaginary));
        return new Operation(new Lattice(Linear.ToVector(first.Linear.A), Linear.ToVector(first.Linear.B)), inCell);
    }

    /// <summary>The same about another origin.</summary>
    public Operation About(Complex origin) => this with { Translation = Translation + origin - Linear.ToVector(origin) };

    /// <summary>How far it is from keeping lengths on a lattice: its larger singular value, less 1.</summary>
    public double StrainOn(Lattice steps)
    {
        Lattice linear = Linear;
        Complex Moved(Complex vector) => steps.ToVector(linear.ToVector(steps.ToPlace(vector)));
        (Complex x, Complex y) = (Moved(1), Complex.ImaginaryOne * Moved(Complex.ImaginaryOne));
        return (((x - y).Magnitude + (x + y).Magnitude) / 2) - 1;
    }
}

/// <summary>A wallpaper or frieze group in one setting: its operations, apart from whole steps, in some basis.</summary>
/// <param name="Name">Its short name in the International Tables.</param>
/// <param name="Meaning">The same in plain words.</param>
/// <param name="Operations">The identity comes first.</param>
internal sealed record PlaneGroup(string Name, string Meaning, IReadOnlyList<Operation> Operations)
{
    /// <summary>The 17 wallpaper groups, each in every setting that a reduced basis allows.</summary>
    public static IReadOnlyList<PlaneGroup> Wallpapers { get; } = InEverySetting(
    [
        Generated("p1", "No turn and no mirror"),
        Generated("p2", "Half turns, no mirror", "-x,-y"),
        Generated("pm", "Parallel mirrors", "-x,y"),
        Generated("pg", "Parallel glides, no mirror", "-x,y+½"),
        Generated("cm", "Parallel mirrors, staggered rows", "y,x"),
        Generated("pmm", "Mirrors both ways, straight rows", "-x,-y", "-x,y"),
        Generated("pmg", "Mirrors one way, and half turns", "-x,-y", "-x+½,y"),
        Generated("pgg", "Half turns and glides, no mirror", "-x,-y", "-x+½,y+½"),
        Generated("cmm", "Mirrors both ways, staggered rows", "-x,-y", "y,x"),
        Generated("p4", "Quarter turns, no mirror", "-y,x"),
        Generated("p4m", "Quarter turns, mirrors four ways", "-y,x", "-x,y"),
        Generated("p4g", "Quarter turns, mirrors two ways", "-y,x", "-x+½,y+½"),
        Generated("p3", "Third turns, no mirror", "-y,x-y"),
        Generated("p3m1", "Third turns, all on mirrors", "-y,x-y", "-y,-x"),
        Generated("p31m", "Third turns, some on mirrors", "-y,x-y", "y,x"),
        Generated("p6", "Sixth turns, no mirror", "x-y,x"),
        Generated("p6m", "Sixth turns, mirrors six ways", "x-y,x", "y,x"),
    ]);

    /// <summary>The 7 frieze groups. x runs along the band.</summary>
    public static IReadOnlyList<PlaneGroup> Friezes { get; } =
    [
        Generated("p1", "A band with no turn or mirror"),
        Generated("p11g", "A band of glides, like footprints", "x+½,-y"),
        Generated("p1m1", "A band with mirrors across it", "-x,y"),
        Generated("p11m", "A band with a mirror along it", "x,-y"),
        Generated("p2", "A band with half turns, no mirror", "-x,-y"),
        Generated("p2mg", "A band: mirrors across, half turns", "-x,-y", "-x+½,y"),
        Generated("p2mm", "A band: mirrors along and across", "-x,-y", "-x,y"),
    ];

    /// <summary>The closure of some generators.</summary>
    private static PlaneGroup Generated(string name, string meaning, params string[] generators)
    {
        List<Operation> found = [Operation.Identity];
        for (int i = 0; i < found.Count; i++)
        {
            Operation known = found[i];
            found.AddRange(generators.Select(text => Operation.Parse(text).After(known)).Where(each => !found.Contains(each)));
        }

        return new PlaneGroup(name, meaning, found);
    }

    /// <summary>
    /// Conjugates each group by the changes of basis whose steps are the old ones, their sum or their difference.
    /// </summary>
    private static List<PlaneGroup> InEverySetting(PlaneGroup[] standard)
    {
        Complex[] steps = [1, new(0, 1), new(1, 1), new(1, -1), new(0, -1), new(-1, -1), new(-1, 1)];
        List<PlaneGroup> settings = [];
        IEnumerable<Lattice> bases = steps.Take(4).SelectMany(a => steps.Select(b => new Lattice(a, b)));
        foreach (Lattice basis in bases.Where(each => each.Area == 1))
        {
            Operation change = new(basis), back = new(new Lattice(basis.ToPlace(1), basis.ToPlace(Complex.ImaginaryOne)));
            foreach (PlaneGroup group in standard)
            {
                List<Operation> operations = [.. group.Operations.Select(each => change.After(each.After(back)))];
                if (!settings.Exists(known => known.Name == group.Name && operations.TrueForAll(known.Operations.Contains)))
                {
                    settings.Add(group with { Operations = operations });
                }
            }
        }

        return settings;
    }
}
