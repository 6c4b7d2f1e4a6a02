<#
.SYNOPSIS
Measures the record of an output folder with a million verdicts: twelve days at one part a second.
#>
param([Parameter(Mandatory)] [string] $Scratch)

. "$PSScriptRoot/../Tools.ps1"

# A log as version 1.3 wrote it, made of copies of a stored row.
$folder = (New-Item -ItemType Directory "$Scratch/record").FullName
$header, $row = [IO.File]::ReadAllLines("$RepositoryRoot/tests/Stored/log-4/inspections.csv")[0, 2]
$log = [IO.StreamWriter]::new("$folder/inspections.csv", $false, [Text.Encoding]::UTF8)
$log.WriteLine($header)
foreach ($day in 10..21) {
    $ofDay = $row.Replace('20261224', "202612$day").Replace('2026-12-24', "2026-12-$day").Replace('LOGFOLDER', $folder)
    foreach ($number in 1..86400) { $log.WriteLine($ofDay.Replace('wheel.png', "$number.png")) }
}
$log.Dispose()

$drop = New-Item -ItemType Directory "$Scratch/record-drop"
$steps = [ordered] @{
    'Taking the log into the journal' = "Get-SymmetryInspection '$folder' -To 2026-01-01"
    'Reading one day'                 = "Get-SymmetryInspection '$folder' -From 2026-12-15 -To 2026-12-16"
    'Reading all'                     = "Get-SymmetryInspection '$folder'"
    'One review'                      = "Get-SymmetryInspection '$folder' | Select-Object -First 1 | Set-SymmetryReview Bad"
    'Writing the log anew'            = "Invoke-SymmetryInspection '$drop' '$folder' -Order 5 -AllowEmpty | ForEach-Object Verdicts"
}
foreach ($name in $steps.Keys) {
    Invoke-Shell -Command @"
Import-Module '$ModuleManifest'
`$clock = [Diagnostics.Stopwatch]::StartNew()
`$count = ($($steps[$name]) | Measure-Object).Count
'${name}: {0:0.0} s, {1} rows, {2:0} MB at most' -f `$clock.Elapsed.TotalSeconds, `$count, ((Get-Process -Id `$PID).PeakWorkingSet64 / 1MB)
"@
}
