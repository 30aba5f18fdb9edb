# What the scripts share. Sourcing it moves to the top of the checkout.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The manual gives the first list to those who build by themselves.
build_packages=(gcc libc6-dev cmake ninja-build pkg-config libproj-dev libgdal-dev libsqlite3-dev
    sqlite3 libcairo2-dev fonts-dejavu-core)

# With these, the demo, the package and the manual's recipe for a prefix all build.
demo_packages=("${build_packages[@]}" proj-bin gdal-bin make dpkg-dev file)

# Every host in the tests is the real program.
test_packages=("${demo_packages[@]}" g++ git libgtest-dev libgeographiclib-dev locales qemu-user
    python3-pytest python3-scipy python3-pil python3-pyproj python3-rasterio python3-gdal
    python3-distributed python3-qgis qgis xvfb xauth postgresql postgresql-postgis poppler-utils
    librsvg2-bin man-db python3-mpmath python3-venv python3-cartopy python3-geopandas
    python3-matplotlib python3-shapely geographiclib-tools liblapacke-dev coinor-libclp-dev)

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

# Scripts that run at the same time take turns, since apt would refuse the second.
apt_get() {
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    quietly "${sudo[@]}" flock /etc/apt env DEBIAN_FRONTEND=noninteractive \
        apt-get -y --no-install-recommends "$@"
}

# Installs those of the named Debian packages that are missing.
need() {
    local missing=() package
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; going on as if these were installed: $*" >&2
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}"
    apt_get update
    apt_get install "${missing[@]}"
}

# build FOLDER [CMAKE OPTIONS...]. A folder that exists keeps its generator. In CI every warning
# is an error, so that the tests and the linters share one build.
build() {
    echo "Building in $1"
    CMAKE_GENERATOR=Ninja quietly cmake -S . ${CI:+-DMODSTER_WERROR=ON} -B "$@"
    if [[ -t 1 ]]; then
        cmake --build "$1" --parallel "$(nproc)"
    else
        quietly cmake --build "$1" --parallel "$(nproc)"
    fi
}

# check FOLDER [CTEST OPTIONS...]
check() {
    ctest --test-dir "$@" --parallel "$(nproc)" --output-on-failure --no-tests=error
}

# What is slow to fetch or to build, and is the same for every checkout.
cache=${MODSTER_CACHE:-$HOME/.cache/modster}

# A short name for its arguments.
fingerprint() {
    printf '%s\n' "$@" | sha256sum | cut -c1-10
}

# once FOLDER COMMAND...: runs the command in that new folder, unless it has succeeded there before.
once() (
    mkdir -p "$(dirname "$1")"
    exec 9>"$1.lock"
    flock 9
    [[ ! -e $1/.whole ]] || return 0
    echo "Making $1"
    rm -rf "$1"
    mkdir "$1"
    cd "$1"
    "${@:2}" >"$1.log" 2>&1 & # in a condition, it would go on after a failure
    wait $! || {
        tail -n 50 "$1.log" >&2
        return 1
    }
    touch .whole
)

# conda_environment NAME PACKAGE...: sets $environment to one in the cache that has these packages.
conda_environment() {
    if ! command -v micromamba >/dev/null; then
        echo "This needs micromamba, which Debian does not have. Install it by the instructions in" \
            "Mamba's manual, or with: conda install -c conda-forge micromamba" >&2
        exit 1
    fi
    environment=$cache/conda-$1-$(fingerprint "$@")/env
    once "${environment%/env}" micromamba create --yes --prefix "$environment" \
        --override-channels --channel conda-forge "${@:2}"
}

# The address of the Debian archive that apt uses.
debian_mirror() {
    # shellcheck disable=SC2016
    local ask=(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian')
    [[ $("${ask[@]}") ]] || apt_get update
    "${ask[@]}" | sed -n 1p
}
