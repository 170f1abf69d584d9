name: Installers

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            app: release/linux-unpacked/index-workbench
            display: xvfb-run --auto-servernum
          - os: windows-latest
            app: release/win-unpacked/Index Workbench.exe
          - os: macos-latest
            app: release/mac-arm64/Index Workbench.app/Contents/MacOS/Index Workbench
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - run: npx --no install-electron

      - run: npm run installers
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'

      - name: Allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Smoke test, from the checkout and as packed
        run: ${{ matrix.display }} npx playwright test electron.spec --grep Electron --workers 1
        env:
          PACKED_APP: ${{ matrix.app }}

      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.dmg
            release/*.exe
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
