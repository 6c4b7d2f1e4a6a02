BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $gear = "$Pictures/gear.png"
}

Describe 'Measure-ImageSymmetry' {
    It 'gives millimetres, and leaves empty what the part does not have' {
        $part = Measure-ImageSymmetry $gear -PixelSize '0,1' -WarningAction Stop
        "$($part.Unit) $($part.ToothCount) $([Math]::Round($part.Diameter, 1)) [$($part.HoleDiameter)]" | Should -Be 'mm 20 30 []'
    }

    It 'gives a row for each tooth and hole' {
        $rows = Measure-ImageSymmetry "$Pictures/sprocket.png" -Elements -WarningAction Ignore
        @($rows | Where-Object Element -EQ Hole).Number | Should -Be (1..7)
        @(Measure-ImageSymmetry $gear -Elements).Count | Should -Be 20
    }

    It 'measures each part with -All, and says so without it' {
        (Measure-ImageSymmetry "$Pictures/tray.jpg" -All -WarningAction Ignore).Part | Should -Be 1, 2, 3
        (Measure-ImageSymmetry "$Pictures/tray.jpg" -WarningAction Ignore).Warnings | Should -BeLike '*widest of 3*'
    }

    It 'is reported with its gear chart when fresh, and with its numbers after a CSV' {
        $page = "$(New-PictureFolder)/report.html"
        $part = Measure-ImageSymmetry $gear
        $part, ($part | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv) | Export-SymmetryReport $page -WarningAction Stop -ErrorAction Stop
        $html = [IO.File]::ReadAllText($page)
        [regex]::Matches($html, 'times enlarged').Count | Should -Be 1
        [regex]::Matches($html, '<dt>BoreDiameter<dd>[\d.]+ &#177; [\d.]+ px<.*?<dt>PitchError<dd>[^<]+ degrees<').Count | Should -Be 2
    }

    It 'names what it left empty, in the report too' {
        $part = Measure-ImageSymmetry "$Pictures/gear-broken.png" -Gamma '1,0' -WarningAction Ignore
        "$($part.Options) $($part.Unmeasured)" | Should -BeLike 'Gamma=1 Runout;PitchError;*'
        [IO.File]::ReadAllText(($part | Export-SymmetryReport "$(New-PictureFolder)/r.html" -PassThru).FullName) | Should -BeLike '*<dt>Left empty<dd>Runout, *'
    }
}

Describe '-Dimensions' {
    It 'draws the gear chart for a verdict that turns on a dimension, and the heat map''s key for a defect' {
        $verdicts = Test-ImageSymmetry $gear -Order 20 -Dimensions @{ BoreDiameter = 1, 2 } -Detailed
        $verdicts, (Test-ImageSymmetry "$Pictures/wheel-chipped.png" -Order 5 -Dimensions @{ Diameter = 1, 999 } -Detailed -WarningAction Ignore) |
            Export-SymmetryReport ($page = "$(New-PictureFolder)/r.html")
        [regex]::Matches([IO.File]::ReadAllText($page), 'times enlarged:|nearly at the limit').Value | Should -Be 'times enlarged:', 'nearly at the limit'
    }

    It 'with <Fault> is an error before any picture is read' -ForEach @(
        @{ Fault = 'a misspelt name'; Table = @{ RunOot = 1 }; Cause = "*'RunOot'*Runout*" }
        @{ Fault = 'three limits'; Table = @{ Runout = 1, 2, 3 }; Cause = '*Runout*' }
        @{ Fault = 'no limit'; Table = @{ Runout = $null }; Cause = '*Runout*' }
        @{ Fault = 'limits the wrong way round'; Table = @{ Diameter = 2, 1 }; Cause = '*Diameter*' }
        @{ Fault = 'nothing in it'; Table = @{}; Cause = '*empty*' }
    ) {
        { @() | Test-ImageSymmetry -Dimensions $Table } | Should -Throw $Cause -ErrorId 'InvalidOptions,*'
    }

    It 'goes into the log, and into its trends' {
        $out = New-PictureFolder
        $drop = New-PictureFolder @{ 'a.png' = 'gear.png'; 'b.png' = 'washer.png' }
        (Invoke-SymmetryInspection $drop $out -Dimensions @{ borediameter = '4,4', 4.6 } -PixelSize 0.1).ExitCode | Should -Be 2
        $rows = Import-Csv "$out/inspections.csv"
        $rows.Reason | Should -Be Passed, OutOfTolerance
        $rows[0].Options | Should -Be 'Dimensions=BoreDiameter:4.4:4.6;PixelSize=0.1'
        $rows[1].OutOfTolerance | Should -BeLike 'BoreDiameter is * mm, over its limit of 4.6.'
        $rows | Export-SymmetryReport "$out/all.html" -ErrorAction Stop -WarningAction Stop
        [IO.File]::ReadAllText("$out/all.html") | Should -BeLike '*BoreDiameter: the median*'
    }
}
