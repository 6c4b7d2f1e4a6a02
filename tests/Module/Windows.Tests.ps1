BeforeDiscovery { $notWindows = $env:OS -ne 'Windows_NT' }
BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'On Windows' -Skip:$notWindows {
    It 'a path may have a drive letter, in either case and with either slash' {
        $path = Join-Path (New-PictureFolder @{ 'a.png' = 'wheel.png' }) a.png
        $path | Should -Match '^[A-Z]:\\'
        (Find-ImageSymmetry $path, $path.ToLowerInvariant(), $path.Replace('\', '/')).Group | Should -Be D5, D5, D5
    }

    It 'a path may start with \\?\ and be longer than 260 letters' {
        $deep = "\\?\$(New-PictureFolder)\$('a' * 150)\$('b' * 150)"
        $null = [IO.Directory]::CreateDirectory($deep)
        [IO.File]::Copy("$Pictures/wheel.png", "$deep\a.png")
        try { (Find-ImageSymmetry -LiteralPath "$deep\a.png").Group | Should -Be D5 }
        finally { [IO.Directory]::Delete((Split-Path $deep), $true) }
    }

    It 'a drop folder may start with \\?\, and hold a read-only picture' {
        $drop, $out = (New-PictureFolder @{ 'a.png' = 'wheel-chipped.png' }), (New-PictureFolder)
        [IO.File]::SetAttributes("$drop\a.png", 'ReadOnly')
        $summary = Invoke-SymmetryInspection "\\?\$drop\" "\\?\$out" -Order 5 -ErrorAction Stop
        "$($summary.ExitCode) $((Get-Item "$out\*\rejected\a.png").IsReadOnly)" | Should -Be '2 False'
    }

    It 'a read-only copy that a failed move left behind blocks no later run' {
        $drop, $out = (New-PictureFolder @{ 'a.png' = 'wheel.png' }), (New-PictureFolder)
        $copy = Copy-Item "$drop\a.png" (New-Item -ItemType Directory "$out\20261220-060000-123\passed") -PassThru
        $copy.IsReadOnly = $true
        $id = (Find-ImageSymmetry $copy).ContentId
        Set-Content "$out\.plan" "`"20261220-060000-123`",`"2`",`"$drop`"", "`"a.png`",`"20261220-060000-123\passed\a.png`",`"$id`",`"`""
        (Invoke-SymmetryInspection $drop $out -Order 5 -ErrorAction Stop).Passed | Should -Be 1
    }

    It 'an impossible path is not found' {
        Find-ImageSymmetry -LiteralPath 'C:\a<b>|c.png', 'Q:\none.png' -ErrorVariable failed -ErrorAction SilentlyContinue
        Get-ErrorId $failed | Select-Object -Unique | Should -Be PathNotFound
    }

    It 'a picture that is open in a viewer holds up no other, and is logged once it is closed' {
        $drop, $out = (New-PictureFolder @{ 'a.png' = 'wheel.png'; 'b.png' = 'wheel.png' }), (New-PictureFolder)
        $viewer = [IO.File]::Open("$drop\a.png", 'Open', 'Read', 'Read')
        try { $first = Invoke-SymmetryInspection $drop $out -Order 5 -ErrorVariable failed -ErrorAction SilentlyContinue }
        finally { $viewer.Dispose() }
        "$($first.Passed) $($first.Waiting) $($first.ExitCode) $(Get-ErrorId $failed)" | Should -Be '1 1 1 NotMoved'
        (Invoke-SymmetryInspection $drop $out -Order 5).ExitCode | Should -Be 0
        (Import-Csv "$out\inspections.csv").Name | Should -Be b.png, a.png
    }
}

Describe 'The check of .NET Framework' {
    It 'refuses 4.6.2 plainly, and accepts 4.7.2' {
        { & "$RepositoryRoot/module/Assert-Framework.ps1" 394802 } | Should -Throw '*4.7.2 or later*'
        { & "$RepositoryRoot/module/Assert-Framework.ps1" 461808 } | Should -Not -Throw
    }
}
