using System.Security.Cryptography;

namespace NegSymmetry.Tests;

public class ModelFileTests
{
    private const int VersionAt = 8, ContentAt = 12;

    private static readonly byte[] Stored = File.ReadAllBytes(InRepository("tests/Stored/model-1/keyed-gear.symmodel"));

    [Fact]
    public void A_model_of_version_1_still_judges()
    {
        var options = new InspectionOptions { Model = SymmetryModel.FromBytes(Stored) };
        Assert.Equal(("D18", 20), (options.Model.Group, options.Model.PictureCount));
        Assert.Equal(0.36, Symmetry.Inspect(Line.Take(Line.KeyedGear, 21).ToPicture(), options).Deviation, 0.1);
        Assert.Equal(InspectionReason.Defect, Symmetry.Inspect(Line.Take(Shapes.Gear(18), 23).ToPicture(), options).Reason);
    }

    [Fact]
    public void A_model_of_version_2_still_judges()
    {
        var options = new InspectionOptions { Model = ModelFile.Read(InRepository("tests/Stored/model-2/screw.symmodel")) };
        Assert.Equal(8, options.Model.PictureCount);
        Assert.True(Symmetry.Inspect(Line.Take(Shapes.Screw, 21).ToPicture(), options).Passed);
        Assert.Equal(InspectionReason.Defect, Symmetry.Inspect(Line.Take(Shapes.Screw.WithStain(0.3, Math.PI, 0.06), 22).ToPicture(), options).Reason);
    }

    [Fact]
    public void A_model_of_version_3_still_judges_and_knows_its_station()
    {
        var options = new InspectionOptions { Model = ModelFile.Read(InRepository("tests/Stored/model-3/keyed-gear.symmodel")) };
        Shot shot = Line.Take(Line.KeyedGear, 21);
        Picture dim = Picture.FromGrey([.. shot.Pixels().Select(level => level / 2)], shot.Width, shot.Height);
        Assert.Equal(0.35, Symmetry.Inspect(shot.ToPicture(), options).Deviation, 0.1);
        Assert.Equal(InspectionReason.StationChanged, Symmetry.Inspect(dim, options).Reason);
        Assert.Equal(InspectionReason.WrongShade, Symmetry.Inspect(dim, options with { Model = SymmetryModel.FromBytes(Stored) }).Reason);
    }

    [Fact]
    public void A_file_cannot_ask_for_a_part_far_larger_than_the_picture()
    {
        byte[] content = Stored[..^SHA256.HashSizeInBytes];
        BitConverter.TryWriteBytes(content.AsSpan(ContentAt), 100_000.0);
        Assert.Equal(ModelFault.DamagedModel, FaultOfModel([.. content, .. SHA256.HashData(content)]));

        Picture tiny = new Shot(Shapes.Washer) { Width = 40, Height = 40, Radius = 15 }.ToPicture();
        Assert.Equal(InspectionReason.NoPart, Symmetry.Inspect(tiny, new InspectionOptions { Model = SymmetryModel.FromBytes(Stored) }).Reason);
    }

    [Fact]
    public void A_cut_or_a_changed_byte_is_damage() =>
        Gen.Int[0, Stored.Length - 1].Holds(20, at =>
        {
            byte[] changed = [.. Stored];
            changed[at] ^= 1;
            Assert.Equal((ModelFault.DamagedModel, ModelFault.DamagedModel), (FaultOfModel(changed), FaultOfModel(Stored[..at])));
        });

    [Fact]
    public void A_newer_and_an_oversized_model_are_told_apart()
    {
        Assert.Equal(ModelFault.NewerModel, FaultOfModel(Resealed(VersionAt, 99)));
        Assert.Equal(ModelFault.ModelTooLarge, FaultOfModel(new byte[17 << 20]));
    }

    /// <summary>Sizes and counts are near the two ends of the file, and the planes between them.</summary>
    [Fact]
    public void Damage_under_a_right_checksum_gives_a_model_that_works_or_a_clear_error()
    {
        Picture picture = Line.Take(Line.KeyedGear, 21).ToPicture();
        int end = Stored.Length - SHA256.HashSizeInBytes - 1;
        Gen.Select(Gen.OneOf(Gen.Int[ContentAt, 400], Gen.Int[end - 400, end], Gen.Int[ContentAt, end]), Gen.Byte).Holds(150, test =>
        {
            Exception? error = Record.Exception(() =>
                Symmetry.Inspect(picture, new InspectionOptions { Model = SymmetryModel.FromBytes(Resealed(test.Item1, test.Item2)) }));
            Assert.True(error is null or ModelException { Fault: ModelFault.DamagedModel }, error?.ToString());
        });
    }

    private static byte[] Resealed(int at, byte value)
    {
        byte[] content = Stored[..^SHA256.HashSizeInBytes];
        content[at] = value;
        return [.. content, .. SHA256.HashData(content)];
    }

    private static ModelFault FaultOfModel(byte[] file) => Assert.Throws<ModelException>(() => SymmetryModel.FromBytes(file)).Fault;
}
