using System.Management.Automation;
using System.Reflection;
#if NET
using System.Runtime.Loader;
#endif

namespace NegSymmetry.PowerShell;

/// <summary>Lets the module find its codecs without touching those of other modules. PowerShell calls it on import.</summary>
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly string Folder = Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!;
    private static int s_installed;

    /// <summary>The handler stays after Remove-Module: .NET cannot unload the assembly, and other runspaces may be using it.</summary>
    public void OnImport()
    {
        if (Interlocked.Exchange(ref s_installed, 1) == 0)
        {
#if NET
            var codecs = new CodecContext();
            AssemblyLoadContext.GetLoadContext(typeof(ModuleLoader).Assembly)!.Resolving +=
                (_, name) => name.Name == "NegSymmetry.Imaging" ? codecs.LoadFromAssemblyName(name) : null;
#else
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) => Redirect(Folder, new AssemblyName(request.Name), request.RequestingAssembly);
#endif
        }
    }

#if NET
    /// <summary>Holds NegSymmetry.Imaging and what it uses, from a folder where PowerShell does not look.</summary>
    private sealed class CodecContext() : AssemblyLoadContext("NegSymmetry codecs")
    {
        protected override Assembly? Load(AssemblyName name)
        {
            string path = Path.Combine(Folder, "codecs", name.Name + ".dll");
            return name.Name == "NegSymmetry.Core" ? typeof(Symmetry).Assembly : File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
#else
    /// <summary>
    /// A module cannot carry binding redirects, so this stands in for them: a request that .NET Framework could not meet
    /// gets the shipped file of that name, if that is at least as new and the request is not another module's.
    /// </summary>
    internal static Assembly? Redirect(string folder, AssemblyName wanted, Assembly? requester)
    {
        string path = Path.Combine(folder, wanted.Name + ".dll");
        bool foreign = requester is { IsDynamic: false, Location.Length: > 0 }
            && !string.Equals(Path.GetDirectoryName(requester.Location), folder, StringComparison.OrdinalIgnoreCase);
        return !foreign && File.Exists(path) && AssemblyName.GetAssemblyName(path).Version >= wanted.Version ? Assembly.LoadFrom(path) : null;
    }
#endif
}
