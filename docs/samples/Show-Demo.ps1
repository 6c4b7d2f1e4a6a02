<#
.SYNOPSIS
Runs the module's main jobs on the sample pictures. `build.ps1 Demo` draws them and calls this.
#>
param([Parameter(Mandatory)] [string] $Folder)

function Show([scriptblock] $Command) {
    Write-Host "PS> $("$Command".Trim())" -ForegroundColor Cyan
    & $Command | Out-String -Width 80 | Write-Host -NoNewline
}

Import-Module "$PSScriptRoot/../../NegSymmetry.psd1"
Push-Location -LiteralPath $Folder
try {
    Show { Get-ChildItem *.png | Find-ImageSymmetry }
    Show { Get-ChildItem everyday | Find-ImageSymmetry | Format-Table Name, Group, ExactGroup, TiltAngle, Coverage }
    Show { Find-ImageSymmetry wheel.png, wheel-distorted.png -Method Paper -Centering Auto }
    Show { Get-ChildItem everyday, gear-broken.png | Get-SymmetryScore | Sort-Object Score }
    Show { 'Upright', 'Symmetrized', 'Asymmetry', 'Unwrapped', 'Figure' |
        ForEach-Object { Export-SymmetryImage wheel-chipped.png -View $_ -Destination views } | Format-Table Name, Length }
    Show { Get-ChildItem patterns | Find-ImagePattern }
    Show { 'Tile', 'Lattice' | ForEach-Object { Export-SymmetryImage patterns/cloth.png -View $_ -Destination views } |
        Format-Table Name, Length }
    Show { Get-SymmetryRing sprocket.png }
    Show { Measure-ImageSymmetry gear.png -PixelSize 0.05 }
    Show { Test-ImageSymmetry gear.png -Dimensions @{ BoreDiameter = 2.3, 2.4; Runout = 0.02 } -PixelSize 0.05 -Detailed }
    Show { Get-ChildItem wheel*.png | Test-ImageSymmetry -Order 5 -Detailed }
    Show { Test-ImageSymmetry tray.jpg -Order 20 -All -Detailed }
    Show { Test-ImageSymmetry patterns/cloth*.png -Repeating -Detailed }
    Show { Get-ChildItem good | New-SymmetryModel -Destination gear.symmodel }
    Show { Get-ChildItem camera | Test-ImageSymmetry -Model gear.symmodel -Detailed }
    Show { Measure-SymmetryModel gear.symmodel -Good spare -Bad rejects -OutVariable script:proof }
    $proof | Export-SymmetryReport -Destination proof.html
    @(
        Get-ChildItem camera | Test-ImageSymmetry -Model gear.symmodel -Detailed
        Test-ImageSymmetry tray.jpg -Order 20 -All -Detailed
        Test-ImageSymmetry wheel*.png, washer.png -Order 5 -Detailed -WarningAction Ignore
        Test-ImageSymmetry gear*.png -Order 20 -Detailed
        Measure-ImageSymmetry gear.png -PixelSize 0.05
        Find-ImagePattern patterns/bricks.png
        Test-ImageSymmetry patterns/plate*.png -Repeating -Count 40 -Detailed
        Test-ImageSymmetry fan.png -Order 7 -Detailed
    ) | Export-SymmetryReport -Destination report.html -ImageFolder annotated
    Write-Host "The reports are $(Convert-Path report.html) and $(Convert-Path proof.html)"
}
finally {
    Pop-Location
}
