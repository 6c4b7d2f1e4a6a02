using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>Mono hides version mismatches that Windows PowerShell fails on, so the .NET Framework build is checked by its metadata.</summary>
public class DesktopTests
{
    private static readonly string Folder = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../NegSymmetry.PowerShell/release_net472"));

    private static readonly string[] InTheBox = ["mscorlib", "netstandard", "System", "System.Core", "System.Numerics", "System.Xml", "System.Xml.Linq", "System.Drawing", "System.Management.Automation"];

    [Fact]
    public void Every_reference_is_in_the_box_or_resolves_to_a_shipped_file()
    {
        AssemblyName[] references = [.. Directory.GetFiles(Folder, "*.dll").SelectMany(ReferencesOf).Where(name => !InTheBox.Contains(name.Name))];
        Assert.Contains(references, name => name.Name == "System.Runtime.CompilerServices.Unsafe");
        Assert.All(references, name => Assert.NotNull(DesktopRedirect.Find(Folder, name, null)));
    }

    [Fact]
    public void All_who_pass_spans_ask_for_the_one_System_Memory_that_ships()
    {
        IEnumerable<AssemblyName> references = Directory.GetFiles(Folder, "*.dll").SelectMany(ReferencesOf).Where(name => name.Name == "System.Memory");
        Version? shipped = AssemblyName.GetAssemblyName(Path.Combine(Folder, "System.Memory.dll")).Version;
        Assert.Equal([shipped], references.Select(name => name.Version).Distinct());
    }

    [Fact]
    public void Other_requests_are_left_alone()
    {
        Assert.Null(DesktopRedirect.Find(Folder, new AssemblyName("System.Memory, Version=99.0.0.0"), null));
        Assert.Null(DesktopRedirect.Find(Folder, new AssemblyName("Newtonsoft.Json, Version=1.0.0.0"), null));
        Assert.Null(DesktopRedirect.Find(Folder, new AssemblyName("System.Memory, Version=4.0.0.0"), typeof(Assert).Assembly));
    }

    private static AssemblyName[] ReferencesOf(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        MetadataReader metadata = file.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName())];
    }
}
