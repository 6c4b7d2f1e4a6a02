<#
.SYNOPSIS
Measures what BenchmarkDotNet cannot: start-up, whole processes' memory, threads, and the .NET Framework build.
`build.ps1 Benchmark` calls it.
#>
param([Parameter(Mandatory)] [string] $Scratch)

. "$PSScriptRoot/../Tools.ps1"
$import = "Import-Module '$ModuleManifest'"
function Get-Median([double[]] $Values) { ($Values | Sort-Object)[[int] [Math]::Floor($Values.Count / 2)] }

# Megabytes of peak working set that some work adds to a new shell with the module imported.
function Measure-Memory([string] $Work) {
    Invoke-Shell -Command "$import; `$idle = (Get-Process -Id `$PID).WorkingSet64; $Work; [int] (((Get-Process -Id `$PID).PeakWorkingSet64 - `$idle) / 1MB)"
}

Invoke-Samples kaleidoscopes "$Scratch/small" 1 210
12, 120 | ForEach-Object { Invoke-Samples photograph "$Scratch/$_.jpg" $_ }

$bare, $first = '$null = 1', "$import; `$null = Find-ImageSymmetry '$Scratch/small/0004.png'" | ForEach-Object {
    $command = $_
    Get-Median (1..11 | ForEach-Object { (Measure-Command { Invoke-Shell -Command $command }).TotalMilliseconds })
}
'Start-up: {0:0} ms for the shell, and {1:0} ms more ({2:0%}) for the import and the first result' -f $bare, ($first - $bare), ($first / $bare - 1)

Import-Module $ModuleManifest
$files = Get-ChildItem "$Scratch/small/*.png"
foreach ($options in @{ Method = 'Paper'; ThrottleLimit = 1 }, @{ Method = 'Refined'; ThrottleLimit = 1 }, @{ Method = 'Refined'; ThrottleLimit = 2 }) {
    $time = Get-Median (1..9 | ForEach-Object { (Measure-Command { $files | Find-ImageSymmetry -MaxOrder 9 @options -WarningAction Ignore }).TotalMilliseconds })
    '256 px through the cmdlet, {0} on {1} thread(s): {2:0.0} ms an image' -f $options.Method, $options.ThrottleLimit, ($time / $files.Count)
}

foreach ($size in 12, 120) {
    foreach ($command in 'Find-ImageSymmetry', 'Test-ImageSymmetry -Order 5') {
        "$size megapixels, ${command}: $(Measure-Memory "`$null = , '$Scratch/$size.jpg' * 5 | $command -ThrottleLimit 1") MB"
    }
}
"120 megapixels, 16 files with -ThrottleLimit 16: $(Measure-Memory "`$null = , '$Scratch/120.jpg' * 16 | Find-ImageSymmetry -ThrottleLimit 16") MB"
foreach ($count in 1000, 10000) {
    "$count files of 256 px: $(Measure-Memory "1..$count | ForEach-Object { '$Scratch/small/{0:0000}.png' -f (`$_ % 210) } | Find-ImageSymmetry | Out-Null") MB"
}

& "$PSScriptRoot/Measure-Line.ps1" -Scratch $Scratch

# The program runs beside its libraries. Apart from them, mono takes vectors of its own, which are ten times slower.
$desktop = "$RepositoryRoot/artifacts/bin/NegSymmetry.Samples/release_net472/NegSymmetry.Samples.exe"
if ($IsWindows -or (Get-Command mono -ErrorAction Ignore)) {
    foreach ($set in @{ Name = '256 px'; Files = $files.FullName[0..41] }, @{ Name = '12 megapixels'; Files = , "$Scratch/12.jpg" * 5 }) {
        $rows = @(if ($IsWindows) { & $desktop answers @($set.Files) } else { mono $desktop answers @($set.Files) }) | ConvertFrom-Csv
        '.NET Framework build, {0}: decode {1:0.0} ms, Paper {2:0.0} ms, Refined {3:0.0} ms' -f $set.Name, (Get-Median $rows.DecodeMs), (Get-Median $rows.PaperMs), (Get-Median $rows.FindMs)
    }
}
