BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Results' {
    It 'name the group of each labelled sample' {
        $labels = Import-Csv "$Pictures/labels.csv"
        $expected = $labels | ForEach-Object { if ($_.order -eq 0) { 'O2' } elseif ($_.mirror -eq 'yes') { "D$($_.order)" } else { "C$($_.order)" } }
        ($labels | ForEach-Object { "$Pictures/$($_.file)" } | Find-ImageSymmetry).Group | Should -Be $expected
    }

    It 'of <Command> give their place to nine decimals, so that a CSV file shows no rounding errors' -ForEach @(
        @{ Command = 'Find-ImageSymmetry'; Options = @{} }
        @{ Command = 'Get-SymmetryScore'; Options = @{} }
        @{ Command = 'Test-ImageSymmetry'; Options = @{ Order = 20; Detailed = $true } }
        @{ Command = 'Measure-ImageSymmetry'; Options = @{} }
    ) {
        $rows = 'gear.png', 'washer.png' | ForEach-Object { & $Command "$Pictures/$_" @Options -WarningAction SilentlyContinue }
        $rows | Should -HaveCount 2
        $rows | Select-Object CenterX, CenterY, Radius | ConvertTo-Csv | Should -Not -Match '\d{10}'
    }

    It 'of <Command> start with the file, have no Path, cannot be changed, and fit 100 columns' -ForEach @(
        @{ Command = 'Find-ImageSymmetry'; Options = @{} }
        @{ Command = 'Get-SymmetryRing'; Options = @{} }
        @{ Command = 'Get-RotationalNegentropy'; Options = @{} }
        @{ Command = 'Get-ReflectionalNegentropy'; Options = @{} }
        @{ Command = 'Test-ImageSymmetry'; Options = @{ Order = 20; Detailed = $true } }
    ) {
        $result = @(& $Command "$Pictures/gear-broken.png" @Options)[0]
        $result.PSObject.Properties.Name[0, 1] | Should -Be Name, FullName
        $result.PSObject.Properties.Name | Should -Not -Contain Path
        $result.PSObject.Properties.IsSettable | Should -Not -Contain $true
        $table = ($result | Out-String -Width 300).Trim() -split '\r?\n' -replace '\x1B\[[\d;]*m'
        $table.Count | Should -Be 3
        ($table | Measure-Object Length -Maximum).Maximum | Should -BeLessThan 100
    }

    It 'go to CSV and JSON with their lists and numbers' {
        $result = Find-ImageSymmetry "$Pictures/wheel.png" -Method Paper -Centering Auto
        ($result | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv).Axes | Should -Be '18;54;90;126;162'
        $json = $result | ConvertTo-Json | ConvertFrom-Json
        $json.Axes | Should -Be 18, 54, 90, 126, 162
        [Math]::Abs($json.CenterX - $result.CenterX) | Should -BeLessThan 1e-9
    }

    It 'go to Move-Item while the pipeline runs, brackets and all' {
        $from = New-PictureFolder @{ 'part [1].png' = 'wheel.png'; 'b.png' = 'clouds.png' }
        $to = New-PictureFolder
        Get-ChildItem $from | Find-ImageSymmetry | Where-Object Order -GT 1 | Move-Item -Destination $to
        (Get-ChildItem $to).Name | Should -Be 'part [1].png'
    }

    It 'leave no handle open when they are emitted' {
        $folder = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'b.png' = 'fan.png' }
        Get-ChildItem $folder | Find-ImageSymmetry | ForEach-Object { [IO.File]::Open($_.FullName, 'Open', 'ReadWrite', 'None').Dispose(); $_.Group } | Should -HaveCount 2
    }

    It 'of a ring confine the next cmdlet, and only for that input' {
        $rings = Get-SymmetryRing "$Pictures/sprocket.png" | Where-Object Order -GT 1
        $found = @($rings) + (Get-Item "$Pictures/wheel.png") | Find-ImageSymmetry
        $found.ExactGroup | Should -Be D7, D45, D5
        $found[2].Options | Should -BeNullOrEmpty
    }

    It 'do not depend on -ThrottleLimit' {
        $runs = 1, 2, 7 | ForEach-Object { Find-ImageSymmetry "$Pictures/*.png" -ThrottleLimit $_ | ConvertTo-Json -Compress }
        @($runs | Select-Object -Unique).Count | Should -Be 1
    }

    It 'are explained by -Verbose under <_>' -ForEach 'Paper', 'Refined' {
        $lines = Find-ImageSymmetry "$Pictures/wheel.png" -Method $_ -Centering Auto -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] }
        "$lines" | Should -Match 'wheel.png: .*(order 5 accepted|D5 about .* evidence)'
    }

    It 'come with progress once a run is long' {
        $shell = [powershell]::Create().AddScript("Import-Module '$ModuleManifest'
            & { Start-Sleep -Milliseconds 1100; '$Pictures/wheel.png' } | Find-ImageSymmetry")
        $shell.Invoke().Group | Should -Be D5
        ($shell.Streams.Progress | Where-Object Activity -EQ Find-ImageSymmetry).RecordType | Should -Be Processing, Completed
        $shell.Dispose()
    }

    It 'warn when the order is capped' {
        $result = Find-ImageSymmetry "$Pictures/gear.png" -MaxOrder 9 -WarningVariable warned -WarningAction SilentlyContinue
        "$($result.Group) $($result.IsCapped) $warned" | Should -BeLike 'D5 True *order is 20*'
    }
}

