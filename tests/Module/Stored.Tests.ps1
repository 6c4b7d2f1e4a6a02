BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # The files in tests/Stored have PICTURES or LOGFOLDER in place of a folder.
    function Copy-Stored([string] $Name, [string] $Folder) {
        $path = Join-Path $Folder (Split-Path -Leaf $Name)
        $text = [IO.File]::ReadAllText("$RepositoryRoot/tests/Stored/$Name")
        [IO.File]::WriteAllText($path, ($text -creplace 'PICTURES|LOGFOLDER', $Folder.Replace('\', '/')))
        $path
    }

    function Get-Figures([string] $Page) { [regex]::Matches([IO.File]::ReadAllText($Page), '<figure><img').Count }
}

Describe 'Stored results' {
    BeforeEach {
        $folder = New-PictureFolder @{ 'wheel.png' = 'wheel.png'; 'wheel-chipped.png' = 'wheel-chipped.png' }
        $page = "$folder/report.html"
    }

    It 'of version 1 open from <_> with their own numbers and their pictures' -ForEach @(
        foreach ($kind in 'verdicts', 'findings', 'rings') { "$kind.csv", "$kind.json", "$kind.xml" }
    ) {
        $path = Copy-Stored "results-1/$_" $folder
        $rows = switch -Wildcard ($path) { *.csv { Import-Csv $path } *.xml { Import-Clixml $path } *.json { Get-Content -Raw $path | ConvertFrom-Json } }
        $rows | Export-SymmetryReport $page -WarningAction Stop -ErrorAction Stop
        Get-Figures $page | Should -BeGreaterThan 1
        if ($_ -like 'verdicts*') { [IO.File]::ReadAllText($page) | Should -BeLike '*>13.00<*' }
    }

    It 'open with spaces after their headings' {
        $path = Copy-Stored results-1/verdicts.csv $folder
        $lines = Get-Content $path
        $lines[0] = $lines[0] -replace '",', ' ",'
        $lines | ConvertFrom-Csv | Export-SymmetryReport $page -WarningAction Stop -ErrorAction Stop
        [IO.File]::ReadAllText($page) | Should -BeLike '*>13.00<*'
    }

    It 'with <Fault> give an error that names the cause' -ForEach @(
        @{ Fault = 'no Reason'; Cause = '*Reason*'; Edit = { $_ | Select-Object * -ExcludeProperty Reason } }
        @{ Fault = 'an unknown Reason'; Cause = '*Reason*'; Edit = { $_.Reason = 'Kaputt'; $_ } }
        @{ Fault = 'no Options'; Cause = '*Options*'; Edit = { $_.Options = ''; $_ } }
        @{ Fault = 'unreadable Options'; Cause = '*Options*'; Edit = { $_.Options = 'Order=five'; $_ } }
        @{ Fault = 'an edited Passed'; Cause = '*edited*'; Edit = { $_.Passed = 'True'; $_ } }
        @{ Fault = 'the wrong separator'; Cause = '*-Delimiter*'; Edit = { ($_ | ConvertTo-Csv -NoTypeInformation -Delimiter ';') -replace '"' | ConvertFrom-Csv } }
    ) {
        $row = (Import-Csv (Copy-Stored results-1/verdicts.csv $folder))[0] | ForEach-Object $Edit
        $row | Export-SymmetryReport $page -ErrorVariable failed -ErrorAction SilentlyContinue
        "$($failed[0])" | Should -BeLike $Cause
        [IO.File]::ReadAllText($page) | Should -Not -Match "<tr data-id='\d+' data-outcome='(Measured|Passed)'"
    }
}

Describe 'A stored log' {
    It 'of version <Version> is added to, and reported with its pictures' -ForEach @(
        @{ Version = 1; Reject = '=chipped.png' }
        @{ Version = 2; Reject = 'wheel-chipped.png' }
        @{ Version = 3; Reject = 'wheel-chipped.png' }
        @{ Version = 4; Reject = 'wheel-chipped.png' }
    ) {
        $out = New-PictureFolder
        $log = Copy-Stored "log-$Version/inspections.csv" $out
        $before = Import-Csv $log
        foreach ($picture in @{ Kind = 'passed'; Name = 'wheel.png'; From = 'wheel.png' }, @{ Kind = 'rejected'; Name = $Reject; From = 'wheel-chipped.png' }) {
            $kind = New-Item -ItemType Directory "$out/$($before[0].Run)/$($picture.Kind)"
            Copy-Item "$Pictures/$($picture.From)" "$kind/$($picture.Name)"
        }

        # The pictures are drawn anew, and another machine may encode them otherwise.
        function Get-Rows { Import-Csv $log | Select-Object * -ExcludeProperty ContentId }
        Get-Rows | Export-SymmetryReport "$out/before.html" -WarningAction Stop -ErrorAction Stop
        Get-Figures "$out/before.html" | Should -Be 4

        (Invoke-SymmetryInspection (New-PictureFolder @{ 'new.png' = 'wheel.png' }) $out -Order 5 3>$null).ExitCode | Should -Be 0
        $after = Import-Csv $log
        foreach ($column in $before[0].PSObject.Properties.Name) { "$($after[0, 1].$column)" | Should -Be "$($before.$column)" }
        Get-Rows | Export-SymmetryReport "$out/after.html" -WarningAction Stop -ErrorAction Stop
        Get-Figures "$out/after.html" | Should -Be 6
    }
}
