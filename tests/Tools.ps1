# Where to find what the build has made or downloaded. Dot-source it; it also runs in Windows PowerShell.

$RepositoryRoot = Split-Path -Parent $PSScriptRoot
$ModuleManifest = Join-Path $RepositoryRoot NegSymmetry.psd1

# A file in one of the packages of Tools.proj, or of another such project.
function Get-ToolPath([string] $Package, [string] $File, [string] $Project = 'Tools') {
    $assets = [IO.File]::ReadAllText("$RepositoryRoot/artifacts/obj/$Project/project.assets.json") | ConvertFrom-Json
    $version = ($assets.project.frameworks.'net10.0'.downloadDependencies | Where-Object name -EQ $Package).version -replace '^\[|,.*'
    $assets.packageFolders.PSObject.Properties.Name |
        ForEach-Object { Join-Path $_ "$($Package.ToLowerInvariant())/$version/$File" } |
        Where-Object { Test-Path -LiteralPath $_ } |
        Select-Object -First 1
}

function Invoke-Samples {
    dotnet "$RepositoryRoot/artifacts/bin/NegSymmetry.Samples/release_net10.0/NegSymmetry.Samples.dll" @args
    if ($LASTEXITCODE) { throw "NegSymmetry.Samples failed with exit code $LASTEXITCODE." }
}

# The same program built for .NET Framework. It runs apart from its libraries, and loads the module's as Windows PowerShell does.
function Invoke-DesktopSamples {
    $folder = New-Item -ItemType Directory -Force "$RepositoryRoot/artifacts/lone-samples"
    $program = (Copy-Item "$RepositoryRoot/artifacts/bin/NegSymmetry.Samples/release_net472/NegSymmetry.Samples.exe" $folder -PassThru).FullName
    $env:NEGSYMMETRY_SHIPPED = "$RepositoryRoot/module/bin/net472"
    try { if ($env:OS -eq 'Windows_NT') { & $program @args } else { mono $program @args } }
    finally { $env:NEGSYMMETRY_SHIPPED = $null }
    if ($LASTEXITCODE) { throw "NegSymmetry.Samples failed on .NET Framework with exit code $LASTEXITCODE." }
}

# A new process of the PowerShell that is running. As a .NET tool, that has no program of its own.
function Invoke-Shell {
    $program = (Get-Process -Id $PID).Path
    $library = @(if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll })
    & $program @library -NoProfile -NonInteractive @args
}
