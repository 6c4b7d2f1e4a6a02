<#
.SYNOPSIS
Measures the work of a production line: learning, a picture against a model, and a backlog in the drop folder.
Measure-Module.ps1 calls it.
#>
param([Parameter(Mandatory)] [string] $Scratch)

. "$PSScriptRoot/../Tools.ps1"
Import-Module $ModuleManifest

foreach ($set in @{ Scale = 1; Count = 2000 }, @{ Scale = 3; Count = 50 }, @{ Scale = 12; Count = 26 }) {
    $folder = "$Scratch/line-$($set.Scale)"
    Invoke-Samples line $folder $set.Count $set.Scale
    $files = Get-ChildItem $folder | Select-Object -First 50
    $learning = Measure-Command { $files | Select-Object -First 20 | New-SymmetryModel -Destination "$folder.symmodel" -Force }
    $model, $others = (Import-SymmetryModel "$folder.symmodel"), ($files | Select-Object -Skip 20)
    $times = 1..5 | ForEach-Object { (Measure-Command { $others | Test-ImageSymmetry -Model $model -ThrottleLimit 1 }).TotalMilliseconds }
    '{0} x {1}: {2:0.0} s to learn from 20, and {3:0} ms a picture against that model on one thread' -f
    (320 * $set.Scale), (260 * $set.Scale), $learning.TotalSeconds, (($times | Sort-Object)[2] / $others.Count)
}

# The longer backlog has each picture ten times. They lie too far apart to be taken for repeated frames.
$files = Get-ChildItem "$Scratch/line-1"
foreach ($copies in 1, 10) {
    $drop = New-Item -ItemType Directory "$Scratch/drop-$copies"
    foreach ($copy in 1..$copies) { $files | ForEach-Object { $null = $_.CopyTo("$drop/$copy-$($_.Name)") } }
    Invoke-Shell -Command @"
Import-Module '$ModuleManifest'
`$idle = (Get-Process -Id `$PID).WorkingSet64
`$time = Measure-Command { `$run = Invoke-SymmetryInspection '$drop' '$drop-output' -Model '$Scratch/line-1.symmodel' }
'A backlog of {0}: {1:0.0} ms a picture, a peak of {2:0} MB, and a report of {3:0} MB' -f `$run.Verdicts.Count,
    (`$time.TotalMilliseconds / `$run.Verdicts.Count), (((Get-Process -Id `$PID).PeakWorkingSet64 - `$idle) / 1MB), ((Get-Item `$run.Report).Length / 1MB)
"@
}

& "$PSScriptRoot/Measure-Watch.ps1" -Scratch $Scratch
