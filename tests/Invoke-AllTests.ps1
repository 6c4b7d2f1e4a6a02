<#
.SYNOPSIS
Runs the engine's tests, then the module's on each PowerShell at hand, and ends with the totals. Build.ps1 calls it.

.PARAMETER Quick
Runs only the engine's tests that are not marked as slow.
#>
param([Parameter(Mandatory)] [string] $Results, [switch] $Quick)

. "$PSScriptRoot/Tools.ps1"
$PSNativeCommandUseErrorActionPreference = $false
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

# A run that left no result, or that failed without a failing test, counts as one failure.
function Add-Counts([object] $Counts) {
    $total.Passed += $Counts.Passed
    $total.Skipped += $Counts.Skipped
    $total.Failed += [Math]::Max([int] $Counts.Failed, [int] ($LASTEXITCODE -ne 0 -or -not $Counts.Passed))
}

Write-Host 'Testing the engine'
$filter = @(if ($Quick) { '--filter', 'Speed!=Slow' })
dotnet test "$PSScriptRoot/NegSymmetry.Tests" --configuration Release --no-build --tl:off --logger 'trx;LogFileName=engine.trx' --results-directory $Results @filter
$counters = if (Test-Path -LiteralPath "$Results/engine.trx") { ([xml] (Get-Content -Raw -LiteralPath "$Results/engine.trx")).TestRun.ResultSummary.Counters }
Add-Counts @{ Passed = [int] $counters.passed; Failed = [int] $counters.failed; Skipped = [int] $counters.total - [int] $counters.executed }

$shells = [ordered] @{
    "PowerShell $($PSVersionTable.PSVersion)" = { Invoke-Shell @args }
    'hosted PowerShell 7.4'                   = { & "$RepositoryRoot/artifacts/bin/NegSymmetry.Host74/release/pwsh" -NoProfile -NonInteractive @args }
}
if ($IsLinux -and (Get-Command wine -ErrorAction Ignore) -and (Test-Path "$PSHOME/../win/pwsh.exe")) {
    $shells['PowerShell for Windows under Wine'] = { & "$PSScriptRoot/Wine/Invoke-WineShell.ps1" @args }
}
if ($IsWindows) {
    # Windows PowerShell must not inherit the module path of PowerShell 7.
    $shells['Windows PowerShell 5.1'] = {
        $saved, $env:PSModulePath = $env:PSModulePath, $null
        try { powershell.exe -NoProfile -NonInteractive -ExecutionPolicy Bypass @args } finally { $env:PSModulePath = $saved }
    }
}

if ($Quick) { $shells.Clear() } else { Invoke-Samples demo "$RepositoryRoot/artifacts/test-pictures" }
foreach ($name in $shells.Keys) {
    Write-Host "Testing the module on $name"
    & $shells[$name] -File "$PSScriptRoot/Module/Invoke-Suite.ps1" -CountFile "$Results/$name.json"
    Add-Counts $(if (Test-Path -LiteralPath "$Results/$name.json") { Get-Content -Raw -LiteralPath "$Results/$name.json" | ConvertFrom-Json })
}

if ($total.Skipped) { Write-Host "$($total.Skipped) skipped, for want of their host or tool" }
Write-Host "$($total.Passed) passed, $($total.Failed) failed"
exit [int] ($total.Failed -gt 0)
