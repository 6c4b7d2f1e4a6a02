using System.Diagnostics;
using NegSymmetry.Imaging;
using static System.FormattableString;

namespace NegSymmetry.Samples;

/// <summary>The engine's answers as CSV, with no PowerShell in between, so that the .NET Framework build can be run under mono.</summary>
internal static class Answers
{
    public static void Print(IEnumerable<string> paths)
    {
        Console.WriteLine("Name,Group,ExactGroup,TiltAngle,CenterX,CenterY,PaperGroup,Reason,Error,DecodeMs,FindMs,PaperMs");
        foreach (string path in paths)
        {
            try
            {
                var clock = Stopwatch.StartNew();
                using Picture picture = ImageReader.Read(path);
                double decoded = clock.Elapsed.TotalMilliseconds;
                SymmetryFinding found = Symmetry.Find(picture);
                double refined = clock.Elapsed.TotalMilliseconds;
                SymmetryFinding paper = Symmetry.Find(picture, new SymmetryOptions { Method = SymmetryMethod.Paper });
                double published = clock.Elapsed.TotalMilliseconds;
                InspectionReason reason = Symmetry.Inspect(picture, new InspectionOptions { Order = 5 }).Reason;
                Console.WriteLine(Invariant(
                    $"{Path.GetFileName(path)},{found.Group},{found.ExactGroup},{found.TiltAngle},{found.Center.X},{found.Center.Y},{paper.Group},{reason},,{decoded},{refined - decoded},{published - refined}"));
            }
            catch (PictureException error)
            {
                Console.WriteLine($"{Path.GetFileName(path)},,,,,,,,{error.Fault},,,");
            }
        }
    }

    public static void PrintVerdicts(string model, IEnumerable<string> paths)
    {
        var options = new InspectionOptions { Model = ModelFile.Read(model) };
        Console.WriteLine("Name,Reason,Deviation");
        foreach (string path in paths)
        {
            using Picture picture = ImageReader.Read(path);
            InspectionFinding verdict = Symmetry.Inspect(picture, options);
            Console.WriteLine(Invariant($"{Path.GetFileName(path)},{verdict.Reason},{verdict.Deviation}"));
        }
    }
}
