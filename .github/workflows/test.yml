name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - name: Install PlatyPS for the help test
        shell: pwsh
        run: Install-PSResource Microsoft.PowerShell.PlatyPS -TrustRepository
      - name: Test on PowerShell 7.6, 7.4, Wine and mono
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Test on PowerShell 7.6 and 7.4, and on Windows also 5.1
        if: runner.os != 'Linux'
        shell: bash
        run: |
          dotnet tool restore
          dotnet dnx PowerShell ./build.ps1 Test
