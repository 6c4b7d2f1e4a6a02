<#
.SYNOPSIS
Runs the Pester tests in the current PowerShell. It needs what `build.ps1 Test` has built.
#>
param(
    [string] $Path = $PSScriptRoot,
    [string] $CountFile
)

. "$PSScriptRoot/../Tools.ps1"
$ProgressPreference = 'SilentlyContinue'
Import-Module (Get-ToolPath Pester tools/Pester.psd1) -ErrorAction Stop
$result = Invoke-Pester -Path $Path -PassThru
$failed = $result.FailedCount + $result.FailedContainersCount + $result.FailedBlocksCount
if ($CountFile) {
    @{ Passed = $result.PassedCount; Failed = $failed; Skipped = $result.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $CountFile
}
exit [int] ($failed -gt 0)
