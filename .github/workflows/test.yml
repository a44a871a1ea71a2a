name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # On Windows, TestHosts also runs the Pester suite on Windows PowerShell 5.1.
      - if: runner.os != 'Linux'
        run: dotnet dnx PowerShell -y -- build.ps1 Lint Test TestHosts
      - if: runner.os == 'Linux'
        run: .ci/run