Describe 'Stopping' {
    It 'follows Select-Object -First 1 without reading the rest' {
        $script:taken = 0
        $first = 1..100000 | ForEach-Object { $script:taken++; "$Pictures/wheel.png" } | Find-ImageSymmetry -ThrottleLimit 2 | Select-Object -First 1
        $first.Group | Should -Be D5
        $script:taken | Should -BeLessThan 40
    }

    It 'follows Ctrl+C in the middle of an image, on <_> threads' -ForEach 1, 2 {
        $shell = [powershell]::Create().AddScript("Import-Module '$ModuleManifest'; Write-Warning started
            Get-ReflectionalNegentropy (, '$Pictures/wheel.png' * 1000) -AngleStep 0.01 -ThrottleLimit $_")
        $null = $shell.BeginInvoke()
        while (-not $shell.Streams.Warning.Count -and -not $shell.HadErrors) { Start-Sleep -Milliseconds 20 }
        Start-Sleep -Milliseconds 300
        $shell.Stop()
        "$($shell.InvocationStateInfo.State) $($shell.Streams.Error)" | Should -Be 'Stopped '
        $shell.Dispose()
    }
}

Describe 'Test-ImageSymmetry' {
    It 'gives a Boolean for each image' { Test-ImageSymmetry "$Pictures/wheel.png", "$Pictures/wheel-chipped.png", "$Pictures/wheel-distorted.png" -Order 5 | Should -Be $true, $false, $false }

    It 'gives an error and a failing verdict for what it cannot read' {
        Set-HalfWritten "$TestDrive/half.png"
        Test-ImageSymmetry "$TestDrive/half.png", "$TestDrive/gone.png" -Order 5 -ErrorAction SilentlyContinue -ErrorVariable failed | Should -Be $false, $false
        Get-ErrorId $failed | Should -Be DamagedImage, PathNotFound
        $verdict = Test-ImageSymmetry "$TestDrive/half.png" -Order 5 -Detailed -ErrorAction SilentlyContinue
        "$($verdict.Passed) $($verdict.Reason) $($verdict.Deviation)" | Should -Be 'False Unreadable '
    }

    It 'passes a defect only under a limit above it' {
        $deviation = (Test-ImageSymmetry "$Pictures/wheel-chipped.png" -Order 5 -Detailed).Deviation
        0.99, 1.01 | ForEach-Object { Test-ImageSymmetry "$Pictures/wheel-chipped.png" -Order 5 -MaxDeviation ($_ * $deviation) } | Should -Be $false, $true
    }

    It 'refuses an order of 0, which is what an empty cell becomes, rather than pass a plain disc' {
        { Test-ImageSymmetry "$Pictures/washer.png" -Order 0 } | Should -Throw -ErrorId 'InvalidOptions,*'
        Test-ImageSymmetry "$Pictures/washer.png" -Type Circular | Should -BeTrue
    }
}

Describe 'A result under -MaxOrder' {
    It 'has the order that was found as FullOrder, and shows it in its table' {
        $gear = Find-ImageSymmetry "$Pictures/gear-broken.png" -MaxOrder 9 -WarningAction SilentlyContinue
        "$($gear.Order) $($gear.FullOrder) $($gear.IsCapped)" | Should -Be '5 20 True'
        $gear | Out-String -Width 80 | Should -Match '5 \(20\)'
        (Get-SymmetryRing "$Pictures/gear-broken.png" -MaxOrder 9 -WarningAction SilentlyContinue).FullOrder | Should -Contain 20
    }
}
