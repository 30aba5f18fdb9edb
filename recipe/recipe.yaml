# The conda package, in conda-forge's form. scripts/package conda builds it from this checkout; a
# feedstock would give the source as a release's URL, and take the variants from its own pinnings.
schema_version: 1

context:
  version: ${{ env.get("MODSTER_VERSION") }}

package:
  name: modster
  version: ${{ version }}

source:
  path: ..

build:
  number: 0
  skip: not linux
  python:
    version_independent: true # it calls its libraries through ctypes
  script:
    - cmake $CMAKE_ARGS -S . -B build -G Ninja -DBUILD_TESTING=OFF
    - cmake --build build --parallel "$CPU_COUNT"
    - cmake --install build
    # The command and the QGIS plugin look for the Python package in one place, whatever the Python.
    - echo ../../python3/dist-packages > "$SP_DIR/modster.pth"

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
    - pkg-config
  host:
    - cairo
    - libgdal-core
    - libiconv
    - proj
    - python
    - sqlite
    # For cairo's pkg-config file.
    - expat
    - freetype
    - xorg-xorgproto
    - zlib
  run:
    - python >=3.10
    - sqlite >=3.39 # PROJ takes any, and an old one would overwrite the library that GDAL needs
  ignore_run_exports:
    from_package: [expat, freetype, python, zlib]

tests:
  - python:
      imports: [modster]
      pip_check: false
  - script:
      - gdalsrsinfo -o proj4 MODSTER:ALASKA | grep mod_ster
      - modster design "$PREFIX/share/modster/regions/italy.geojson" --order 3 --plot italy.png

about:
  summary: Modified-stereographic maps, and a faster stereographic, for PROJ
  description: |
    A module for the installed PROJ, with a command that designs the least-distorted conformal map
    of a region, and loaders for GDAL, Python and QGIS.
  license: MIT
  license_file: LICENSE
