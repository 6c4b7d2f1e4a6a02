BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Paths' {
    BeforeAll {
        $unicode = "ko$([char] 0x142)o $([char] 0x6B6F).png"
        $folder = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'part [1].png' = 'fan.png'; 'part 1.png' = 'gear.png'; $unicode = 'washer.png' }
        $null = New-Item -ItemType Directory "$folder/inner.png"
        Push-Location -LiteralPath $folder
    }
    AfterAll { Pop-Location }

    It 'are relative to the PowerShell location' { (Find-ImageSymmetry a.png).FullName | Should -Be (Join-Path $folder a.png) }

    It 'go through PSDrives' {
        $null = New-PSDrive Parts FileSystem $folder
        (Find-ImageSymmetry Parts:/a.png).Group | Should -Be D5
    }

    It 'may be wildcards, which leave folders out' { (Find-ImageSymmetry *.png).Group | Sort-Object | Should -Be C7, D20, D5, O2 }

    It 'keep brackets in <way>' -ForEach @(
        @{ Way = 'a piped file'; Run = { Get-Item -LiteralPath 'part [1].png' | Find-ImageSymmetry } }
        @{ Way = 'a piped string'; Run = { 'part [1].png' | Find-ImageSymmetry } }
        @{ Way = 'a bare FileInfo'; Run = { [IO.FileInfo] "$folder/part [1].png" | Find-ImageSymmetry } }
        @{ Way = '-LiteralPath'; Run = { Find-ImageSymmetry -LiteralPath 'part [1].png' } }
        @{ Way = 'a piped result'; Run = { Find-ImageSymmetry -LiteralPath 'part [1].png' | Find-ImageSymmetry } }
    ) { (& $Run).Group | Should -Be C7 }

    It 'take brackets as a wildcard when no file has that name' { (Find-ImageSymmetry 'part [0-9].png').Name | Should -Be 'part 1.png' }

    It 'skip piped folders' { @(Get-ChildItem | Find-ImageSymmetry -ErrorAction Stop).Count | Should -Be 4 }

    It 'give PathNotFound for <_>' -ForEach 'missing.png', '*.none', 'no/such/*.png', 'inner.png', 'Env:PATH', 'NoDrive:/a.png' {
        Find-ImageSymmetry $_ -ErrorAction SilentlyContinue -ErrorVariable failed | Should -BeNullOrEmpty
        Get-ErrorId $failed | Should -Be PathNotFound
    }

    It 'are not needed for a stream, which stays open' {
        $stream = [IO.MemoryStream]::new([IO.File]::ReadAllBytes("$folder/a.png"))
        (Find-ImageSymmetry -InputStream $stream).Group | Should -Be D5
        $stream.CanRead | Should -BeTrue
    }
}

Describe 'Errors' {
    It 'are one for each bad file, in input order, and the rest go on' {
        $folder = New-PictureFolder @{ '1.png' = 'wheel.png'; '4.png' = 'fan.png' }
        Set-HalfWritten "$folder/2.png"
        Set-Content "$folder/3.png" 'These are notes, not a picture.'
        $output = Get-ChildItem $folder | Sort-Object Name | Find-ImageSymmetry -ErrorAction Continue 2>&1
        $output[0, 3].Group | Should -Be D5, C7
        Get-ErrorId $output[1, 2] | Should -Be DamagedImage, UnsupportedImage
        $output[1].TargetObject | Should -Be (Join-Path $folder 2.png)
        "$($output[1])" | Should -BeLike '*2.png*incomplete*'
    }

    It 'say FileInUse while the camera holds the file' {
        $folder = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        $camera = [IO.File]::Open("$folder/a.png", 'Open', 'Write', 'None')
        try { { Find-ImageSymmetry "$folder/a.png" -ErrorAction Stop } | Should -Throw -ErrorId 'FileInUse,*' } finally { $camera.Dispose() }
    }

    It 'say <Id>' -ForEach @(
        @{ Id = 'RegionOutsideImage'; Options = @{ Center = 5000, 5 } }
        @{ Id = 'ImageTooSmall'; Options = @{ OuterRadius = 2 } }
        @{ Id = 'InvalidOptions'; Options = @{ InnerRadius = 50; OuterRadius = 40 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ MaxOrder = 361 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ Resolution = 100000 } }
        @{ Id = 'ParameterArgumentValidationError'; Options = @{ AngleStep = 0.0001 } }
    ) { { Find-ImageSymmetry "$Pictures/wheel.png" @Options -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*" }

    It 'say ImageTooLarge from the header alone' {
        Set-Content "$TestDrive/huge.pgm" 'P5 20000 20000 255 ' -Encoding Ascii
        { Find-ImageSymmetry "$TestDrive/huge.pgm" -ErrorAction Stop } | Should -Throw -ErrorId 'ImageTooLarge,*'
    }
}
