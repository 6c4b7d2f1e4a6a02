BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $Patterns = "$Pictures/patterns"
    function Get-Report([object[]] $Results) {
        Get-Content -Raw ($Results | Export-SymmetryReport "$(New-PictureFolder)/r.html" -PassThru -ErrorAction Stop).FullName
    }
}

Describe 'Find-ImagePattern' {
    It 'names <File> as <Expected>' -ForEach @(
        @{ File = 'patterns/border.png'; Expected = 'Frieze p11g' }
        @{ File = 'patterns/bricks.png'; Expected = 'Wallpaper cmm Rhombic' }
        @{ File = 'patterns/cloth.png'; Expected = 'Wallpaper p4g Square' }
        @{ File = 'wheel.png'; Expected = 'None' }
    ) {
        $found = Get-Item "$Pictures/$File" | Find-ImagePattern
        "$($found.Type) $($found.Group) $($found.Lattice)".Trim() | Should -BeExactly $Expected
    }

    It 'counts holes, and gives their pitch in millimetres' {
        $found = Find-ImagePattern "$Patterns/plate.png" -PixelSize 0.1
        "$($found.Count) $([Math]::Round($found.Period1, 2)) $($found.Unit)" | Should -Be '40 3 mm'
    }

    It 'goes on after a file that is missing' {
        $found = Find-ImagePattern "$Patterns/none.png", "$Patterns/bricks.png" -ErrorVariable failed 2>$null
        Get-ErrorId $failed | Should -Be PathNotFound
        $found.Name | Should -Be bricks.png
    }

    It 'is drawn as <_> after a trip through CSV' -ForEach 'Tile', 'Lattice', 'Upright', 'Symmetrized', 'Asymmetry' {
        $file = Find-ImagePattern "$Patterns/cloth-stained.png" | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv |
            Export-SymmetryImage -View $_ -Destination (New-PictureFolder) -ErrorAction Stop
        $width = ($file | Find-ImageSymmetry).Width
        if ($_ -eq 'Tile') { $width | Should -Be 56 } else { $width | Should -BeGreaterThan 380 }
    }

    It 'has no tile where nothing repeats' {
        Export-SymmetryImage "$Pictures/clouds.png" (New-PictureFolder) -View Tile -ErrorVariable failed 2>$null | Should -BeNullOrEmpty
        Get-ErrorId $failed | Should -Be NoSymmetry
    }

    It 'makes a report that says what the group means' {
        $found = Find-ImagePattern "$Patterns/bricks.png"
        Get-Report $found | Should -Match $found.Meaning
    }
}

Describe '-Repeating' {
    It 'gives each picture its reason' {
        (Test-ImageSymmetry "$Patterns/cloth.png", "$Patterns/cloth-stained.png", "$Pictures/clouds.png" -Repeating -Detailed).Reason |
            Should -Be Passed, Defect, NoPattern
    }

    It 'names the row and the column of a blocked hole' {
        $defects = (Test-ImageSymmetry "$Patterns/plate-blocked.png" -Repeating -Count 40 -Detailed 3>$null).Defects
        "$($defects.Row) $($defects.Column)" | Should -Be '2 6'
    }

    It 'holds a count, and warns where none is given' {
        (Test-ImageSymmetry "$Patterns/plate.png" -Repeating -Count 48 -Detailed 3>$null).Reason | Should -Be WrongCount
        Test-ImageSymmetry "$Patterns/plate.png" -Repeating -WarningVariable said 3>$null | Should -BeTrue
        "$said" | Should -Match '-Count'
    }

    It 'does not go with an order' {
        { Test-ImageSymmetry "$Patterns/plate.png" -Repeating -Order 4 } | Should -Throw -ErrorId 'InvalidOptions,*'
    }

    It 'works a drop folder, whose record takes a review and makes a report with the median cell' {
        $drop = New-PictureFolder @{ 'a.png' = 'patterns/cloth.png'; 'b.png' = 'patterns/cloth-stained.png' }
        $out = New-PictureFolder
        (Invoke-SymmetryInspection $drop $out -Repeating).ExitCode | Should -Be 2
        Get-SymmetryInspection $out | Where-Object Name -EQ b.png | Set-SymmetryReview -Review Bad
        $rows = Import-Csv "$out/inspections.csv"
        "$($rows.Reason) $($rows[1].Review) $($rows[1].Options)" | Should -Be 'Passed Defect Bad Repeating=True'
        Get-Report $rows | Should -Match 'median cell'
    }

    It 'gives verdicts in a watch' {
        $drop = New-PictureFolder @{ 'a.png' = 'patterns/plate-blocked.png' }
        $verdict = Invoke-SymmetryInspection $drop (New-PictureFolder) -Repeating -Count 40 -Watch 3>$null | Select-Object -First 1
        $verdict.Passed | Should -BeFalse
        $verdict.Defects[0].Column | Should -Be 6
    }
}
