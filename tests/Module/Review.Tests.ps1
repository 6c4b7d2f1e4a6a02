BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $quiet = @{ WarningAction = 'SilentlyContinue'; ErrorAction = 'SilentlyContinue' }
    $folder = New-PictureFolder
    $model = Get-ChildItem "$Pictures/good" | Select-Object -First 8 | New-SymmetryModel -Destination "$folder/gear.symmodel" @quiet
    $drop = New-PictureFolder @{ 'a.png' = 'camera/sound.png'; 'b.png' = 'camera/chipped.png'; 'c.png' = 'camera/no-keyway.png'; 'd.png' = 'good/20.png' }
    [IO.File]::SetLastWriteTimeUtc("$drop/a.png", '2026-03-02 05:30')
    $summary = Invoke-SymmetryInspection $drop "$folder/qa" -Model $model.FullName @quiet

    # The log as a spreadsheet in another language saves it, with reviews for its four rows.
    function Get-Reviewed([string[]] $Reviews) {
        $rows = Import-Csv $summary.Log
        0..3 | ForEach-Object { $rows[$_].Review = $Reviews[$_] }
        $rows[1].Note = '<b>only dust; wiped'
        $rows | ConvertTo-Csv -NoTypeInformation -Delimiter ';' | ConvertFrom-Csv -Delimiter ';'
    }
}

Describe 'The record' {
    It 'has the time of each picture and of its verdict' {
        $row = (Import-Csv $summary.Log)[0]
        ([datetimeoffset] $row.Taken).UtcDateTime | Should -Be ([datetime] '2026-03-02 05:30')
        [datetimeoffset] $row.Judged | Should -BeGreaterThan $model.Created
    }

    It 'says where a model came from, and keeps a copy of it for the report' {
        "$($model.Release) $($model.Files.Count) $($model.Files[0])" | Should -Be "$((Get-Module NegSymmetry).Version) 8 01.png"
        (Import-SymmetryModel "$folder/qa/models/$($model.Id).symmodel").Created | Should -Be $model.Created
        $rows = Import-Csv $summary.Log
        $rows | ForEach-Object { $_.ModelPath = "$folder/gone.symmodel" }
        $rows | Export-SymmetryReport "$folder/moved.html" -WarningAction Stop
        [IO.File]::ReadAllText("$folder/moved.html") | Should -BeLike "*The model's part*"
    }
}

Describe 'Reviews' {
    It 'give a report its false rejects and escapes, and a mistyped one is pointed out' {
        Get-Reviewed ' bad', 'Good', 'maybe', '' | Export-SymmetryReport "$folder/reviewed.html" -ErrorAction Stop -WarningVariable warned 3>$null
        "$warned" | Should -BeLike "*c.png*'maybe'*"
        $html = [IO.File]::ReadAllText("$folder/reviewed.html")
        $html | Should -BeLike '*Yield 50%: 2 of 4 passed. After review of 2: 50%, with 1 false reject(s) and 1 escape(s).*'
        $html | Should -BeLike '*&lt;b&gt;only dust; wiped*neither Good nor Bad*'
        $html | Should -Not -Match 'negentropy'
    }

    It 'may be OK and NG, in a log with Russian Booleans and local dates' {
        $rows = Get-Reviewed 'ng', 'OK', '', ''
        $rows | ForEach-Object { $_.Passed, $_.Taken = "$([char[]] (0x41b, 0x41e, 0x416, 0x42c))", (Get-Date).ToString('dd.MM.yyyy HH:mm') }
        $rows | Export-SymmetryReport "$folder/russian.html" -ErrorAction Stop -WarningAction Stop
        $html = [IO.File]::ReadAllText("$folder/russian.html")
        $html | Should -BeLike "*Yield 50%: 2 of 4 passed. After review of 2*<dt>Taken<dd>$(Get-Date -Format yyyy-MM-dd)*"
        $html | Should -Match "a\.png</bdi></h2><p class='why'>It is a bad part, and it passed.</p><div class='panels pair' data-frame='Failed'>"
    }

    It 'give a yield after review only for the days that have any' {
        $reviewed, $other = (Get-Reviewed 'Bad', 'Bad', '', ''), (Get-Reviewed '', '', '', '')
        $reviewed | ForEach-Object { $_.Taken = '2026-03-02T05:30:00.000+00:00' }
        $reviewed + $other[3] + $other[3] | Export-SymmetryReport "$folder/days.html"
        $html = [IO.File]::ReadAllText("$folder/days.html")
        $html | Should -BeLike '*On the 1 day(s) with reviews: 50%. After review of 2: 25%*'
        $html | Should -Match "<path class='dots s1' d='M\d+ \d+h0'/>"
    }

    It 'pipe into a proof' {
        $proof = Get-Reviewed 'Good', 'Bad', 'maybe', '' | Measure-SymmetryModel $model -ErrorVariable failed @quiet
        "$($proof.GoodPassed)/$($proof.GoodCount) $($proof.BadFailed)/$($proof.BadCount)" | Should -Be '1/1 1/1'
        "$failed" | Should -BeLike "*c.png*maybe*"
        { Get-Reviewed '', '', '', '' | Measure-SymmetryModel $model } | Should -Throw '*Review*'
    }

    It 'pipe into a new model beside files, and the bad ones set its limit' {
        $new = @(Get-ChildItem "$Pictures/good" | Select-Object -First 8) + (Get-Reviewed 'Good', 'Bad', '', 'Bad') | New-SymmetryModel @quiet
        $new.PictureCount | Should -Be 9
        @($new.Files -like '*/passed/a.png').Count | Should -Be 1
        @($new.Files -match '/[bcd].png').Count | Should -Be 0
    }
}

