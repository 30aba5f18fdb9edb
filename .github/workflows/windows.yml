# Builds the wheel for Windows on Debian, and tests it on Windows itself.
name: Windows

on:
  push:
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    env:
      LANG: C.UTF-8
    steps:
      - name: Install what the actions need
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: scripts/package windows
      - uses: actions/upload-artifact@v4
        with:
          name: windows-wheel
          path: dist/*win_amd64.whl
          if-no-files-found: error

  test:
    needs: build
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line ends of the tests' data
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: windows-wheel
          path: dist
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install conda-forge's GDAL programs
        id: conda
        uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: gdal
          create-args: --channel conda-forge libgdal-core
          init-shell: none
      - name: Test
        env:
          GDAL_PREFIX: ${{ steps.conda.outputs.environment-path }}
          PYTHONUTF8: "1"
        run: |
          python -m venv venv
          venv/Scripts/python -m pip install dist/*.whl rasterio geopandas scipy pillow pytest
          PATH=$PATH:$(cygpath "$GDAL_PREFIX")/Library/bin
          gdaltransform --version
          venv/Scripts/python -m pytest -q test/windows @test/windows/suite.txt
          venv/Scripts/python test/bench/windows.py
