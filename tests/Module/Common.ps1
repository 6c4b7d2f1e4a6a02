# Dot-sourced by every test file. The tests also run in Windows PowerShell 5.1, so they keep to its syntax.
. "$PSScriptRoot/../Tools.ps1"
Import-Module $ModuleManifest
$Pictures = Join-Path $RepositoryRoot artifacts/test-pictures

# A new folder with copies of sample pictures, given as new name = sample.
function New-PictureFolder([Collections.IDictionary] $Files = @{}) {
    $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive ([guid]::NewGuid()))).FullName
    foreach ($name in $Files.Keys) { [IO.File]::Copy("$Pictures/$($Files[$name])", "$folder/$name") }
    $folder
}

function Set-HalfWritten([string] $Path) {
    [IO.File]::WriteAllBytes($Path, [IO.File]::ReadAllBytes("$Pictures/wheel.png")[0..5000])
}

function Get-ErrorId([object[]] $Records) { $Records | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] } }

# Runs a script in a new process of this PowerShell, and gives its output as one line.
function Invoke-InNewShell([string] $Script) {
    $file = Join-Path $TestDrive "$([guid]::NewGuid()).ps1"
    Set-Content -LiteralPath $file -Value "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; $Script" -Encoding UTF8
    (Invoke-Shell -File $file) -join ' '
}
