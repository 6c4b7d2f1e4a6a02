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

    /// <summary>
    /// The handler stays after Remove-Module: .NET cannot unload the assembly, and other runspaces may be using it.
    /// </summary>
    public void OnImport()
    {
        if (Interlocked.Exchange(ref s_installed, 1) == 0)
        {
#if NET
            var codecs = new CodecContext();
            AssemblyLoadContext.GetLoadContext(typeof(ModuleLoader).Assembly)!.Resolving +=
                (_, name) => name.Name == "NegSymmetry.Imaging" ? codecs.LoadFromAssemblyName(name) : null;
#else
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
                DesktopRedirect.Find(Folder, new AssemblyName(request.Name), request.RequestingAssembly) is string path
                    ? Assembly.LoadFrom(path)
                    : null;
#endif
            WarmUp.Start();
        }
    }

#if NET
    /// <summary>Holds NegSymmetry.Imaging and what it uses, from a folder where PowerShell does not look.</summary>
    private sealed class CodecContext() : AssemblyLoadContext("NegSymmetry codecs")
    {
        protected override Assembly? Load(AssemblyName name)
        {
            string path = Path.Combine(Folder, "codecs", name.Name + ".dll");
            return name.Name == "NegSymmetry.Core" ? typeof(Symmetry).Assembly
                : File.Exists(path) ? LoadFromAssemblyPath(path)
                : null;
        }
    }
#endif
}
