namespace NegSymmetry.Tests;

internal static class Support
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Holds<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (ulong i = 1; i <= (ulong)count; i++)
        {
            cases.Sample(property, seed: new PCG(1, i * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }

    public static SymmetryFinding Find(this Shot shot, SymmetryOptions? options = null) => Symmetry.Find(shot.ToPicture(), options);

    public static InspectionFinding Inspect(this Shot shot, int order, SymmetryType? type = null) =>
        Symmetry.Inspect(shot.ToPicture(), new InspectionOptions { Order = order, Type = type });

    /// <summary>Learns from a line's pictures, numbered from 1. Each is drawn once, since learning opens it many times.</summary>
    public static LearningResult LearnFrom(int count, Func<int, Picture> take) => Symmetry.Learn([.. Enumerable.Range(1, count).Select(take)]);

    /// <inheritdoc cref="LearnFrom(int, Func{int, Picture})"/>
    public static LearningResult LearnFrom(int count, Func<int, Shot> take) => LearnFrom(count, number => take(number).ToPicture());

    /// <summary>Axes of one order are the same if they differ by a multiple of 180 / order.</summary>
    public static void AssertAxis(double expected, double? actual, int order, double degrees)
    {
        Assert.NotNull(actual);
        Assert.InRange(Math.IEEERemainder(actual.Value - expected, 180.0 / order), -degrees, degrees);
    }

    public static void AssertNear(Point expected, Point actual, double pixels) => Assert.InRange(expected.DistanceTo(actual), 0, pixels);

    public static PictureFault FaultOf(Func<object> action) => Assert.Throws<PictureException>(action).Fault;

    public static Picture Read(byte[] file) => ImageReader.Read(new MemoryStream(file));

    public static string InRepository(string path) => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../..", path));
}
