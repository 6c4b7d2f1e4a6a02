using System.Reflection;
using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

/// <summary>What has been released keeps working: PublicSurface.txt may gain lines, and must never lose one.</summary>
public class SurfaceTests
{
    [Fact]
    public void The_public_surface_is_the_recorded_one()
    {
        const BindingFlags own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;
        string[] generated = ["Equals", "GetHashCode", "ToString", "Deconstruct", "<Clone>$", "value__"];
        string[] actual =
        [
            .. (from assembly in new[] { typeof(Symmetry).Assembly, typeof(ImageReader).Assembly, typeof(ImageSymmetry).Assembly }
                from type in assembly.GetExportedTypes()
                from member in type.GetMembers(own)
                where member.DeclaringType!.Assembly == assembly && member is not MethodInfo { IsSpecialName: true } && !generated.Contains(member.Name)
                select member is FieldInfo { IsLiteral: true } field ? $"{type}: {field.Name} = {field.GetRawConstantValue()}" : $"{type}: {member}").Order(StringComparer.Ordinal),
        ];
        string path = Path.Combine(AppContext.BaseDirectory, "PublicSurface.actual.txt");
        File.WriteAllLines(path, actual);
        Assert.True(File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Hosting/PublicSurface.txt")).SequenceEqual(actual), $"The public surface is now as in {path}.");
    }
}
