# Dot-sourced by every test file. The tests also run in Windows PowerShell 5.1, so they keep to its syntax.
. "$PSScriptRoot/../Tools.ps1"
Import-Module $ModuleManifest
$Pictures = Join-Path $RepositoryRoot artifacts/test-pictures

# Under Wine there is neither a dotnet command nor .NET Framework.
$HasBothRuntimes = (Get-Command dotnet -ErrorAction Ignore) -and ($env:OS -eq 'Windows_NT' -or (Get-Command mono -ErrorAction Ignore))

# A new folder with copies of sample pictures, given as new name = sample.
function New-PictureFolder([Collections.IDictionary] $Files = @{}) {
    $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive ([guid]::NewGuid()))).FullName
    foreach ($name in $Files.Keys) { [IO.File]::Copy("$Pictures/$($Files[$name])", "$folder/$name") }
    $folder
}

function Set-HalfWritten([string] $Path) {
    [IO.File]::WriteAllBytes($Path, [IO.File]::ReadAllBytes("$Pictures/wheel.png")[0..5000])
}

# An uncompressed grey TIFF of 64 x 64 pixels: header, a directory of seven tags, and a cross.
function Set-CrossTiff([string] $Path) {
    $tags = (256, 64), (257, 64), (258, 8), (262, 1), (273, 98), (278, 64), (279, 4096)
    $words = @(0x4949, 42, 8, 0, $tags.Count) + ($tags | ForEach-Object { $_[0], 3, 1, 0, $_[1], 0 }) + 0, 0
    $pixels = foreach ($i in 0..4095) {
        $near, $far = [Math]::Abs($i % 64 - 31.5), [Math]::Abs([Math]::Floor($i / 64) - 31.5)
        255 * [int] ([Math]::Min($near, $far) -lt 5 -and [Math]::Max($near, $far) -lt 24)
    }
    [IO.File]::WriteAllBytes($Path, @($words | ForEach-Object { [BitConverter]::GetBytes([uint16] $_) }) + $pixels)
}

function Get-ErrorId([object[]] $Records) { $Records | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] } }

# Runs a script in a new process of this PowerShell, and gives its output as one line.
function Invoke-InNewShell([string] $Script) {
    $file = Join-Path $TestDrive "$([guid]::NewGuid()).ps1"
    Set-Content -LiteralPath $file -Value "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; $Script" -Encoding UTF8
    (Invoke-Shell -File $file) -join ' '
}
