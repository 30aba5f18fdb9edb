"""The codes in real copies of PROJ that call themselves directly, several to a process."""
import re
import shutil
import struct
from pathlib import Path

from pytest import approx

from snyder import ALASKA_XY
from support import LIBRARY, python, run

# Compiled to a jump, so that the return address says nothing of the caller.
CALLER = """
#include <proj.h>
PJ *make(const char *code) { return proj_create_crs_to_crs(0, "EPSG:4267", code, 0); }
double easting(PJ *pj) { return proj_trans(pj, PJ_FWD, proj_coord(60, -150, 0, 0)).xy.x; }
"""


def symbolic_copy(mark):
    """The system's PROJ as -Bsymbolic-functions would leave it: no slot names its own functions."""
    real = re.search(r"=> (\S*libproj\S*)", run("ldd", shutil.which("proj")).stdout)[1]
    data = bytearray(Path(real).read_bytes())
    sections = {name: (int(offset, 16), int(size, 16)) for name, offset, size in re.findall(
        r"\] (\S+) +\S+ +\w{16} (\w+) (\w+)", run("readelf", "-SW", real).stdout)}
    start, size = sections[".rela.plt"]
    for at in range(start, start + size, 24):
        kind, symbol = struct.unpack_from("II", data, at + 8)
        address, = struct.unpack_from("Q", data, sections[".dynsym"][0] + 24 * symbol + 8)
        if address:  # from JUMP_SLOT to RELATIVE, which is the next number on both processors
            struct.pack_into("IIQ", data, at + 8, kind + 1, 0, address)
    name = f"libproj{mark}so.25"
    Path(name).write_bytes(data.replace(b"libproj.so.25\0", name.encode() + b"\0"))
    return name


def test_each_caller_reaches_its_own_copy():
    Path("caller.c").write_text(CALLER)
    for mark in "AB":
        run("cc", "-O2", "-shared", "-fPIC", "caller.c", symbolic_copy(mark), "-Wl,-rpath,$ORIGIN",
            "-o", f"caller{mark}.so")
    lines = python(f"""
        import ctypes
        first = ctypes.CDLL("./callerA.so")
        assert ctypes.CDLL("{LIBRARY}").modster_register() == 0
        second = ctypes.CDLL("./callerB.so")
        for caller in second, first, second:
            caller.make.restype, caller.easting.restype = ctypes.c_void_p, ctypes.c_double
            pj = ctypes.c_void_p(caller.make(b"MODSTER:ALASKA"))
            context = ctypes.cast(pj, ctypes.POINTER(ctypes.c_void_p))[0]
            print(caller.easting(pj), context)
        """).splitlines()
    eastings, contexts = zip(*map(str.split, lines))
    assert list(map(float, eastings)) == approx([ALASKA_XY[0]] * 3, abs=1e-6)
    assert contexts[0] == contexts[2] != contexts[1]  # each copy has a default context of its own
