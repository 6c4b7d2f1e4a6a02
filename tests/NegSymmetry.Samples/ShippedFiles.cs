using System.Reflection;
using System.Runtime.CompilerServices;
using NegSymmetry.PowerShell;

namespace NegSymmetry.Samples;

/// <summary>Lets a lone copy of this program load the module's own files, through the handler that Windows PowerShell uses.</summary>
internal static class ShippedFiles
{
    [ModuleInitializer]
    public static void Use()
    {
        if (Environment.GetEnvironmentVariable("NEGSYMMETRY_SHIPPED") is string folder)
        {
            AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
                DesktopRedirect.Find(folder, new AssemblyName(request.Name), null) is string path ? Assembly.LoadFrom(path) : null;
        }
    }
}
