name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: bash .ci/run

  # This job has not been run yet.
  image:
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - name: Restore the nanoFramework packages
        run: nuget restore firmware/Irs.Firmware/packages.config -PackagesDirectory packages
      - name: Build the image with nanoFramework's project system
        run: msbuild firmware/Irs.Firmware/Irs.Firmware.nfproj -p:Configuration=Release
      - uses: actions/upload-artifact@v4
        with:
          name: irs-firmware
          path: firmware/Irs.Firmware/bin/Release/Irs.Firmware.bin
          if-no-files-found: error
