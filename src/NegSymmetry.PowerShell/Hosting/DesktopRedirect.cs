using System.Reflection;

namespace NegSymmetry.PowerShell;

/// <summary>Stands in for the binding redirects that a module cannot carry in Windows PowerShell.</summary>
internal static class DesktopRedirect
{
    /// <summary>
    /// The shipped file for a request that .NET Framework could not meet, if it is at least as new and the request is not
    /// known to be another module's. System.Memory, for one, asks for an older Unsafe than the one that ships.
    /// </summary>
    public static string? Find(string folder, AssemblyName wanted, Assembly? requester)
    {
        string path = Path.Combine(folder, wanted.Name + ".dll");

        // An assembly from the global cache may be one of ours that the machine happens to have.
        bool foreign = requester is { IsDynamic: false, Location.Length: > 0 }
            && !File.Exists(Path.Combine(folder, requester.GetName().Name + ".dll"));
        return !foreign && File.Exists(path) && AssemblyName.GetAssemblyName(path).Version >= wanted.Version ? path : null;
    }
}
