# A static cairo that draws PNG and PDF, with FreeType and nothing of X11, fontconfig or GLib.
# shellcheck shell=bash disable=SC2154

sources=$cache/cairo-sources-trixie

# From Debian 13's archive, whichever release this machine runs. It needs no root's rights.
fetch_cairo_sources() {
    local mirror apt=(apt-get -o "Dir::Etc::SourceList=$sources/list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$sources/apt" -o "Dir::Cache=$sources/apt") archive
    mirror=$(debian_mirror)
    mkdir -p apt/partial
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" \
        >list
    "${apt[@]}" update
    "${apt[@]}" source --only-source --tar-only --download-only zlib libpng1.6 freetype pixman cairo
    for archive in *.orig.tar.?z; do
        tar -xf "$archive"
    done
    rm -r apt list ./*.tar.?z
}

# with_meson NAME OPTIONS...
with_meson() {
    "$tools/bin/meson" setup "$1" "$sources/$1"-*/ --cross-file "$kit/toolchain.meson" \
        --prefix "$kit" --libdir lib --default-library static --buildtype plain -Doptimization=2 \
        -Db_ndebug=true -Dc_args='-ffunction-sections -fdata-sections -fvisibility=hidden -w' \
        --wrap-mode nodownload -Dauto_features=disabled "${@:2}"
    ninja -C "$1" -j "$(nproc)" install
}

# Builds in the current folder, and installs into $kit.
build_cairo() {
    mkdir zlib
    CC=$kit/bin/cc AR=$kit/bin/ar RANLIB=$kit/bin/ranlib CFLAGS='-O2 -fPIC -fvisibility=hidden' \
        env -C zlib "$sources"/zlib-*/configure --static --prefix="$kit"
    make -C zlib -j "$(nproc)" install

    cmake -S "$sources"/libpng-*/ -B libpng -G Ninja --toolchain "$kit/toolchain.cmake" \
        -DCMAKE_INSTALL_PREFIX="$kit" -DCMAKE_INSTALL_LIBDIR=lib -DPNG_HARDWARE_OPTIMIZATIONS=OFF \
        -DCMAKE_C_FLAGS='-O2 -fPIC -ffunction-sections -fvisibility=hidden' \
        -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_TOOLS=OFF
    ninja -C libpng -j "$(nproc)" install

    with_meson freetype -Dzlib=disabled
    with_meson pixman -Dtls=enabled
    with_meson cairo -Dfreetype=enabled -Dpng=enabled -Dzlib=enabled
}

# copy_cairo_licences FOLDER
copy_cairo_licences() {
    cat "$sources"/cairo-*/COPYING{,-MPL-1.1,-LGPL-2.1} >"$1/cairo.txt"
    cat "$sources"/freetype-*/{LICENSE.TXT,docs/FTL.TXT} >"$1/freetype.txt"
    cp "$sources"/pixman-*/COPYING "$1/pixman.txt"
    cp "$sources"/libpng-*/LICENSE "$1/libpng.txt"
    cp "$sources"/zlib-*/LICENSE "$1/zlib.txt"
    (cd "$sources" && printf '%s\n' *-*) >"$1/versions.txt"
}
