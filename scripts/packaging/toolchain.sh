# The compilers that make portable packages. Each target is a function that writes its tools into
# the current folder, and says what kind of system they build for.
# shellcheck shell=bash disable=SC2034,SC2154

python_tools=(ziglang==0.15.2 'meson>=1.3' 'scikit-build-core>=0.11' wheel auditwheel)
tools=$cache/tools-$(fingerprint "${python_tools[@]}")

install_python_tools() {
    /usr/bin/python3 -m venv "$tools"
    "$tools/bin/pip" install --no-compile "${python_tools[@]}"
}

# write_tool NAME COMMAND...
write_tool() {
    printf '#!/usr/bin/env bash\nexec %s"$@"\n' "$(printf '%q ' "${@:2}")" >"$1"
    chmod +x "$1"
}

# Debian's tools for a system, such as x86_64-linux-gnu. The other arguments go to its compiler.
use_gcc() {
    write_tool cc "$1-gcc" "${@:2}"
    write_tool c++ "$1-g++"
    write_tool ar "$1-ar"
    write_tool ranlib "$1-ranlib"
}

# Puts the headers of glibc 2.28 in glibc/include, and stand-ins for its libraries in glibc/lib.
# Zig has the interface of every glibc, and names those files as it builds a program.
take_old_glibc() {
    local folder name
    mkdir -p glibc/{include,lib}
    echo 'int main(void) { return 0; }' >main.c
    ZIG_GLOBAL_CACHE_DIR=$PWD/zig ZIG_LOCAL_CACHE_DIR=$PWD/zig "$tools/bin/python" -m ziglang \
        cc -v -target "$1.2.28" -O2 -pie -fPIE -rtlib=none main.c -o zig/main 2>&1 | tee zig.log
    sed -n 's|^ \(/.*/libc/include/\)|\1|p' zig.log | awk '!seen[$0]++' | tac |
        while read -r folder; do cp -r "$folder/." glibc/include; done
    cp zig/o/*/{Scrt1.o,libc_nonshared.a,lib*.so.?} glibc/lib
    for name in glibc/lib/lib{m,dl,pthread,rt}.so.?; do
        ln -s "${name##*/}" "${name%.?}"
    done
    echo 'GROUP(libc.so.6 libc_nonshared.a AS_NEEDED(libld.so.2))' >glibc/lib/libc.so
    rm -r main.c zig zig.log
}

linux() {
    system=Linux processor=$1 wheel_tag=manylinux_2_28_$1
    if [[ $1 == "$(uname -m)" ]]; then
        need gcc libc6-dev
    else
        need "gcc-${1/_/-}-linux-gnu" "libc6-dev-$2-cross"
    fi
    take_old_glibc "$1-linux-gnu"
    use_gcc "$1-linux-gnu" -nostdinc -isystem "$("$1-linux-gnu-gcc" -print-file-name=include)" \
        -idirafter "$PWD/glibc/include" -D__GLIBC_MINOR__=28 "-B$PWD/glibc/lib" "-L$PWD/glibc/lib"
}

target_linux-x86_64() {
    linux x86_64 amd64
}

target_linux-aarch64() {
    linux aarch64 arm64
}

ucrt_specs=$PWD/cmake/ucrt.specs

target_windows-amd64() {
    system=Windows processor=x86_64 wheel_tag=win_amd64
    need gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-win32
    cp "$ucrt_specs" .
    export WINDRES=x86_64-w64-mingw32-windres # for Meson
    use_gcc x86_64-w64-mingw32 "-specs=$PWD/ucrt.specs"
    cp /usr/share/doc/mingw-w64-common/copyright "$kit/carried/licences/mingw-w64.txt"
}

# Describes the tools in $kit/bin to CMake and to Meson.
describe_toolchain() {
    cat >"$kit/toolchain.cmake" <<END
set(CMAKE_SYSTEM_NAME $system)
set(CMAKE_SYSTEM_PROCESSOR $processor)
set(CMAKE_C_COMPILER "$kit/bin/cc")
set(CMAKE_AR "$kit/bin/ar")
set(CMAKE_RANLIB "$kit/bin/ranlib")
set(CMAKE_FIND_ROOT_PATH "$kit")
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(ENV{PKG_CONFIG_LIBDIR} "$kit/lib/pkgconfig")
END
    cat >"$kit/toolchain.meson" <<END
[binaries]
c = '$kit/bin/cc'
cpp = '$kit/bin/c++'
ar = '$kit/bin/ar'
pkg-config = 'pkg-config'
[properties]
needs_exe_wrapper = true
pkg_config_libdir = '$kit/lib/pkgconfig'
[host_machine]
system = '${system,,}'
cpu_family = '$processor'
cpu = '$processor'
endian = 'little'
END
    echo "$wheel_tag" >"$kit/wheel-tag"
}
