"""Joining a PROJ that is loaded already, in each way that it may have been built."""
import os
import re
import shutil
import textwrap

import pytest

from support import BUILD, LIBRARY, modster, python, run

PRELUDE = f"""
import ctypes
class Info(ctypes.Structure):
    _fields_ = [(name, ctypes.c_char_p) for name in ("path", "version", "method", "problem")]
    _fields_.append(("pipelines", ctypes.c_bool))
def standin(name):
    return ctypes.CDLL("{BUILD}/test/libstandin_" + name + ".so")
def module():
    loaded = ctypes.CDLL("{LIBRARY}")
    loaded.modster_error.restype = ctypes.c_char_p
    return loaded
def method():
    info = Info()
    assert module().modster_proj(0, ctypes.byref(info))
    return info.method.decode()
def rights(name):
    pages = dict()
    for line in open("/proc/self/maps"):
        if name in line:
            start, end = (int(word, 16) for word in line.split()[0].split("-"))
            pages.update(dict.fromkeys(range(start, end, 4096), line.split()[1]))
    return pages
"""


def late(code):
    return python(PRELUDE + textwrap.dedent(code)).split()


@pytest.mark.parametrize("name, method", [("lazy", "slot"), ("renamed", "slot"),
                                          ("symbolic", "jump"), ("hardened", "jump")])
def test_the_politest_method_is_used_and_the_pages_are_left_as_found(name, method):
    assert late(f"""
        proj = standin("{name}")
        before = rights("libstandin")
        print(proj.standin_has_module(), module().modster_register(), module().modster_register())
        print(proj.standin_has_module(), method(), rights("libstandin") == before)
        """) == ["0", "0", "0", "1", method, "True"]


def test_debians_proj_is_left_as_protected_as_it_was():
    assert late("""
        ctypes.CDLL("libproj.so")
        before = rights("libproj")
        print(module().modster_register(), method(), rights("libproj") == before, len(before) > 0)
        """) == ["0", "slot", "True", "True"]


def test_a_proj_too_far_away_for_a_near_jump():
    assert late("""
        import mmap
        proj = standin("symbolic")
        gaps = [mmap.mmap(-1, size, prot=0, flags=mmap.MAP_PRIVATE)
                for size in [8 << 30] + [1 << 16] * 1000]
        print(module().modster_register(), proj.standin_has_module())
        print(abs(min(rights("libstandin")) - min(rights("libmodster"))) > 1 << 32)
        """) == ["0", "1", "True"]


def test_a_proj_that_comes_after_registering():
    assert late("""
        print(module().modster_register(), standin("lazy").standin_has_module())
        """) == ["7", "1"]


def test_every_copy_is_reached():
    real = re.search(r"=> (\S*libproj\S*)", run("ldd", shutil.which("proj")).stdout)[1]
    for name in "libproj-1a2b.so", "libproj-3c4d.so":
        shutil.copy(real, name)
    assert late(f"""
        copies = list(map(ctypes.CDLL, ["{real}", "./libproj-1a2b.so", "./libproj-3c4d.so"]))
        toys = [standin(name) for name in ("symbolic", "renamed")]
        print(module().modster_register(), *(toy.standin_has_module() for toy in toys))
        for proj in copies:
            proj.proj_create.restype = ctypes.c_void_p
            pj = ctypes.c_void_p(proj.proj_create(None, b"+proj=mod_ster +preset=lee +R=1"))
            print(bool(pj))
            proj.proj_destroy(pj)
        """) == ["0", "1", "1", "True", "True", "True"]


def test_a_call_that_another_library_has_taken_over_is_left_to_it(tmp_path):
    (tmp_path / "other.c").write_text('int puts(const char *); '
                                      'long proj_trans_generic(void) { return !puts("other"); }')
    run("cc", "-shared", "-fPIC", "other.c", "-o", "other.so")
    assert python("""
        import modster, pyproj
        modster.register()
        pyproj.Transformer.from_crs(4326, 3413).transform([70, 80], [0, 0])
        """, env={"LD_PRELOAD": tmp_path / "other.so"}) == "other\n"


REFUSED = [("shifted", "does not hold the parameters"), ("unoptimised", "not of the known form")]


@pytest.mark.parametrize("name, cause", REFUSED)
def test_an_unknown_proj_is_left_alone(name, cause):
    words = late(f"""
        proj = standin("{name}")
        print(module().modster_register(), proj.standin_has_module(), module().modster_error())
        """)
    assert words[:2] == ["8", "0"]
    assert cause in " ".join(words) and f"libstandin_{name}" in " ".join(words)


@pytest.mark.parametrize("name, cause", REFUSED)
def test_doctor_explains_it(name, cause):
    os.symlink(BUILD / f"test/libstandin_{name}.so", "toy.so")
    text = modster("doctor", env={"LD_PRELOAD": "libproj.so ./toy.so"}, status=1).stdout
    assert cause in text and "export --pipeline" in text


def test_the_library_is_lean():
    needed = re.findall(r"NEEDED.*\[(\w+)", run("readelf", "-d", LIBRARY).stdout)
    assert set(needed) - {"ld"} == {"libc", "libm"}
    exported = run("nm", "-D", "--defined-only", "-j", LIBRARY).stdout.split()
    hooks = {name for name in exported if name.startswith("proj_")}
    others = {name for name in exported if not name.startswith(("modster_", "__asan_default"))
              and "AuthorityFactory31createCoordinateReferenceSystem" not in name}
    assert others == hooks | {"internal_" + name for name in hooks}
    imported = run("nm", "-D", "--undefined-only", "-j", LIBRARY).stdout
    assert not re.search(r"(?m)^_*(f?printf|f?puts|f?write|exit|abort|setlocale)\b", imported)
