BeforeDiscovery {
    $desktop = $PSEdition -ne 'Core'
    . "$PSScriptRoot/Common.ps1"
}
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $import = "Import-Module '$ModuleManifest'"
    $find = "(Find-ImageSymmetry '$Pictures/wheel.png').Group"
}

Describe 'The module' {
    It 'works <When> another ImageSharp is loaded, and leaves that one its own' -ForEach @{ When = 'after' }, @{ When = 'before' } {
        $library = Get-ToolPath SixLabors.ImageSharp "lib/$(if ($PSEdition -eq 'Core') { 'netcoreapp3.1' } else { 'net472' })/SixLabors.ImageSharp.dll"
        $other = "[Reflection.Assembly]::LoadFrom('$library').GetName().Version.Major"
        if ($When -eq 'after') { Invoke-InNewShell "$other; $import; $find" | Should -Be '1 D5' }
        else { Invoke-InNewShell "$import; $find; $other" | Should -Be 'D5 1' }
    }

    It 'loads its TIFF codec' {
        Set-CrossTiff "$TestDrive/cross.tif"
        (Find-ImageSymmetry "$TestDrive/cross.tif").Group | Should -Be D4
    }

    It 'works after Remove-Module and a new import' { Invoke-InNewShell "$import; Remove-Module NegSymmetry; $import; $find; $import -Force; $find" | Should -Be 'D5 D5' }

    It 'works under ForEach-Object -Parallel' -Skip:$desktop {
        Invoke-InNewShell "1..4 | ForEach-Object -Parallel { $import; $find }" | Should -Be 'D5 D5 D5 D5'
    }

    It 'gives the same lists, options and reports in <_>' -ForEach 'fr-FR', 'tr-TR' {
        $page = Join-Path (New-PictureFolder) report.html
        Invoke-InNewShell @"
[Threading.Thread]::CurrentThread.CurrentCulture = [cultureinfo]::DefaultThreadCurrentCulture = [cultureinfo] '$_'
$import
`$row = Find-ImageSymmetry '$Pictures/gear.png' -Method Paper -MaxOrder 20 -Centering Auto -AngleStep 0.5 | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv
`$row.Axes -match '^\d(\.\d+)?(;\d+(\.\d+)?)+$'; `$row.Options
`$row | Export-SymmetryReport -Destination '$page' -WarningAction Stop
"@ | Should -Be 'True Method=Paper;MaxOrder=20;AngleStep=0.5;Centering=Auto'
        Get-Content -Raw $page | Should -Not -Match "(cx|cy|y|height|data-key)='-?\d+,\d"
    }

    It 'keeps properties, lists and views through <Way>' -ForEach @(
        @{ Way = 'Start-Job'; Run = { param($Script) Start-Job ([scriptblock]::Create("$import; $Script")) | Receive-Job -Wait -AutoRemoveJob } }
        @{ Way = 'Export-Clixml'; Run = { param($Script) & ([scriptblock]::Create($Script)) | Export-Clixml "$TestDrive/r.xml"; Import-Clixml "$TestDrive/r.xml" } }
    ) {
        $script = "Find-ImageSymmetry '$Pictures/wheel.png'; Test-ImageSymmetry '$Pictures/gear-broken.png' -Order 20 -Detailed"
        $live = & ([scriptblock]::Create($script))
        $copies = & $Run $script
        foreach ($i in 0, 1) {
            $names = $live[$i].PSObject.Properties.Name
            $copies[$i] | Select-Object $names | ConvertTo-Csv -NoTypeInformation | Should -Be ($live[$i] | ConvertTo-Csv -NoTypeInformation)
            ($copies[$i] | Out-String -Width 200) | Should -Be ($live[$i] | Out-String -Width 200)
        }
        $copies[0].Axes[1] | Should -Be $live[0].Axes[1]
        $copies[1].Defects[0].Severity | Should -Be $live[1].Defects[0].Severity
    }
}

Describe 'The .NET Framework build' {
    It 'gives the same answers' -Skip:(-not $HasBothRuntimes) {
        $folder = New-PictureFolder
        Copy-Item "$Pictures/*.png" $folder
        Set-HalfWritten "$folder/half.png"
        Invoke-Samples photograph "$folder/photograph.jpg" 2
        Set-CrossTiff "$folder/cross.tif"
        $files = (Get-ChildItem $folder).FullName
        $modern = Invoke-Samples answers @files | ConvertFrom-Csv
        $framework = Invoke-DesktopSamples answers @files | ConvertFrom-Csv
        ($framework | Where-Object Name -In wheel.png, photograph.jpg).Reason | Should -Be Passed, Passed
        ($framework | Where-Object Name -EQ cross.tif).Group | Should -Be D4
        for ($i = 0; $i -lt $files.Count; $i++) {
            foreach ($name in 'Group', 'ExactGroup', 'PaperGroup', 'Reason', 'Error') { $framework[$i].$name | Should -Be $modern[$i].$name }
            foreach ($name in 'TiltAngle', 'CenterX', 'CenterY') { [Math]::Abs([double] $framework[$i].$name - [double] $modern[$i].$name) | Should -BeLessThan 0.05 }
        }
    }
}
