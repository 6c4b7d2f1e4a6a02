<#
.SYNOPSIS
Runs Invoke-SymmetryInspection once and exits with its code, for Task Scheduler.

.DESCRIPTION
Exit code 0: no part failed. 2: there are rejects. 1: something could not be inspected, which takes precedence over 2.
An empty folder gives 1 unless -AllowEmpty is given, and with -WarningAction Stop so does any warning. PowerShell itself
also exits with 1 when a script cannot start.

Get-Help Invoke-SymmetryInspection describes the parameters, and has more of them.
#>
[CmdletBinding(PositionalBinding)]
param(
    [Parameter(Mandatory)] [string] $DropFolder,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [ValidateRange(1, 360)] [int] $Order,

    # As text, so that the command sees a decimal comma.
    [string] $MaxDeviation,
    [int] $SettleSeconds,
    [string] $Model,
    [string] $Type,
    [string] $MaxSlant,
    [switch] $All,
    [switch] $Recurse,
    [switch] $AllowEmpty,

    # With -File a list arrives as one text, such as *.png,*.jpg.
    [string[]] $Include
)

try {
    $options = @{} + $PSBoundParameters
    $options.ErrorAction = 'Continue'
    if ($Include) { $options.Include = $Include -split ',' }
    $summary = Invoke-SymmetryInspection @options
    if ($summary.Report) {
        "$($summary.Passed) of $($summary.Passed + $summary.Rejected + $summary.Unreadable + $summary.Waiting) passed. See $($summary.Report)"
    }
    exit $summary.ExitCode
}
catch {
    Write-Error -ErrorRecord $_ -ErrorAction Continue
    exit 1
}
