<#
.SYNOPSIS
Scores both methods, and Shen and Ip's moments as a baseline, on folders that have a labels.csv. `build.ps1 Score` calls it.

.DESCRIPTION
labels.csv needs the columns file and order (0 for a circle). With a column mirror (yes or no) type and group are scored
too, and with tilt (degrees) the axis. As in the paper, all but the last column are shares of the symmetric pictures.
#>
param([Parameter(Mandatory)] [string[]] $Folder)

. "$PSScriptRoot/../Tools.ps1"
Import-Module $ModuleManifest

# With a tolerance of 1 the negentropy has next to no say in Refined, which leaves the variance term alone.
$runs = @(
    @{ Method = 'Moments' }
    foreach ($resolution in 128, 256) {
        foreach ($tolerance in 0.05, 0.1) { @{ Method = 'Paper'; MaxOrder = 9; Resolution = $resolution; Tolerance = $tolerance } }
        @{ Method = 'Refined'; Resolution = $resolution; Tolerance = 0.05 }
    }
    @{ Method = 'Refined'; Tolerance = 0.05 }
    @{ Method = 'Refined'; Tolerance = 1 }
)

function Get-Findings([string[]] $Files, [hashtable] $Run) {
    if ($Run.Method -ne 'Moments') { return Find-ImageSymmetry -LiteralPath $Files @Run -WarningAction SilentlyContinue -ErrorAction Continue }
    $list = "$RepositoryRoot/artifacts/moments.txt"
    Set-Content -LiteralPath $list -Value @(Convert-Path -LiteralPath $Files -ErrorAction Ignore)
    Invoke-Samples moments $list | ConvertFrom-Csv |
        Select-Object FullName, Group, @{ Name = 'Order'; Expression = { [int] $_.Order } }, @{ Name = 'TiltAngle'; Expression = { $_.TiltAngle ? [double] $_.TiltAngle : $null } }
}

function Get-Share([object[]] $Rows, [scriptblock] $Holds) {
    if ($Rows) { [string]::Format([cultureinfo]::InvariantCulture, '{0:0.0}%', 100 * @($Rows.Where($Holds)).Count / $Rows.Count) }
}

foreach ($path in $Folder) {
    $labels = @(Import-Csv -LiteralPath "$path/labels.csv")
    $unusable = $labels.Where({ -not $_.file -or $_.order -notmatch '^\s*\d+\s*$' }, 'First')
    if ($unusable -or -not $labels) { throw "'$path/labels.csv' must be comma-separated, with a file and a whole-number order in each row. See: $unusable" }

    $table = foreach ($run in $runs) {
        $found = @{}
        Get-Findings $labels.ForEach{ "$path/$($_.file)" } $run | ForEach-Object { $found[$_.FullName] = $_ }
        $rows = foreach ($label in $labels) {
            $order, $mirror = [int] $label.order, "$($label.mirror)".Trim()
            $group = $order -eq 0 ? 'O2' : $mirror -eq 'yes' ? "D$order" : $mirror -eq 'no' ? "C$order" : $null
            @{ Order = $order; Group = $group; Tilt = $label.tilt; Found = $found[$ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath("$path/$($label.file)")] }
        }

        $symmetric = @($rows).Where{ $_.Group -ne 'C1' }
        $grouped = $symmetric.Where{ $_.Group }
        [pscustomobject] @{
            Method     = $run.Method
            Resolution = $run.Resolution ?? 'default'
            Tolerance  = $run.Tolerance
            Order      = Get-Share $symmetric { $_.Found.Order -eq $_.Order }
            Type       = Get-Share $grouped { $_.Found -and $_.Found.Group -ne 'C1' -and $_.Found.Group[0] -eq $_.Group[0] }
            Axis       = Get-Share $grouped.Where{ $_.Tilt } { $null -ne $_.Found.TiltAngle -and [Math]::Abs([Math]::IEEERemainder($_.Found.TiltAngle - [double] $_.Tilt, 180 / $_.Order)) -le 0.5 }
            Group      = Get-Share $grouped { $_.Found.Group -eq $_.Group }
            ExactGroup = Get-Share $grouped { $_.Found.ExactGroup -eq $_.Group }
            LeftAlone  = Get-Share @($rows).Where{ $_.Group -eq 'C1' } { $_.Found.Group -eq 'C1' }
        }
    }

    "$(Split-Path -Leaf $path): $($labels.Count) pictures"
    $table | Format-Table | Out-String -Width 120
}
