<#
.SYNOPSIS
Measures a watch: the time from a whole file's arrival to its verdict in the pipeline, and its memory over 20,000 pictures.
Measure-Line.ps1 calls it, and has made its pictures and models.
#>
param([Parameter(Mandatory)] [string] $Scratch)

. "$PSScriptRoot/../Tools.ps1"
Import-Module $ModuleManifest

# A camera on another thread renames a picture into the folder each second, and notes when.
$camera = {
    param([string[]] $Files, [string] $Drop, [hashtable] $Arrived)
    Start-Sleep 5
    foreach ($file in $Files) {
        $name = Split-Path -Leaf $file
        [IO.File]::Copy($file, "$Drop/$name.tmp")
        $Arrived[$name] = [datetime]::UtcNow
        [IO.File]::Move("$Drop/$name.tmp", "$Drop/$name")
        Start-Sleep 1
    }
}

foreach ($scale in 1, 3, 12) {
    $drop, $arrived = (New-Item -ItemType Directory "$Scratch/watch-$scale"), [hashtable]::Synchronized(@{})
    $files = (Get-ChildItem "$Scratch/line-$scale" | Select-Object -First 25).FullName
    $job = Start-ThreadJob $camera -ArgumentList $files, $drop.FullName, $arrived
    $times = Invoke-SymmetryInspection $drop "$drop-output" -Model "$Scratch/line-$scale.symmodel" -Watch |
        ForEach-Object { ([datetime]::UtcNow - $arrived[$_.Name]).TotalMilliseconds } | Select-Object -First $files.Count
    $job | Remove-Job -Force
    $sorted = $times | Sort-Object
    'A watch at {0} x {1}: {2:0} ms to a verdict, {3:0} ms at most, and {4:0} ms for the first' -f
    (320 * $scale), (260 * $scale), $sorted[$sorted.Count / 2], $sorted[-1], $times[0]
}

# Each verdict has the next picture put down, so that the folder stays short as it does on a line.
$drop = New-Item -ItemType Directory "$Scratch/watch-long"
Invoke-Shell -Command @"
Import-Module '$ModuleManifest'
`$files, `$count = [IO.Directory]::GetFiles('$Scratch/line-1'), 0
function Add-Picture([int] `$Number) { [IO.File]::Copy(`$files[`$Number % `$files.Count], "$drop/`$Number.png") }
0..99 | ForEach-Object { Add-Picture `$_ }
`$sizes = Invoke-SymmetryInspection '$drop' '$drop-output' -Model '$Scratch/line-1.symmodel' -Watch -WarningAction Ignore | ForEach-Object {
    Add-Picture (100 + `$count++)
    if (`$count % 4000 -eq 0) { [int] ((Get-Process -Id `$PID).WorkingSet64 / 1MB) }
} | Select-Object -First 5
"A watch, after each 4,000 pictures: `$(`$sizes -join ', ') MB"
"@
