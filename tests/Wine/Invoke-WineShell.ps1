<#
.SYNOPSIS
Runs the Windows build of this PowerShell under Wine, with the arguments given. Invoke-AllTests.ps1 calls it.
#>
. "$PSScriptRoot/../Tools.ps1"
$wine = "$RepositoryRoot/artifacts/wine"

function Install-Runtime {
    dotnet restore "$PSScriptRoot/Runtime.proj" --verbosity quiet --tl:off | Out-Host
    foreach ($name in 'Microsoft.WindowsDesktop.App', 'Microsoft.NETCore.App') {
        $package = Get-ToolPath "$name.Runtime.win-x64" '' -Project Runtime
        $version = Split-Path -Leaf $package
        $target = New-Item -ItemType Directory -Force "$wine/dotnet/shared/$name/$version"
        Copy-Item "$package/runtimes/win-x64/lib/net10.0/*", "$package/runtimes/win-x64/native/*" $target
    }
    Copy-Item "$target/hostfxr.dll" (New-Item -ItemType Directory -Force "$wine/dotnet/host/fxr/$version")
}

if (-not (Test-Path "$wine/dotnet/host")) { Install-Runtime }

# The prefix stays outside the repository, since it links to the root of the disk and the build would follow that.
$prefix = [IO.Directory]::CreateTempSubdirectory('wine').FullName
$settings = @(
    "WINEPREFIX=$prefix", 'WINEDEBUG=-all', 'WINEDLLOVERRIDES=mscoree=;mshtml=', "DOTNET_ROOT=Z:$wine/dotnet"
    'DOTNET_EnableWriteXorExecute=0' # The runtime crashes under Wine without it.
)
try {
    env @settings wineboot --init 2>$null
    $words = @('wine', "$PSHOME/../win/pwsh.exe", '-NoProfile', '-NonInteractive') + ($args -replace '^/', 'Z:/')
    $line = $words.ForEach{ "'$($_.Replace("'", "'\''"))'" } -join ' '

    # Without a terminal this pwsh runs nothing and exits with 0.
    env -u PSModulePath -u DOTNET_ROOT_X64 @settings WINEDLLOVERRIDES=mshtml= script --quiet --return --command $line /dev/null
    $code = $LASTEXITCODE
}
finally {
    env @settings wineserver --kill 2>$null
    rm -rf $prefix
}
exit $code
