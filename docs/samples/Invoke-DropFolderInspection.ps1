<#
.SYNOPSIS
Runs Invoke-SymmetryInspection and exits with its code, for Task Scheduler.

.DESCRIPTION
Exit code 0: no part failed. 2: there are rejects. 1: something could not be inspected, which takes precedence over 2.
An empty folder gives 1 unless -AllowEmpty is given, and with -WarningAction Stop so does any warning. PowerShell itself
also exits with 1 when a script cannot start. With -Watch it writes each verdict as a line of JSON.

Get-Help Invoke-SymmetryInspection describes the parameters. With -File every value arrives as text, so write a list with
commas, and -Dimensions as NAME:LEAST:MOST.

.EXAMPLE
powershell -File Invoke-DropFolderInspection.ps1 camera qa -Model a.symmodel,b.symmodel -Dimensions BoreDiameter:11.9:12.1,Runout::0.15 -PixelSize 0.05
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [Parameter(Mandatory)] [string] $DropFolder,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [ValidateRange(1, 360)] [int] $Order,

    # Fractions stay text, so that the command sees a decimal comma.
    [string] $MaxDeviation,
    [int] $SettleSeconds,
    [string[]] $Model,
    [string] $Type,
    [string] $MaxSlant,
    [switch] $Repeating,
    [int] $Count,
    [string] $Crop,
    [string[]] $Mask,
    [switch] $All,
    [switch] $Recurse,
    [switch] $AllowEmpty,
    [string[]] $Include,
    [string] $Axis,
    [psobject] $Dimensions,
    [string] $PixelSize,
    [string] $Gamma,
    [string] $Centering,
    [string[]] $Center,
    [string] $InnerRadius,
    [string] $OuterRadius,
    [int] $Resolution,
    [int] $ThrottleLimit,
    [int] $WaitSeconds,
    [switch] $Watch,
    [timespan] $For
)

function ConvertTo-Limits([string[]] $Text) {
    $limits = @{}
    foreach ($item in $Text -split ',') {
        if ($item -notmatch '^\s*(\w+):([^:]*):([^:]+)$') { throw "'$item' is no dimension. Write NAME:LEAST:MOST, or NAME::MOST." }
        $limits[$Matches[1]] = if ($Matches[2]) { $Matches[2], $Matches[3] } else { $Matches[3] }
    }
    $limits
}

try {
    $options = @{} + $PSBoundParameters
    $options.ErrorAction = 'Continue'
    if ($Include) { $options.Include = $Include -split ',' }
    if ($Mask) { $options.Mask = @($Mask | ForEach-Object { if (Test-Path -LiteralPath $_) { $_ } else { $_ -split ',' } }) }
    if ($Center) { $options.Center = $Center -split ',' }
    if ($Model) { $options.Model = @($Model | ForEach-Object { if (Test-Path -LiteralPath $_) { $_ } else { $_ -split ',' } }) }
    if ($Dimensions -and $Dimensions -isnot [Collections.IDictionary]) { $options.Dimensions = ConvertTo-Limits $Dimensions }

    if ($Watch) {
        $code = 0
        Invoke-SymmetryInspection @options | ForEach-Object {
            if (-not $_.Passed -and $code -ne 1) { $code = if ($_.Reason -eq 'Unreadable') { 1 } else { 2 } }
            $_ | Select-Object Name, FullName, Passed, @{ Name = 'Reason'; Expression = { "$($_.Reason)" } }, Deviation, Taken, Judged |
                ConvertTo-Json -Compress
        }
        exit $code
    }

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
