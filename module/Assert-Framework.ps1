# Windows PowerShell ignores the manifest's DotNetFrameworkVersion, so the manifest runs this before the module loads.
param([int] $NegSymmetryRelease = (Get-ItemProperty 'HKLM:\SOFTWARE\Microsoft\NET Framework Setup\NDP\v4\Full').Release)

if ($NegSymmetryRelease -lt 461808) {
    throw 'NegSymmetry needs .NET Framework 4.7.2 or later, and this machine has an older one. Install .NET Framework 4.8, or use PowerShell 7.'
}
