# The parts of scripts/matrix that install the packages and use them, outside the checkout.
# shellcheck shell=bash disable=SC2154
source scripts/packaging/toolchain.sh

# trial NAME...: runs those files of test/packages.
trial() {
    local files=("${@/#/test/packages/test_}")
    need python3-pytest python3-pip python3-venv python3-numpy python3-pil python3-pyproj \
        poppler-utils proj-bin gdal-bin
    /usr/bin/python3 -m pytest -q "${files[@]/%/.py}"
}

packages() {
    scripts/package qgis "linux-$(uname -m)" # which builds the wheel on the way
    need qgis python3-qgis xvfb xauth
    AUDITWHEEL=$tools/bin/auditwheel trial wheel qgis_zip
}

# old_system PROCESSOR CONDA_PLATFORM
old_system() {
    scripts/package wheel "linux-$1"
    CONDA_OVERRIDE_GLIBC=2.28 conda_environment old-system --platform "$2" python=3.10 libstdcxx \
        "sysroot_$2=2.28"
    SYSTEM=$environment trial old_system
}

old-glibc() {
    old_system x86_64 linux-64
}

aarch64() {
    need qemu-user-static
    old_system aarch64 linux-aarch64
}

conda-qgis() {
    scripts/package qgis "linux-$(uname -m)"
    need xvfb xauth
    conda_environment qgis qgis python=3.12
    QGIS=$environment trial qgis_zip
}

conda-package() {
    scripts/package conda
    trial conda
}

r-sf() {
    need "${build_packages[@]}" r-cran-sf
    build build
    trial r
}
