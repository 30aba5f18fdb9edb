# Wheels that need no root's rights and no compiler of their users.
# shellcheck shell=bash disable=SC2154
source scripts/packaging/toolchain.sh
source scripts/packaging/cairo.sh

# Only the headers of GDAL, PROJ and SQLite are used. The font and the geoid are carried.
wheel_packages=(cmake ninja-build make pkg-config python3-venv xz-utils debian-archive-keyring
    libproj-dev libgdal-dev libsqlite3-dev sqlite3 proj-data fonts-dejavu-core)

# A kit is all that a target is built with: its tools, the headers, cairo, and what is carried.
make_kit() {
    mkdir -p bin include work carried/{fonts,licences,proj}
    cd bin || return
    "target_$1"
    describe_toolchain
    cd ../work || return
    build_cairo
    cd .. && rm -r work

    cp -r /usr/include/{gdal,geodesic.h,proj.h,proj_experimental.h,sqlite3.h} include
    cp /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold}.ttf carried/fonts
    cp /usr/share/proj/egm96_15.gtx carried/proj
    cp /usr/share/doc/fonts-dejavu-core/copyright carried/licences/dejavu.txt
    copy_cairo_licences carried/licences
}

# Sets $kit, and makes it unless the cache has one that was made in the same way.
find_kit() {
    if ! declare -F "target_$1" >/dev/null; then
        echo "There is no target $1. They are: $(compgen -A function target_ | cut -c8- | xargs)" >&2
        exit 2
    fi
    need "${wheel_packages[@]}"
    once "$tools" install_python_tools
    once "$sources" fetch_cairo_sources
    kit=$cache/kit-$1-$(fingerprint "$tools" "$(declare -f "target_$1" linux use_gcc \
        take_old_glibc make_kit describe_toolchain with_meson build_cairo copy_cairo_licences)")
    once "$kit" make_kit "$1"
}

# build_wheel TARGET: builds it into dist/, and sets $wheel to its path.
build_wheel() {
    find_kit "$1"
    local work=$PWD/build-package/$1 tag
    tag=$(<"$kit/wheel-tag")
    [[ -e $work/${kit##*/} ]] || rm -rf "$work"
    mkdir -p "$work" dist
    touch "$work/${kit##*/}"
    rm -f "$work"/*.whl dist/modster-*-"$tag".whl

    echo "Building in build-package/$1"
    local settings=("build-dir=$work/build" "cmake.toolchain-file=$kit/toolchain.cmake"
        install.strip=false "cmake.define.MODSTER_PORTABLE=$1"
        "cmake.define.MODSTER_CARRIED=$kit/carried" cmake.define.PROJ_DB=/usr/share/proj/proj.db)
    CMAKE_GENERATOR=Ninja CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) quietly "$tools/bin/pip" wheel . \
        --no-build-isolation --no-deps --wheel-dir "$work" "${settings[@]/#/--config-settings=}"
    wheel=dist/$("$tools/bin/wheel" tags --remove --platform-tag "$tag" "$work"/*.whl)
    mv "$work/${wheel#dist/}" dist
}
