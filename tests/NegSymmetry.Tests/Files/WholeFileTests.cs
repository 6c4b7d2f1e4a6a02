namespace NegSymmetry.Tests;

/// <summary>A replacement that fails halfway leaves the earlier file.</summary>
public sealed class WholeFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    private string Log => Path.Combine(_folder, "inspections.csv");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    /// <summary>With a backup, ReplaceFile's error 1176 leaves both names, and 1177 leaves the old file as the backup.</summary>
    [Theory]
    [InlineData(1176)]
    [InlineData(1177)]
    public void An_error_of_ReplaceFile_leaves_the_old_file_and_no_other(int code)
    {
        File.WriteAllText(Log, "old");
        void Fail(string source, string target, string backup)
        {
            if (code == 1177)
            {
                File.Move(target, backup);
            }

            throw new IOException("Unable to move the replacement file.", code);
        }

        using (var file = new WholeFile(Log) { Replace = Fail })
        {
            Assert.Equal(code, Assert.Throws<IOException>(() => file.Commit(replace: true)).HResult);
        }

        Assert.Equal(["old"], Directory.GetFiles(_folder).Select(File.ReadAllText));
    }

    [Fact]
    public void A_replacement_that_fails_once_is_tried_again()
    {
        File.WriteAllText(Log, "old");
        int attempts = 0;
        void FailOnce(string source, string target, string backup) =>
            File.Replace(attempts++ == 0 ? throw new IOException("Unable to remove the file to be replaced.", 1175) : source, target, backup);

        using (var file = new WholeFile(Log) { Replace = FailOnce })
        {
            file.Stream.Write("new"u8);
            Assert.True(file.Commit(replace: true));
        }

        Assert.Equal(["new"], Directory.GetFiles(_folder).Select(File.ReadAllText));
    }

    [Fact]
    public void A_replacement_leaves_no_backup()
    {
        File.WriteAllText(Log, "old");
        WholeFile.Write(Log, "new"u8.ToArray(), replace: true);
        Assert.Equal(["new"], Directory.GetFiles(_folder).Select(File.ReadAllText));
    }
}
