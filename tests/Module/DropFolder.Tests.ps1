BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Invoke-DropFolderInspection.ps1' {
    BeforeAll {
        function Invoke-Inspection([string] $Drop) {
            $null = & "$RepositoryRoot/docs/samples/Invoke-DropFolderInspection.ps1" -DropFolder $Drop -OutputFolder $out -Order 5 2>$null 3>$null
            $LASTEXITCODE
        }
    }
    BeforeEach { $out = New-PictureFolder }

    It 'exits with 0 when all pass, and adds to the log each time' {
        1, 2 | ForEach-Object { Invoke-Inspection (New-PictureFolder @{ 'a.png' = 'wheel.png' }) } | Should -Be 0, 0
        (Import-Csv "$out/inspections.csv").Passed | Should -Be True, True
        @(Get-ChildItem "$out/*/passed/a.png", "$out/*/report.html").Count | Should -Be 4
    }

    It 'exits with 2 for rejects, moves them aside, and keeps their names as text' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png'; '=1+1 [2].png' = 'wheel-chipped.png' }
        Invoke-Inspection $drop | Should -Be 2
        Get-ChildItem $drop | Should -BeNullOrEmpty
        (Get-ChildItem "$out/*/rejected/*").Name | Should -Be '=1+1 [2].png'
        (Import-Csv "$out/inspections.csv" | Where-Object Reason -EQ Defect).Name | Should -Be "'=1+1 [2].png"
    }

    It 'exits with 1 for a folder that is empty or missing' { (New-PictureFolder), "$out/none" | ForEach-Object { Invoke-Inspection $_ } | Should -Be 1, 1 }

    It 'exits with 1 for unreadable files, and leaves one that may still be arriving' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel-chipped.png' }
        'old', 'new' | ForEach-Object { Set-HalfWritten "$drop/$_.png" }
        (Get-Item "$drop/old.png").LastWriteTime = (Get-Date).AddHours(-1)
        Invoke-Inspection $drop | Should -Be 1
        (Get-ChildItem $drop, "$out/*/unreadable/*").Name | Should -Be new.png, old.png
        (Import-Csv "$out/inspections.csv" | Where-Object Reason -EQ Unreadable).Error | Should -Be DamagedImage
    }

    It 'has every option of the cmdlet' {
        (Get-Command Invoke-SymmetryInspection).Parameters.Keys | Should -BeIn @((Get-Command "$RepositoryRoot/docs/samples/Invoke-DropFolderInspection.ps1").Parameters.Keys)
    }

    It 'takes several models and dimensions as text, as a task gives them' {
        $models = "$RepositoryRoot/tests/Stored/model-2/screw.symmodel,$RepositoryRoot/tests/Stored/model-3/keyed-gear.symmodel"
        $drop = New-PictureFolder @{ 'a.png' = 'camera/sound.png' }
        $null = & "$RepositoryRoot/docs/samples/Invoke-DropFolderInspection.ps1" $drop $out -Model $models -Dimensions 'Diameter:1:2.5,Runout::9' -PixelSize '0,05'
        $row = Import-Csv "$out/inspections.csv"
        "$LASTEXITCODE $($row.Reason) $($row.ModelPath) $($row.Options)" | Should -BeLike '2 OutOfTolerance *keyed-gear* *Diameter:1:2.5*PixelSize=0.05'
    }

    It 'moves nothing when the journal cannot be written' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        Set-Content "$out/journal" 'in the way'
        Invoke-Inspection $drop | Should -Be 1
        "$drop/a.png" | Should -Exist
    }

    It 'records its verdicts and exits with 1 when the log cannot be written' {
        $null = New-Item -ItemType Directory "$out/inspections.csv"
        Invoke-Inspection (New-PictureFolder @{ 'a.png' = 'wheel.png' }) | Should -Be 1
        (Get-SymmetryInspection $out).Name | Should -Be a.png
    }
}

Describe 'Invoke-SymmetryInspection' {
    BeforeEach { $out = New-PictureFolder }

    It 'has every option of Test-ImageSymmetry' {
        $own = 'Path', 'LiteralPath', 'InputStream', 'Detailed', 'Overall'
        (Get-Command Test-ImageSymmetry).Parameters.Keys | Where-Object { $_ -notin $own } | Should -BeIn @((Get-Command Invoke-SymmetryInspection).Parameters.Keys)
    }

    It 'refuses <Options.Keys> with the id <Id>, as Test-ImageSymmetry does, and records it' -ForEach @(
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ MaxSlant = 90 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ ThrottleLimit = 0 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ Center = 1, 2, 3 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ OuterRadius = 0.5 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ Model = $null } }
        @{ Id = 'InvalidOptions'; Options = @{ InnerRadius = 50; OuterRadius = 40 } }
    ) {
        { Test-ImageSymmetry "$Pictures/wheel.png" -Order 5 @Options } | Should -Throw -ErrorId "$Id,*"
        { Invoke-SymmetryInspection (New-PictureFolder) $out -Order 5 @Options } | Should -Throw -ErrorId "$Id,*"
        "$out/messages.txt" | Should -FileContentMatch $Id
    }

    It 'logs each part of a tray, leaves what is no picture, and can be reported later' {
        $drop = New-PictureFolder @{ 'tray.jpg' = 'tray.jpg'; 'Thumbs.db' = 'labels.csv'; 'desktop.ini' = 'labels.csv' }
        (Invoke-SymmetryInspection $drop $out -Order 20 -All).ExitCode | Should -Be 2
        (Import-Csv "$out/inspections.csv").Passed | Should -Be True, False, True
        @(Get-ChildItem $drop).Count | Should -Be 2
        Import-Csv "$out/inspections.csv" | Export-SymmetryReport "$out/later.html" -WarningAction Stop -ErrorAction Stop
        [IO.File]::ReadAllText("$out/later.html") | Should -BeLike '*<figure><img*'
    }

    It 'leaves a locked picture for the next run, and logs it once' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'b.png' = 'wheel.png' }
        $camera = [IO.File]::Open("$drop/a.png", 'Open', 'ReadWrite', 'None')
        try { (Invoke-SymmetryInspection $drop $out -Order 5 -ErrorAction SilentlyContinue).Waiting | Should -Be 1 }
        finally { $camera.Dispose() }
        (Invoke-SymmetryInspection $drop $out -Order 5 3>$null).ExitCode | Should -Be 0
        (Import-Csv "$out/inspections.csv").Name | Should -Be b.png, a.png
    }

    It 'changes nothing under -WhatIf' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel-chipped.png' }
        (Invoke-SymmetryInspection $drop $out -Order 5 -WhatIf).Rejected | Should -Be 1
        (Get-ChildItem $drop, $out -Force).Name | Should -Be a.png
    }
}
