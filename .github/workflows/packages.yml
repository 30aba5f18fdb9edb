# Builds every package on a tag, tries those that can run here, and keeps them all as artifacts.
name: Packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    container: debian:${{ matrix.debian }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # The plugin is made of the three wheels, which it leaves in dist/ too.
          - name: wheels-and-qgis
            debian: 12
            script: |
              scripts/matrix packages
              scripts/package qgis linux-x86_64 linux-aarch64 windows-amd64
          - name: conda
            debian: 12
            script: scripts/matrix conda-package
          - name: debian-12
            debian: 12
            script: scripts/install
          - name: debian-13
            debian: 13
            script: scripts/install
    env:
      LANG: C.UTF-8
      MODSTER_URL: ${{ github.server_url }}/${{ github.repository }}
      MODSTER_EMAIL: ${{ vars.MODSTER_EMAIL }}
    steps:
      - name: Install what the actions need
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git
      - uses: actions/checkout@v4
      - if: matrix.name == 'conda'
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - name: Build
        shell: bash
        run: ${{ matrix.script }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist/
          if-no-files-found: error
