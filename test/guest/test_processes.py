"""Programs with unusual habits, which must run with the module as they do without it."""
import shutil
from pathlib import Path

import pytest

from support import BUILD, LIBRARY, modster, python, run

MAPS = ["EPSG:3413", "EPSG:3031", "EPSG:5041", "EPSG:28992", "ESRI:54026"]


@pytest.mark.parametrize("habit", ["allocator", "traps"])
def test_the_output_is_stocks(habit):
    program = BUILD / f"test/guest_{habit}"
    stock = run(program, *MAPS).stdout
    assert len(stock.splitlines()) == 2 * len(MAPS)
    assert modster("run", program, *MAPS).stdout == stock


@pytest.mark.parametrize("place", ["loader", "probe", "hook"])
def test_a_child_that_is_forked_while_another_thread_is_in_the(place):
    modster("run", BUILD / "test/guest_forks", place)


@pytest.mark.parametrize("env", [{"LD_PRELOAD": LIBRARY}, {}], ids=["preloaded", "registered"])
def test_a_child_of_python_does_not_need_the_loaders_lock(env):
    assert python(f"""
        import ctypes, os, signal, threading, pyproj, modster
        {not env} and modster.register()
        inside, done = threading.Event(), threading.Event()
        hold = ctypes.CFUNCTYPE(ctypes.c_int)(lambda: inside.set() or done.wait())
        pyproj.CRS(4326)
        threading.Thread(target=ctypes.CDLL(None).dl_iterate_phdr, args=(hold, None)).start()
        inside.wait()
        if os.fork() == 0:
            signal.alarm(20)
            pyproj.Transformer.from_crs(4326, 3413).transform([70, 80], [0, 0])
            os._exit(pyproj.CRS(pyproj.CRS(32633).to_wkt("WKT1_ESRI")).to_epsg() != 32633)
        print(os.wait()[1])
        done.set()
        """, env=env) == "0\n"


@pytest.mark.parametrize("own_defaults", [False, True])
def test_address_sanitizer_starts_and_still_finds_faults(own_defaults):
    Path("faulty.c").write_text("""
        #include <stdlib.h>
        int main(int argc, char **argv) { return ((volatile char *)calloc(2, 1))[argc]; }
        """ + own_defaults * 'const char *__asan_default_options(void) { return "exitcode=1"; }')
    run("/usr/bin/gcc", "-fsanitize=address", "faulty.c")
    env = {"ASAN_OPTIONS": "detect_leaks=0"}
    modster("run", "./a.out", env=env)
    assert "heap-buffer-overflow" in modster("run", "./a.out", "x", env=env, status=1).stderr
    if not own_defaults:
        run("./a.out", env={**env, "LD_PRELOAD": LIBRARY})


@pytest.fixture
def database():
    folder = Path("modster/1").absolute()
    folder.mkdir(parents=True)
    places = run("projinfo", "--searchpaths").stdout.split()
    return shutil.copy(next(path for place in places for path in Path(place).glob("proj.db")),
                       folder)


def test_projinfo_reads_our_codes_with_the_database_that_it_is_given(database):
    done = modster("run", "projinfo", "--main-db-path", database, "-o", "PROJ", "MODSTER:ALASKA",
                   env={"PROJ_DATA": "/nowhere"})
    assert "+preset=alaska +datum=NAD27" in done.stdout and done.stderr == ""


def test_projinfos_other_arguments_are_not_taken_for_codes(database):
    words = ["projinfo", "--main-db-path", database, "-o", "SQL", "--output-id", "MODSTER:NEW",
             "+proj=merc +datum=WGS84 +type=crs"]
    stock, ours = run(*words), modster("run", *words)
    assert (ours.stdout, ours.stderr) == (stock.stdout, stock.stderr)
