BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    function Set-Age([string] $Path, [double] $Hours) { [IO.File]::SetLastWriteTime($Path, (Get-Date).AddHours(-$Hours)) }
    function Get-Counts([object] $Summary) { "$($Summary.Passed) $($Summary.Rejected) $($Summary.Unreadable) $($Summary.Waiting) exit $($Summary.ExitCode)" }
    function Add-Subfolder([string] $Drop, [string] $Name, [string] $Sample) {
        [IO.File]::Copy("$Pictures/$Sample", "$([IO.Directory]::CreateDirectory("$Drop/$Name").FullName)/a.png")
    }
    $quiet = @{ WarningAction = 'SilentlyContinue'; ErrorAction = 'SilentlyContinue' }
}

Describe 'No reject goes unnoticed' {
    BeforeEach { $out = New-PictureFolder }

    It 'when a run could not record it' {
        # This is what a run leaves that is killed after its moves: a plan, and no row.
        $drop = New-PictureFolder @{ 'a;=b.png' = 'wheel-chipped.png' }
        $first = Invoke-SymmetryInspection $drop $out -Order 5
        $header, $line = [IO.File]::ReadAllLines("$out/inspections.csv")
        $line = $line.Replace('"', '""')
        [IO.File]::WriteAllLines("$out/inspections.csv", @($header))
        Remove-Item "$out/journal" -Recurse -Force
        [IO.File]::WriteAllLines("$out/.plan", @(
                "`"$($first.Run)`",`"2`",`"$drop`""
                "`"a;=b.png`",`"$($first.Run)/rejected/a;=b.png`",`"$($first.Verdicts[0].ContentId)`",`"$line`r`n`""))
        Move-Item $out "$out-renamed"

        $next = Invoke-SymmetryInspection $drop "$out-renamed" -Order 5 -WarningAction SilentlyContinue -ErrorAction Stop
        "$(Get-Counts $next) $($next.Recovered)" | Should -Be '0 1 0 0 exit 2 1'
        $next.Verdicts | ForEach-Object { "$($_.Name) $($_.Reason) $($_.Defects) $(Test-Path -LiteralPath $_.FullName)" } |
            Should -Be "a;=b.png Defect $($first.Verdicts[0].Defects) True"
        [IO.File]::ReadAllText($next.Report) | Should -BeLike '*did not end*<figure><img*'
        Get-Counts (Invoke-SymmetryInspection $drop "$out-renamed" -Order 5 -AllowEmpty) | Should -Be '0 0 0 0 exit 0'
    }

    It 'in a subfolder' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        Add-Subfolder $drop 2026/12-24 wheel-chipped.png
        $summary = Invoke-SymmetryInspection $drop "$drop/qa" -Order 5 -WarningVariable warned @quiet
        "$(Get-Counts $summary) $($summary.Skipped)" | Should -Be '1 0 0 0 exit 1 1'
        "$warned" | Should -BeLike '*2026*-Recurse*'
        (Invoke-SymmetryInspection $drop "$drop/qa" -Order 5 -Recurse:$false -AllowEmpty).ExitCode | Should -Be 0

        Add-Subfolder $drop other wheel-distorted.png
        $summary = Invoke-SymmetryInspection $drop "$drop/qa" -Order 5 -Recurse @quiet
        Get-Counts $summary | Should -Be '0 2 0 0 exit 2'
        "$drop/qa/$($summary.Run)/rejected/2026/12-24/a.png" | Should -Exist
        Move-Item "$drop/qa" "$out/moved"
        Import-Csv "$out/moved/inspections.csv" | Export-SymmetryReport "$out/moved/all.html" -WarningAction Stop
    }

    It 'in a hidden subfolder' {
        $drop = New-PictureFolder
        Add-Subfolder $drop day/.late wheel-chipped.png
        Set-Age "$drop/day/.late/a.png" 1
        $summary = Invoke-SymmetryInspection $drop $out -Order 5 -Recurse -AllowEmpty @quiet
        "$($summary.ExitCode) $($summary.Warnings)" | Should -BeLike '1 *.late*hidden*'
    }

    It 'in a subfolder whose name is not UTF-8' -Skip:(-not $IsLinux) {
        $drop = New-PictureFolder
        sh -c 'folder="$0/$(printf "M\344rz")"; mkdir "$folder"; cp "$1" "$folder"' $drop "$Pictures/wheel-chipped.png"
        try { $summary = Invoke-SymmetryInspection $drop $out -Order 5 -Recurse -AllowEmpty @quiet }
        finally { rm -r $drop }
        "$($summary.ExitCode) $($summary.Warnings)" | Should -BeLike '1 *rz*UTF-8*'
    }

    It 'on page 2 of a TIFF' {
        $drop = New-PictureFolder
        Set-CrossTiff "$drop/a.tif" good, bad, good
        Test-ImageSymmetry "$drop/a.tif" -Order 4 -Detailed | ForEach-Object { "$($_.Page) $($_.Reason)" } | Should -Be '2 Defect'
        (Test-ImageSymmetry "$drop/a.tif" -Order 4 -All -Detailed).Passed | Should -Be $true, $false, $true
        $null = Find-ImageSymmetry "$drop/a.tif" -WarningVariable warned @quiet
        "$warned" | Should -BeLike '*only the first*'

        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 4) | Should -Be '0 1 0 0 exit 2'
        Import-Csv "$out/inspections.csv" | Export-SymmetryReport "$out/all.html" -WarningAction Stop
        [IO.File]::ReadAllText("$out/all.html") | Should -BeLike '*<dt>Page<dd>2<*'
    }

    It 'on a page that is cut off, or in a frame that cannot be read' {
        $drop = New-PictureFolder
        Set-CrossTiff "$drop/a.tif" good, good
        [IO.File]::WriteAllBytes("$drop/a.tif", [IO.File]::ReadAllBytes("$drop/a.tif")[0..4200])
        [IO.File]::WriteAllBytes("$drop/b.pgm", ([Text.Encoding]::ASCII.GetBytes("P5 64 64 255`n") + (Get-CrossPixels)) * 2)
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 4 -SettleSeconds 0 @quiet) | Should -Be '0 0 2 0 exit 1'
        (Import-Csv "$out/inspections.csv").Error | Should -Be DamagedImage, UnsupportedImage
    }

    It 'behind a camera that repeats one frame, with another stamp too' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'b.png' = 'wheel-chipped.png'; 'c.png' = 'wheel.png' }
        (Invoke-SymmetryInspection $drop $out -Order 5 @quiet).Warnings | Should -BeLike "*c.png': It is the same frame as *a.png*"

        [IO.File]::WriteAllBytes("$drop/d.png", [IO.File]::ReadAllBytes("$Pictures/wheel.png") + @(1, 2, 3))
        $summary = Invoke-SymmetryInspection $drop $out -Order 5 -WarningVariable warned @quiet
        $places = "$warned", (Import-Csv "$out/inspections.csv")[-1].Warnings, [IO.File]::ReadAllText($summary.Report), (Get-Content "$out/messages.txt")[-1]
        $places | ForEach-Object { $_ | Should -BeLike '*same frame as*a.png*' }
    }

    It 'when there is no console for <Fault>' -ForEach @(
        @{ Fault = 'a missing model'; Options = @{ Model = 'none.symmodel' }; Text = '*PathNotFound*none.symmodel*' }
        @{ Fault = 'a wrong option'; Options = @{ Order = 5; Resolution = 1 }; Text = '*Resolution*' }
    ) {
        { Invoke-SymmetryInspection (New-PictureFolder) $out -AllowEmpty @Options } | Should -Throw
        Get-Content "$out/messages.txt" | Should -BeLike $Text
    }
}

