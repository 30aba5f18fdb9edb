# The part "windows" of scripts/matrix: the wheel for Windows, tested by a Windows Python under Wine.
# shellcheck shell=bash disable=SC2154
source scripts/packaging/wheel.sh

windows_python=3.12
newest_wheels=(pyproj pyogrio rasterio geopandas scipy pillow)
oldest_wheels=(pyproj==3.6.1 pyogrio==0.8.0 rasterio==1.3.9 'numpy<2' setuptools)

# Wine's own services would keep a pipe open, so whoever starts them must have none.
start_wine() {
    export WINEPREFIX=$rig/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe="
    WINEDLLOVERRIDES+=";ucrtbase,vcruntime140,vcruntime140_1,msvcp140=n,b"
    mkdir -p "$WINEPREFIX"
    wineserver --persistent=60 </dev/null &>/dev/null 9>&- || true # it may be running
    wine winecfg -v win10 </dev/null &>/dev/null 9>&-
}

# windows_wheels FOLDER REQUIREMENT... This pip judges markers for Linux, and so would miss two.
windows_wheels() {
    "$tools/bin/pip" install --no-compile --platform win_amd64 --python-version $windows_python \
        --only-binary :all: --target "$@" pip pytest colorama tzdata
}

make_rig() {
    cp -r "$environment" python
    rm -rf python/lib # which Windows would not tell from Lib
    # Python asks WMI what the system is, and Wine's answer ends the process.
    echo 'import sys; sys.modules["_wmi"] = None' >python/Lib/sitecustomize.py
    windows_wheels newest "${newest_wheels[@]}"
    windows_wheels oldest "${oldest_wheels[@]}"
    start_wine
    cp python/ucrtbase.dll prefix/drive_c/windows/system32 # Microsoft's C library, as on Windows
}

# Sets $python to that of a new environment, which has the wheel beside the newest or oldest others.
install_wheel() {
    local folder="$PWD/build-package/wine/$1 Ångström 地図"
    rm -rf "$folder"
    wine "$rig/python/python.exe" -m venv --without-pip "$folder"
    echo "Z:$rig/$1" >"$folder/Lib/site-packages/wheels.pth"
    python=(wine "$folder/Scripts/python.exe")
    "${python[@]}" -m pip install --quiet --no-index --disable-pip-version-check "$wheel"
}

# The accuracy tests are a C program. It is linked to the objects that the wheel was made of.
survey_accuracy() {
    local folder=build-package/wine built=build-package/windows-amd64/build objects kernel status
    mapfile -t objects < <(find $built/CMakeFiles/{modster_core_objects,point_*,block_*}.dir \
        -name '*.obj')
    "$kit/bin/cc" -O2 -w -Iinclude -Isrc test/core/accuracy/{survey,reference}.c "${objects[@]}" \
        $built/lib{modster_internal,ucrt_math}.a -Wl,--wrap,sincos -l:libquadmath.a \
        -o $folder/survey.exe
    for kernel in portable avx2 avx512; do
        status=0
        MODSTER_KERNEL=$kernel wine $folder/survey.exe 400 >$folder/survey.txt || status=$?
        ((status == 0 || status == 77)) || { cat $folder/survey.txt && return 1; }
        echo "Accuracy of $kernel: $( ((status)) && echo 'not on this processor' || echo passed)"
    done
}

prepare_wine() {
    need wine wine64
    conda_environment windows --platform win-64 "python=$windows_python"
    build_wheel windows-amd64
    rig=$cache/wine-$(fingerprint "$environment" "${newest_wheels[@]}" "${oldest_wheels[@]}" \
        "$(declare -f make_rig windows_wheels)")
    once "$rig" make_rig
    start_wine
    mkdir -p build-package/wine
}

# The benchmark comes last, and is only printed. Python cannot use a file that Wine gives it as a
# standard stream, so everything passes through a pipe.
windows() {
    prepare_wine
    : | {
        survey_accuracy
        install_wheel oldest
        "${python[@]}" -m pytest -q test/windows/test_module.py
        install_wheel newest
        "${python[@]}" -m pytest -q test/windows
        "${python[@]}" test/bench/windows.py
    } 2>&1 | cat
}

# Those of the other tests that apply to Windows.
windows-suite() {
    prepare_wine
    : | {
        install_wheel newest
        "${python[@]}" -m pytest -q @test/windows/suite.txt
    } 2>&1 | cat
}
