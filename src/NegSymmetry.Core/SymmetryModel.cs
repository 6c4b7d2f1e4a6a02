using NegSymmetry.Models;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using static System.FormattableString;

namespace NegSymmetry;

/// <summary>
/// What good parts of one kind look like, for <see cref="InspectionOptions.Model"/>. It never changes, and may be used from many
/// threads at once. Its places are boxes in the first image that it was learnt from.
/// </summary>
public sealed class SymmetryModel
{
    private static readonly string[] BlindSpotNames = ["spots", "scratches", "lost pieces", "added holes", "missing parts"];

    private readonly StoredModel _stored;

    internal SymmetryModel(StoredModel stored, string? fullName = null) => (_stored, FullName) = (stored, fullName);

    /// <summary>The name of the file that it was read from or saved to; otherwise its id.</summary>
    public string Name => FullName?.Substring(FullName.LastIndexOfAny(['/', '\\']) + 1) ?? Id;

    /// <summary>The path of its file, if it has one.</summary>
    public string? FullName { get; }

    /// <summary>Names this model and no other. It is a checksum of all that decides a verdict.</summary>
    public string Id => _stored.Id;

    /// <summary>Whether it has mirrors, only rotations, circular symmetry or none.</summary>
    public SymmetryType Type => Part.Design.Group.Type;

    /// <summary>The number of rotations in a full turn; 0 for a circle.</summary>
    public int Order => Part.Design.Group.Order;

    /// <summary>The group's name, such as D5, C3 or O2.</summary>
    public string Group => Part.Design.Group.Name;

    /// <summary>The group of each ring with its radii in pixels, from the inside out, such as "O2 0-60; D7 60-96".</summary>
    public string Rings => string.Join("; ", Part.Design.Rings.Select(
        ring => Invariant($"{ring.Group.Name} {ring.Inner * Radius:F0}-{ring.Outer * Radius:F0}")));

    /// <summary>In pixels.</summary>
    public double Radius => Part.Thresholds.Radius;

    /// <summary>How many pixels of the images make one of the model's, each way. Flaws smaller than that hardly show.</summary>
    public double Reduction => Math.Max(1, Radius / Part.Design.Template.Radius);

    /// <summary>The fraction by which a part may be larger or smaller.</summary>
    public double SizeTolerance => Part.Thresholds.SizeLimit;

    /// <summary>The dimensions that it holds to learnt limits, such as "BoreDiameter;Runout".</summary>
    public string Dimensions => string.Join(";", Part.Tolerances.Select(tolerance => tolerance.Dimension));

    /// <summary>Degrees between the camera's line of sight and the part's axis.</summary>
    public double Slant => Part.Design.Pose.View.Slant;

    /// <summary>The size of the images, such as "640 x 480".</summary>
    public string PictureSize => Part.Frame.ToString();

    /// <summary>The places that differ from their twins by design, such as a keyway.</summary>
    public string Asymmetries => string.Join(";", Part.Landmarks.Asymmetries);

    /// <summary>
    /// The places that differ much from one good part to the next, such as a serial number. Only gross defects show there.
    /// </summary>
    public string VariablePlaces => string.Join(";", Part.Landmarks.Variables);

    /// <summary>The fraction of the part's disc that those cover.</summary>
    public double VariableShare =>
        FractionOf(cell => Part.Reference.Judged[cell] > 0 && Part.Reference.Gaussians.VarianceFactors[cell] > Landmarks.Notable);

    /// <summary>The fraction of the part's disc that is not judged.</summary>
    public double MaskedShare => FractionOf(cell => Part.Reference.Judged[cell] == 0);

    /// <summary>Whether it found objects that stay with the frame while the parts rotate, such as jaws or glare.</summary>
    public bool HasFixtures => Part.Fixtures is not null;

    /// <summary>The kinds of damage that it failed to catch on its own images, such as "scratches;lost pieces".</summary>
    public string BlindSpots => string.Join(";", BlindSpotNames.Where((_, bit) => ((int)Part.BlindSpots >> bit & 1) == 1));

    /// <summary>How many loose objects every image must hold, as a kit does. It is 0 for a model of one part.</summary>
    public int LooseThings => Part.Contents?.Count ?? 0;

    /// <summary>How many good images it rests on.</summary>
    public int PictureCount => Part.Images;

    /// <summary>
    /// The largest rate of false rejects that its images cannot rule out, at 95% confidence. It counts those that were left out,
    /// and those that fail under a fit that has not seen them. A model from before version 4 counts none.
    /// </summary>
    public double FalseRejectBound => Origin?.FalseRejectBound(MaxDeviation) ?? Binomial.UpperBound(0, PictureCount);

    /// <summary>The largest deviation that passes, where the caller gives none.</summary>
    public double MaxDeviation => _stored.Limit;

    /// <summary>When it was learnt; null for a model from before version 4.</summary>
    public DateTimeOffset? Created => Origin?.Created;

    /// <summary>The version of NegSymmetry that learnt it, likewise.</summary>
    public string? Release => Origin?.Release;

    /// <summary>The files that it rests on, from their common folder on. New-SymmetryModel records them.</summary>
    public IReadOnlyList<string> Files => Origin?.Files.Select(file => file.Name).ToArray() ?? [];

    /// <summary>A copy of the bytes of its file. Through this a model survives remoting.</summary>
    public byte[] Content => (byte[])_stored.Bytes.Clone();

    internal PartModel Part => _stored.Part;

    internal Origin? Origin => _stored.Origin;

    internal bool CanBeFiner => Part.Design.Cells.RelativeSize * Part.Design.Template.Radius < 0.9 * Patch.MaxRadius;

    /// <summary>Reads the bytes of a .symmodel. NegSymmetry.Imaging has ModelFile, which reads and writes files.</summary>
    /// <exception cref="ModelException">They are damaged, too many, or of a later version.</exception>
    public static SymmetryModel FromBytes(ReadOnlySpan<byte> content)
    {
        ModelEnvelope.RequireSize(content.Length);
        return new SymmetryModel(new StoredModel(content.ToArray()));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The same model as the content of a file.</summary>
    internal SymmetryModel At(string? fullName) => new(_stored, fullName);

    /// <inheritdoc cref="StoredModel.With"/>
    internal SymmetryModel With(double limit, Origin origin) => new(_stored.With(limit, origin));

    private double FractionOf(Func<int, bool> holds)
    {
        using var scratch = Scratch.Open();
        PixelPlane cells = Part.Reference.Cells.NewPlane();
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells.Data[cell] = holds(cell) ? 1 : 0;
        }

        return Part.Reference.Cells.MeanOf(cells);
    }
}