Describe 'A backlog' {
    It 'is put away in batches, and ends in one summary and one report' {
        $drop, $out = (New-PictureFolder), (New-PictureFolder)
        Set-CrossTiff "$drop/00.tif"
        1..59 | ForEach-Object { [IO.File]::Copy("$drop/00.tif", ('{0}/{1:00}.tif' -f $drop, $_)) }
        Set-CrossTiff "$drop/60.tif" bad
        $summary = Invoke-SymmetryInspection $drop $out -Order 4 -ThrottleLimit 2 -WarningAction SilentlyContinue
        Get-Counts $summary | Should -Be '60 1 0 0 exit 2'
        (Import-Csv "$out/inspections.csv").Name | Should -Be $summary.Verdicts.Name
        (Get-ChildItem $out -Force).Name | Sort-Object | Should -Be .lock, $summary.Run, inspections.csv, journal, messages.txt
    }
}

Describe 'No alarm is raised' {
    BeforeEach { $out = New-PictureFolder }

    It 'for what is no picture, whatever a picture is called' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'frame.001' = 'wheel-chipped.png'; 'c.png.tmp' = 'wheel.png' }
        @{ 'a.xml' = '<?xml version="1.0"?><part/>'; 'a.json' = '{ "part": 1 }'; 'a.txt' = 'P1 passed at 6:00'; '._a.png' = 'notes of macOS' }.GetEnumerator() |
            ForEach-Object { [IO.File]::WriteAllText("$drop/$($_.Key)", $_.Value) }
        Copy-Item "$RepositoryRoot/tests/Stored/model-3/keyed-gear.symmodel" $drop
        Set-Age "$drop/c.png.tmp" 0
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -WarningAction Stop -ErrorAction Stop) | Should -Be '1 1 0 1 exit 2'
        [IO.Directory]::GetFiles($drop).Count | Should -Be 6

        Set-Age "$drop/c.png.tmp" 1
        (Invoke-SymmetryInspection $drop $out -Order 5 -AllowEmpty @quiet).Warnings | Should -BeLike '*c.png.tmp*temporary name*'
    }

    It 'for pictures that -Include leaves out' {
        $drop = New-PictureFolder @{ 'top-1.png' = 'wheel.png'; 'side-1.png' = 'fan.png'; 'top-1.csv' = 'labels.csv' }
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -Include TOP-*, *.bmp) | Should -Be '1 0 0 0 exit 0'
        (Get-ChildItem $drop).Name | Should -Be side-1.png, top-1.csv
    }

    It 'for fresh files that may still be filling' {
        $drop = New-PictureFolder
        Set-CrossBmp "$drop/a.bmp" -UnfilledRows 30
        Set-HalfWritten "$drop/b.png"
        [IO.File]::WriteAllText("$drop/c.png", 'x')
        $camera = [IO.File]::Open("$drop/c.png", 'Open', 'ReadWrite', 'None')
        try { $summary = Invoke-SymmetryInspection $drop $out -Order 4 -WarningAction Stop -ErrorAction Stop }
        finally { $camera.Dispose() }
        "$(Get-Counts $summary) $($summary.Settling)" | Should -Be '0 0 0 3 exit 0 3'

        Set-CrossBmp "$drop/a.bmp"
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 4) | Should -Be '1 0 0 2 exit 0'
    }

    It 'for a damaged file that is dated in the future, until it has stopped changing' {
        $drop = New-PictureFolder
        Set-HalfWritten "$drop/a.png"
        Set-Age "$drop/a.png" -24
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -SettleSeconds 1) | Should -Be '0 0 0 1 exit 0'
        Start-Sleep -Milliseconds 1100
        Set-Age "$drop/a.png" -25
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -SettleSeconds 1) | Should -Be '0 0 0 1 exit 0'
        Start-Sleep -Milliseconds 1100
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -SettleSeconds 1 @quiet) | Should -Be '0 0 1 0 exit 1'
        "$out/.settling" | Should -Not -Exist
    }

    It 'for the thumbnails of a NAS' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        '@eaDir/a.png', '.@__thumb', '#recycle' | ForEach-Object { Add-Subfolder $drop $_ fan.png }
        Get-Counts (Invoke-SymmetryInspection $drop $out -Order 5 -Recurse -WarningAction Stop) | Should -Be '1 0 0 0 exit 0'
    }

    It 'for an empty folder under -AllowEmpty' {
        $null = & "$RepositoryRoot/docs/samples/Invoke-DropFolderInspection.ps1" (New-PictureFolder) $out -Order 5 -AllowEmpty -Include '*.png,*.jpg'
        $LASTEXITCODE | Should -Be 0
    }
}

