BeforeDiscovery { $noResourceGet = -not (Get-Command Save-PSResource -ErrorAction Ignore) }
BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The package' {
    BeforeAll {
        $repository = Join-Path $RepositoryRoot artifacts/package
        function Test-Installed([string] $Modules) {
            $folder = New-PictureFolder @{ 'a.png' = 'wheel.png'; 'b.png' = 'clouds.png' }
            Invoke-InNewShell @"
`$env:PSModulePath = '$Modules' + [IO.Path]::PathSeparator + `$env:PSModulePath
Set-Location '$folder'
Get-ChildItem *.png | Find-ImageSymmetry -MaxOrder 9 | Where-Object Order -gt 1 | Export-Csv out.csv
(Import-Csv out.csv).Group
(Get-Module NegSymmetry).Path -like '$Modules*'
@((Get-Help Find-ImageSymmetry).examples.example).Count -gt 1
"`$(Get-Help about_NegSymmetry)" -like '*ExactGroup*'
"@ | Should -Be 'D5 True True True'
        }
    }

    It 'autoloads from where a folder repository put it' -Skip:$noResourceGet {
        $modules = New-PictureFolder
        $name = "NegSymmetryTest$PID"
        Register-PSResourceRepository $name $repository -Trusted
        try { Save-PSResource NegSymmetry -Repository $name -Path $modules } finally { Unregister-PSResourceRepository $name }
        Test-Installed $modules
    }

    It 'carries both builds, the licence, notices and gallery metadata, and autoloads when unpacked' {
        $modules = New-PictureFolder
        Add-Type -AssemblyName System.IO.Compression.FileSystem
        [IO.Compression.ZipFile]::ExtractToDirectory((Get-Item "$repository/*.nupkg").FullName, "$modules/NegSymmetry")
        'LICENSE', 'THIRD-PARTY-NOTICES.txt', 'module/bin/net472/System.Memory.dll', 'module/bin/net8.0/codecs/SixLabors.ImageSharp.dll' |
            ForEach-Object { "$modules/NegSymmetry/$_" | Should -Exist }
        [regex]::Matches([IO.File]::ReadAllText("$modules/NegSymmetry/README.md"), '\]\((?!http)([^)#]+)') |
            ForEach-Object { "$modules/NegSymmetry/$($_.Groups[1].Value)" | Should -Exist }
        ([xml] (Get-Content -Raw "$modules/NegSymmetry/NegSymmetry.nuspec")).package.metadata.tags | Should -BeLike '*PSEdition_Desktop*'
        Test-Installed $modules
    }
}
