BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Export-SymmetryReport' {
    BeforeEach {
        $folder = New-PictureFolder @{ 'good.png' = 'wheel.png'; "a&b 'c' {rows}.png" = 'wheel-chipped.png' }
        $out = New-PictureFolder
        $page = Join-Path $out report.html
        $verdicts = Get-ChildItem $folder | Sort-Object Name -Descending | Test-ImageSymmetry -Order 5 -MaxDeviation 2 -Detailed
        function Get-Page { [IO.File]::ReadAllText($page) }
        function Get-Outcome { [regex]::Matches((Get-Page), "<tr data-id='\d+' data-outcome='(\w+)'") | ForEach-Object { $_.Groups[1].Value } }
    }

    It 'lists failures first, with four panels each and the options that they had' {
        $verdicts | Export-SymmetryReport -Destination $page | Should -BeNullOrEmpty
        Get-Outcome | Should -Be Failed, Passed
        [regex]::Matches((Get-Page), '<figure><(img|svg)').Count | Should -Be 8
        Get-Page | Should -BeLike '*Order=5; MaxDeviation=2*'
        (Get-ChildItem $out -Force).Name | Should -Be report.html
    }

    It 'keeps names as text and refers to nothing outside' {
        $forged = $verdicts[0] | Select-Object *
        $forged.FullName = "$folder/<img src=x onerror=alert(1)>.png"
        @($verdicts) + $forged | Export-SymmetryReport -Destination $page -WarningAction SilentlyContinue
        Get-Page | Should -BeLike '*a&amp;b &#39;c&#39; {rows}.png*'
        Get-Page | Should -Not -Match '<img src=x|https?:|(src|href)=(?![''"]data:)[''"]|\burl\('
    }

    It 'shows results that went through <Way>' -ForEach @(
        @{ Way = 'Clixml'; Through = { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_)) } }
        @{ Way = 'CSV'; Through = { $_ | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv } }
        @{ Way = 'JSON'; Through = { $_ | ConvertTo-Json | ConvertFrom-Json } }
    ) {
        $verdicts | ForEach-Object $Through | Export-SymmetryReport -Destination $page -WarningAction Stop
        Get-Outcome | Should -Be Failed, Passed
    }

    It 'keeps the verdict of a file that was since replaced or moved, without pictures' {
        Copy-Item "$Pictures/wheel-distorted.png" "$folder/good.png"
        $verdicts[1] | Remove-Item
        $verdicts | Export-SymmetryReport -Destination $page -WarningVariable warned -WarningAction SilentlyContinue
        Get-Outcome | Should -Be Failed, Passed
        $warned.Count | Should -Be 2
        Get-Page | Should -Not -Match '<figure>'
    }

    It 'takes images, streams, Paper results, rings and curves, and lists what it cannot read first' {
        Set-HalfWritten "$folder/half.png"
        @(
            Get-Item "$folder/good.png", "$folder/half.png"
            Find-ImageSymmetry -InputStream ([IO.MemoryStream]::new([IO.File]::ReadAllBytes("$Pictures/fan.png")))
            Find-ImageSymmetry "$Pictures/gear.png" -Method Paper -MaxOrder 4 -Centering Auto
            Get-SymmetryRing "$Pictures/sprocket.png"
            Get-RotationalNegentropy "$Pictures/washer.png"
        ) | Export-SymmetryReport -Destination $page -ErrorAction SilentlyContinue -ErrorVariable failed -WarningAction Stop
        Get-ErrorId $failed | Should -Be DamagedImage
        Get-Outcome | Should -Be Unreadable, Measured, Measured, Measured, Measured, Measured
        Get-Page | Should -BeLike '*<td>C7<*<td>D4<*<td>O2 D7 O2 D45<*'
    }

    It 'says what to do about Booleans' { { $true | Export-SymmetryReport -Destination $page -ErrorAction Stop } | Should -Throw '*-Detailed*' }

    It 'overwrites only with -Force' {
        Set-Content $page 'old'
        { $verdicts | Export-SymmetryReport -Destination $page } | Should -Throw -ErrorId 'DestinationExists,*'
        Get-Content $page | Should -Be old
        ($verdicts | Export-SymmetryReport -Destination $page -Force -PassThru).Length | Should -BeGreaterThan 10kb
    }

    It 'leaves the old report and nothing else when the pipeline fails' {
        Set-Content $page 'old'
        { & { $verdicts; throw 'camera on fire' } | Export-SymmetryReport -Destination $page -Force } | Should -Throw 'camera on fire'
        Get-Content $page | Should -Be old
        @(Get-ChildItem $out -Force).Count | Should -Be 1
    }

    It 'writes nothing under -WhatIf' {
        $verdicts | Export-SymmetryReport -Destination $page -ImageFolder "$out/png" -WhatIf
        Get-ChildItem $out -Force | Should -BeNullOrEmpty
    }

    It 'fails at once for a folder that is not there' { { $verdicts | Export-SymmetryReport -Destination "$out/no/report.html" } | Should -Throw -ErrorId 'WriteFailed,*' }

    It 'writes one annotated PNG for each image, and none over another' {
        $verdicts[0], $verdicts[0] | Export-SymmetryReport -Destination $page -ImageFolder "$out/png"
        (Find-ImageSymmetry "$out/png/*").Width | Should -Be 480, 480
        $verdicts[0] | Export-SymmetryReport -Destination "$out/second.html" -ImageFolder "$out/png" -ErrorAction SilentlyContinue -ErrorVariable failed
        Get-ErrorId $failed | Should -Be DestinationExists
    }
}
