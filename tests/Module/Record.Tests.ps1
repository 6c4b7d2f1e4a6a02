BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $quiet = @{ WarningAction = 'SilentlyContinue'; ErrorAction = 'SilentlyContinue' }
    function Get-Reviews { "$((Get-SymmetryInspection $out).Review -join ',') $((Import-Csv "$out/inspections.csv").Review -join ',')" }
}

Describe 'The record' {
    BeforeEach {
        $out = New-PictureFolder
        $drop = New-PictureFolder @{ '=a.png' = 'camera/sound.png'; 'b.png' = 'camera/chipped.png'; 'c.png' = 'camera/no-keyway.png' }
        $model = "$RepositoryRoot/tests/Stored/model-4/keyed-gear.symmodel"
        $summary = Invoke-SymmetryInspection $drop $out -Model $model @quiet
    }

    It 'is read with the columns of the log as typed properties, wherever its folder now is' {
        Move-Item $out "$out-moved"
        $rows = Get-Item "$out-moved" | Get-SymmetryInspection
        (Import-Csv "$out-moved/inspections.csv")[0].PSObject.Properties.Name | Should -BeIn $rows[0].PSObject.Properties.Name
        "$($rows[0].Name) $(($rows[1].Passed, $rows[1].Deviation, $rows[1].Order, $rows[1].Judged, $rows[1].Defects[0] | ForEach-Object { $_.GetType().Name }))" |
            Should -Be '=a.png Boolean Double Int32 DateTime Defect'
        @($rows | Get-Item).Count | Should -Be 3
        $day = $rows[0].Judged.Date
        @(Get-SymmetryInspection "$out-moved" -From $day -To $day).Count | Should -BeGreaterThan 0
        Get-SymmetryInspection "$out-moved" -To $rows[0].Judged.AddMinutes(-1) | Should -BeNullOrEmpty
    }

    It 'takes a review of <Kind>' -ForEach @(
        @{ Kind = 'its own row'; Rows = { Get-SymmetryInspection $out } }
        @{ Kind = 'a row of the log'; Rows = { Import-Csv "$out/inspections.csv" } }
        @{ Kind = 'a fresh verdict'; Rows = { $summary.Verdicts } }
        @{ Kind = 'a row that went through JSON'; Rows = { Get-SymmetryInspection $out | ForEach-Object { $_ | ConvertTo-Json | ConvertFrom-Json } } }
    ) {
        $rows = & $Rows
        $rows | Set-SymmetryReview Bad -WhatIf 6>$null
        $rows[0], $rows[1] | Set-SymmetryReview -Review good -Note 'seen' -ErrorAction Stop
        $rows[1] | Set-SymmetryReview None
        Get-Reviews | Should -Be 'Good,, Good,,'
        (Get-SymmetryInspection $out).Note -join ',' | Should -Be 'seen,seen,'
    }

    It 'takes the reviews of a file, piped as <Kind>' -ForEach @(
        @{ Kind = 'a file'; Read = { Get-Item $args[0] } }
        @{ Kind = 'rows'; Read = { Import-Csv $args[0] -Delimiter ';' } }
    ) {
        $rows, $file = (Import-Csv "$out/inspections.csv"), "$(New-PictureFolder)/copy.csv"
        $rows[0].Review, $rows[2].Review = 'OK', 'NG'
        $rows | Export-Csv $file -NoTypeInformation -Delimiter ';'
        & $Read $file | Set-SymmetryReview -ErrorAction Stop
        Get-Reviews | Should -Be 'Good,,Bad Good,,Bad'
    }

    It 'has what was saved into the log before any run, and warns of an unknown word each time' {
        $rows = Import-Csv "$out/inspections.csv"
        $rows[0].Review, $rows[1].Review = 'Bad?', 'Bad'
        $rows | Select-Object *, @{ Name = 'Shift'; Expression = { 'B' } } | Export-Csv "$out/inspections.csv" -NoTypeInformation
        1, 2 | ForEach-Object {
            $read = Get-SymmetryInspection $out -WarningVariable warned @quiet
            "$($read[1].Review) $($read[1].Shift) $warned" | Should -BeLike "Bad B *a.png*'Bad[?]'*"
        }
    }

    It 'pipes into a report, a proof and a model, <Way>' -ForEach @(
        @{ Way = 'as it is'; Through = { $_ } }
        @{ Way = 'through CSV'; Through = { $_ | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv } }
        @{ Way = 'through CLIXML'; Through = { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_)) } }
    ) {
        $summary.Verdicts[0] | Set-SymmetryReview Good
        $summary.Verdicts[1] | Set-SymmetryReview Bad
        $rows = Get-SymmetryInspection $out | ForEach-Object $Through
        $rows | Export-SymmetryReport "$out/all.html" -WarningAction Stop -ErrorAction Stop
        [IO.File]::ReadAllText("$out/all.html") | Should -BeLike '*1 of 3 passed. After review of 2*'
        $rows | Measure-SymmetryModel $model @quiet | ForEach-Object { "$($_.GoodCount) $($_.BadCount)" } | Should -Be '1 1'
        ($rows | New-SymmetryModel -WarningVariable warned @quiet).Files | Should -Be '=a.png'
        "$warned" | Should -Not -BeLike '*c.png*'
    }

    It 'goes on while the log is locked, and the next run fills the log' {
        $excel = [IO.File]::Open("$out/inspections.csv", 'Open', 'ReadWrite', 'None')
        try {
            $next = Invoke-SymmetryInspection (New-PictureFolder @{ 'd.png' = 'good/01.png' }) $out -Model $model @quiet
            $next.Verdicts | Set-SymmetryReview Good -ErrorAction Stop
        }
        finally { $excel.Dispose() }
        "$($next.ExitCode) $($next.Warnings)" | Should -BeLike '0 *open in another program*'
        $null = Invoke-SymmetryInspection $drop $out -Model $model -AllowEmpty
        Get-Reviews | Should -Be ',,,Good ,,,Good'
    }

    It 'refuses what is no verdict of it, and goes on' {
        $foreign = $summary.Verdicts[0] | Select-Object Name, FullName, @{ Name = 'ContentId'; Expression = { 'p0' } }
        (Test-ImageSymmetry "$Pictures/wheel.png" -Order 5 -Detailed), $foreign, $summary.Verdicts[2] | Set-SymmetryReview Bad -ErrorVariable failed @quiet
        "$failed" | Should -BeLike '*wheel.png*names no run*a.png*no such verdict*'
        Get-Reviews | Should -Be ',,Bad ,,Bad'
        Get-SymmetryInspection $drop -ErrorVariable failed @quiet
        Get-ErrorId $failed | Should -Be PathNotFound
        Get-ChildItem $drop -Force | Should -BeNullOrEmpty
    }
}
