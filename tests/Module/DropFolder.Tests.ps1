BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Invoke-DropFolderInspection.ps1' {
    BeforeAll {
        function Invoke-Inspection([string] $Drop) {
            $null = & "$RepositoryRoot/docs/samples/Invoke-DropFolderInspection.ps1" -DropFolder $Drop -OutputFolder $out -Order 5 2>$null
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
        (Import-Csv "$out/inspections.csv" | Where-Object Reason -EQ Unreadable).Error | Should -Be DamagedImage, DamagedImage
    }

    It 'moves nothing when the log cannot be written' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        $null = New-Item -ItemType Directory "$out/inspections.csv"
        Invoke-Inspection $drop | Should -Be 1
        "$drop/a.png" | Should -Exist
    }
}