Describe 'A link to a folder' -Skip:($env:OS -eq 'Windows_NT') {
    It 'is refused as the output folder if it leads to the drop folder' {
        $drop = New-PictureFolder @{ 'a.png' = 'wheel.png' }
        $link = New-Item -ItemType SymbolicLink "$drop-link" -Target $drop
        try { { Invoke-SymmetryInspection $drop $link -Order 5 } | Should -Throw '*link*' }
        finally { $link.Delete() }
        (Get-ChildItem $drop -Force).Name | Should -Be a.png
    }

    It 'is not followed, and not passed over in silence' {
        $drop = New-PictureFolder
        $link = New-Item -ItemType SymbolicLink "$drop/day" -Target (New-PictureFolder @{ 'a.png' = 'wheel-chipped.png' })
        try { $summary = Invoke-SymmetryInspection $drop (New-PictureFolder) -Order 5 -Recurse -AllowEmpty @quiet }
        finally { $link.Delete() }
        "$($summary.ExitCode) $($summary.Warnings)" | Should -BeLike '1 *day*link*'
    }
}

Describe 'The report of a log' {
    It 'shows the model for rows that name its present path, after one that names an earlier path' {
        $folder = New-PictureFolder @{ 'a.png' = 'camera/sound.png' }
        $row = Test-ImageSymmetry "$folder/a.png" -Model "$RepositoryRoot/tests/Stored/model-3/keyed-gear.symmodel" -Detailed | ConvertTo-Csv -NoTypeInformation
        $stale, $present = ($row | ConvertFrom-Csv), ($row | ConvertFrom-Csv)
        $stale.ModelPath = "$folder/gone.symmodel"
        $stale, $present, $stale | Export-SymmetryReport "$folder/all.html" -WarningVariable warned @quiet
        "$(@($warned).Count) $([regex]::Matches([IO.File]::ReadAllText("$folder/all.html"), "The model's part").Count)" | Should -Be '1 2'
    }
}