Describe 'A limit' {
    It 'is stored, and used where none is given' {
        $tight = New-SymmetryModel "$Pictures/good/0[1-3].png" -MaxDeviation 0.001 @quiet
        Test-ImageSymmetry "$Pictures/good/20.png" -Model $tight -Detailed | ForEach-Object { "$($_.Passed) $($_.Options)" } | Should -BeLike 'False *MaxDeviation=0.001'
        Test-ImageSymmetry "$Pictures/good/20.png" -Model $tight -MaxDeviation 5 | Should -BeTrue
    }

    It 'is not loosened by bad parts that are easy to catch' {
        (New-SymmetryModel "$Pictures/good/0[1-3].png" -Bad "$Pictures/rejects" @quiet).MaxDeviation | Should -Be 1
    }
}

Describe 'A proof' {
    It 'leaves pictures that were learnt from, and repeats, out of its bounds' {
        $good = New-PictureFolder @{ 'seen.png' = 'good/01.png'; 'x.png' = 'good/20.png'; 'y.png' = 'good/20.png' }
        $proof = Measure-SymmetryModel $model -Good $good -WarningVariable warned @quiet
        "$($proof.GoodCount) $($proof.LearntFrom) $($proof.Repeats)" | Should -BeLike '3 *seen.png *y.png'
        [Math]::Round($proof.FalseRejectBound, 3) | Should -Be 0.95
        "$warned" | Should -BeLike '*learnt from*repeat*'
    }

    It 'judges every page of a TIFF' {
        $pages = New-PictureFolder
        Set-CrossTiff "$pages/good.tif"
        Set-CrossTiff "$pages/bad.tif" good, bad
        $proof = New-SymmetryModel "$pages/good.tif" @quiet | Measure-SymmetryModel -Good "$pages/good.tif" -Bad "$pages/bad.tif" @quiet
        "$($proof.BadFailed) $($proof.Verdicts[1].Page)" | Should -Be '1 2'
    }

    It 'compares two models on the same parts, and gives the trade-off of each' {
        $other = "$RepositoryRoot/tests/Stored/model-2/screw.symmodel"
        $proofs = Measure-SymmetryModel $model, $other -Good "$Pictures/spare" -Bad "$Pictures/rejects" @quiet
        "$($proofs[0].BetterOn.Count) $($proofs[1].WorseOn.Count) $($proofs[1].ComparedWith)" | Should -Be "6 6 $($model.Id)"
        $proofs[0].Comparison | Should -BeLike '*more than chance*'
        $proofs[0].TradeOff.ToString() | Should -Match '^0\.\d+:6:4;1:6:4$'
        $proofs[0] | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv | Export-SymmetryReport "$folder/proof.html" -ErrorAction Stop
        [IO.File]::ReadAllText("$folder/proof.html") | Should -BeLike '*The trade-off of the limit*'
        $proofs | Export-SymmetryReport "$folder/both.html" -MaxPictures 0
        [IO.File]::ReadAllText("$folder/both.html") | Should -BeLike '*<summary>Proof of gear.symmodel<*<summary>Proof of screw.symmodel<*<td>screw.symmodel*'
    }

    It 'names a limit that catches more at no cost, and that limit does' {
        $lax = Measure-SymmetryModel $model -Good "$Pictures/spare" -Bad "$Pictures/rejects" -MaxDeviation 60 @quiet
        $lax | Export-SymmetryReport "$folder/lax.html" -MaxPictures 0
        $advice = [regex]::Match([IO.File]::ReadAllText("$folder/lax.html"), '<td>60<td>6 of 6<td>\d of 4<td>in use.*A limit of ([\d.]+) catches (\d) more').Groups
        $better = Measure-SymmetryModel $model -Good "$Pictures/spare" -Bad "$Pictures/rejects" -MaxDeviation $advice[1].Value @quiet
        "$($better.GoodPassed) $($better.BadFailed - $lax.BadFailed)" | Should -Be "6 $($advice[2].Value)"
    }
}
