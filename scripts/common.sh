# What the scripts share. Sourcing it moves to the top of the checkout.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Installs those of the named Debian packages that are missing.
need() {
    local missing=() sudo=() package
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; going on as if these were installed: $*" >&2
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    echo "Installing ${missing[*]}"
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

build_packages=(cmake make gcc libc6-dev pkg-config libproj-dev proj-bin libgdal-dev gdal-bin
    libsqlite3-dev sqlite3 liblapacke-dev coinor-libclp-dev libcairo2-dev fonts-dejavu-core)

# Every host in the tests is the real program.
# shellcheck disable=SC2034
test_packages=("${build_packages[@]}" g++ git libgtest-dev libgeographiclib-dev locales qemu-user
    python3-pytest python3-scipy python3-pil python3-pyproj python3-rasterio python3-gdal
    python3-distributed python3-qgis qgis xvfb xauth postgresql postgresql-postgis poppler-utils
    librsvg2-bin dpkg-dev file man-db python3-mpmath)

# build FOLDER [CMAKE OPTIONS...]
build() {
    echo "Building in $1"
    cmake -S . -B "$@" --log-level=WARNING -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF
    cmake --build "$1" --parallel "$(nproc)"
}

# check FOLDER [CTEST OPTIONS...]
check() {
    ctest --test-dir "$@" --parallel "$(nproc)" --output-on-failure --no-tests=error
}
