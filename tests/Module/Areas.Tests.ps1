BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $BeamStop = '36x36+140+146', '164x14+156+157'
}

Describe '-Mask' {
    It 'leaves out a beam stop, and not a missing spot' {
        $found = Find-ImageSymmetry "$Pictures/crystal/flawless.png" -Mask $BeamStop
        "$($found.Group) $($found.IsExact)" | Should -Be 'D6 True'
        (Get-ChildItem "$Pictures/crystal" | Test-ImageSymmetry -Order 6 -Mask $BeamStop -OuterRadius 140 -Detailed).Reason |
            Should -Be Passed, Defect
    }

    It 'is kept in a stored result, which makes a report' {
        $stored = Find-ImageSymmetry "$Pictures/crystal/flawless.png" -Mask $BeamStop | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv
        $stored.Options | Should -BeExactly "Mask=$($BeamStop -join ',')"
        Get-Content -Raw ($stored | Export-SymmetryReport "$(New-PictureFolder)/r.html" -PassThru -ErrorAction Stop).FullName | Should -Match 'D6'
    }

    It 'ends the command if it is neither a box nor a file' {
        { Find-ImageSymmetry "$Pictures/wheel.png" -Mask '20x20+5' } | Should -Throw '*20x20+5*'
    }
}

Describe '-Crop' {
    It 'finds one part of a tray, and gives its place in the whole picture' {
        $part = (Find-ImageSymmetry "$Pictures/tray.jpg" -All)[2]
        $side = [int] (2.3 * $part.Radius)
        $found = Find-ImageSymmetry "$Pictures/tray.jpg" -Crop "${side}x$side+$([int] ($part.CenterX - $side / 2))+$([int] ($part.CenterY - $side / 2))"
        $found.Group | Should -Be D20
        [Math]::Abs($found.CenterX - $part.CenterX) + [Math]::Abs($found.CenterY - $part.CenterY) | Should -BeLessThan 0.5
    }

    It 'gives an error for a picture that it lies outside' {
        Find-ImageSymmetry "$Pictures/wheel.png" -Crop 50x50+9000+0 -ErrorVariable failed 2>$null | Should -BeNullOrEmpty
        Get-ErrorId $failed | Should -Be RegionOutsideImage
    }

    It 'ends the command if it is no box' {
        { Find-ImageSymmetry "$Pictures/wheel.png" -Crop left } | Should -Throw -ErrorId 'InvalidOptions,*'
    }
}

Describe 'Get-SymmetryScore -By Outline' {
    It 'says that a leaf is wider on the right' {
        [Math]::Round((Get-SymmetryScore "$Pictures/everyday/leaf.png" -By Outline).Imbalance, 2) | Should -Be 0.09
    }
}
