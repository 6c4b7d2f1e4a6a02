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

# 64 x 64 grey pixels of a cross. A bad one has a hole in one arm.
function Get-CrossPixels([switch] $Bad) {
    foreach ($i in 0..4095) {
        $x, $y = ($i % 64 - 31.5), ([Math]::Floor($i / 64) - 31.5)
        $isHole = $Bad -and $x -gt 12 -and $x -lt 19 -and [Math]::Abs($y) -lt 3
        $near, $far = [Math]::Abs($x), [Math]::Abs($y)
        40 + 200 * [int] ([Math]::Min($near, $far) -lt 5 -and [Math]::Max($near, $far) -lt 24 -and -not $isHole)
    }
}

# An uncompressed TIFF: the header, and for each page a directory of seven tags and a cross.
function Set-CrossTiff([string] $Path, [string[]] $Pages = 'good') {
    function Get-Bytes([int[]] $Words) { $Words | ForEach-Object { [BitConverter]::GetBytes([uint16] $_) } }
    $bytes = Get-Bytes 0x4949, 42, 8, 0
    for ($page = 0; $page -lt $Pages.Count; $page++) {
        $start = $bytes.Count + 90
        $tags = (256, 64), (257, 64), (258, 8), (262, 1), (273, $start), (278, 64), (279, 4096)
        $next = if ($page + 1 -lt $Pages.Count) { $start + 4096 } else { 0 }
        $bytes += Get-Bytes (@($tags.Count) + ($tags | ForEach-Object { $_[0], 3, 1, 0, $_[1], 0 }) + $next, 0)
        $bytes += Get-CrossPixels -Bad:($Pages[$page] -eq 'bad')
    }
    [IO.File]::WriteAllBytes($Path, $bytes)
}

# A BMP of the cross, with its last rows still zeros if so asked, as while Windows copies it.
function Set-CrossBmp([string] $Path, [int] $UnfilledRows) {
    $header = 0x42, 0x4D + (12342, 0, 54, 40, 64, 64, 0x180001, 0, 12288, 0, 0, 0, 0 | ForEach-Object { [BitConverter]::GetBytes([int] $_) })
    $bytes = [byte[]] ($header + (Get-CrossPixels | ForEach-Object { $_, $_, $_ }))
    [Array]::Clear($bytes, $bytes.Length - 192 * $UnfilledRows, 192 * $UnfilledRows)
    [IO.File]::WriteAllBytes($Path, $bytes)
}

function Get-ErrorId([object[]] $Records) { $Records | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] } }

# Runs a script in a new process of this PowerShell, and gives its output as one line.
function Invoke-InNewShell([string] $Script) {
    $file = Join-Path $TestDrive "$([guid]::NewGuid()).ps1"
    Set-Content -LiteralPath $file -Value "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; $Script" -Encoding UTF8
    (Invoke-Shell -File $file) -join ' '
}
