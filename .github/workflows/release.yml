name: Release
on:
  push:
    tags: ['v*']
permissions:
  contents: read
jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, cli: release/linux-unpacked/exhibit }
          - { os: macos-latest, cli: release/mac-arm64/Exhibit.app/Contents/Resources/bin/exhibit }
          - { os: windows-latest, cli: release/win-unpacked/bin/exhibit.cmd }
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci
      # electron-builder itself, which fails without the official runtime instead of falling back.
      - run: npx electron-builder --publish=never "--config.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - run: ${{ matrix.cli }} verify assets/demo.evp
      - if: matrix.os == 'ubuntu-latest'
        run: ${{ matrix.cli }} viewer --out release/exhibit-viewer.html
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/exhibit-viewer.html
            release/exhibit-*.exe
            release/exhibit-*.dmg
            release/exhibit-*.AppImage
            release/exhibit-*.deb
            release/exhibit-*.tar.gz
  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { merge-multiple: true }
      - run: sha256sum exhibit-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes exhibit-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
