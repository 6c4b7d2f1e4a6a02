<#
.SYNOPSIS
Runs the engine's quick tests under Coverlet, and lists the line coverage of each folder. Build.ps1 calls it.
#>
param([Parameter(Mandatory)] [string] $Results)

# Counting every hit would make the inner loops many times slower.
$settings = 'SingleHit=true', 'Include=[NegSymmetry.Core]*,[NegSymmetry.Imaging]*', 'ExcludeAssembliesWithoutSources=None' |
    ForEach-Object { "DataCollectionRunSettings.DataCollectors.DataCollector.Configuration.$_" }
dotnet test "$PSScriptRoot/../NegSymmetry.Tests" --configuration Release --no-build --tl:off --filter 'Speed!=Slow' `
    --collect 'XPlat Code Coverage' --results-directory $Results '--' @settings | Out-Host

$report = Get-ChildItem -LiteralPath $Results -Recurse -Filter coverage.cobertura.xml
([xml] (Get-Content -Raw -LiteralPath $report.FullName)).SelectNodes('//class') |
    Group-Object { $_.filename -replace '\\', '/' -replace '^.*?NegSymmetry\.|/[^/]+$' } |
    ForEach-Object {
        $lines = @($_.Group.lines.line)
        [pscustomobject] @{ Folder = $_.Name; Lines = $lines.Count; Covered = '{0:P0}' -f ($lines.Where{ $_.hits -ne '0' }.Count / $lines.Count) }
    } | Format-Table
Write-Host "Each line is in $($report.FullName), which editors can show."
