<#
.SYNOPSIS
Inspects the pictures in a drop folder, logs the verdicts, writes a report, and sorts the pictures by verdict.

.DESCRIPTION
Exit code 0: every part passed. 2: there are rejects. 1: something could not be inspected, which includes an empty folder
and takes precedence over 2. PowerShell itself also exits with 1 when a script cannot start.

.PARAMETER DropFolder
Where the camera puts its pictures. Every file in it that is not hidden is inspected.

.PARAMETER OutputFolder
Gets inspections.csv, and a folder for each run with report.html and the pictures under passed, rejected and unreadable.

.PARAMETER SettleSeconds
A file that cannot be read and is younger than this may still be on its way, and is left for the next run.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $DropFolder,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [Parameter(Mandatory)] [ValidateRange(1, 360)] [int] $Order,
    [double] $MaxDeviation = 1,
    [int] $SettleSeconds = 60
)

$ErrorActionPreference = 'Stop'

# A spreadsheet runs a cell that starts like a formula. The apostrophe keeps it text.
function ConvertTo-Cell([string] $Text) { $Text -replace '^(?=[=+\-@\t\r])', "'" }

try {
    $files = @(Get-ChildItem -LiteralPath $DropFolder -File)
    if (-not $files) { throw "There are no pictures in '$DropFolder'." }

    $started = Get-Date
    $verdicts = @($files | Test-ImageSymmetry -Order $Order -MaxDeviation $MaxDeviation -Detailed -ErrorAction Continue -ErrorVariable failures)
    $causes = @{}
    foreach ($failure in $failures) { $causes["$($failure.TargetObject)"] = $failure.FullyQualifiedErrorId.Split(',')[0] }

    # The report and the log come first: if either fails, every picture is still in the drop folder.
    $run = New-Item -ItemType Directory -Path "$OutputFolder/$($started.ToString('yyyyMMdd-HHmmss-fff', [cultureinfo]::InvariantCulture))"
    $verdicts | Export-SymmetryReport -Destination "$($run.FullName)/report.html"
    $verdicts |
        Select-Object @{ Name = 'Run'; Expression = { $run.Name } }, @{ Name = 'Name'; Expression = { ConvertTo-Cell $_.Name } }, Passed, Reason, Group,
            @{ Name = 'Deviation'; Expression = { [string]::Format([cultureinfo]::InvariantCulture, '{0:0.###}', $_.Deviation) } }, Defects,
            @{ Name = 'Error'; Expression = { $causes[$_.FullName] } } |
        Export-Csv -LiteralPath "$OutputFolder/inspections.csv" -Append -NoTypeInformation -Encoding UTF8

    foreach ($verdict in $verdicts) {
        $kind = if ($verdict.Passed) { 'passed' } elseif ($verdict.Reason -ne 'Unreadable') { 'rejected' } else { 'unreadable' }
        $young = ($started - [IO.File]::GetLastWriteTime($verdict.FullName)).TotalSeconds -lt $SettleSeconds
        if ($kind -ne 'unreadable' -or -not ($young -or $causes[$verdict.FullName] -in 'FileInUse', 'PathNotFound')) {
            $verdict | Move-Item -Destination ([IO.Directory]::CreateDirectory("$($run.FullName)/$kind").FullName)
        }
    }

    $passed = @($verdicts | Where-Object Passed).Count
    "$passed of $($verdicts.Count) passed. See $(Join-Path $run.FullName report.html)"
    if ($causes.Count) { exit 1 }
    if ($passed -lt $verdicts.Count) { exit 2 }
    exit 0
}
catch {
    Write-Error -ErrorRecord $_ -ErrorAction Continue
    exit 1
}
