"""A program or script that was written against a release keeps working."""
import json
import platform
import re
import shlex
import sys
from pathlib import Path

import pytest
from pytest import approx

from json_keys import keys_of
from released import FIRST, SECOND, each_release, link_the_samples
from snyder import ALASKA, ALASKA_XY
from support import BUILD, LIBRARY, PACKAGE, REGIONS, SOURCE, modster, numbers, python, run


def declared(release):
    """The release's headers without their comments, and the lines that include them."""
    headers = sorted((release / "include/modster").iterdir())
    return (re.sub(r"(?s)/\*.*?\*/", "", "".join(header.read_text() for header in headers)),
            "".join(f"#include <modster/{header.name}>\n" for header in headers))


def compiled(source, include, *libraries):
    """The libraries are named as the release's programs name them, by their sonames."""
    run("cc", "-std=c11", "-Wall", "-Werror", "-I", include, source, "-o", "program", *libraries,
        f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib",
        "-l:libmodster_design.so.0", "-l:libmodster.so.0")
    return "./program"


def constants(text):
    """An expression for each constant, and for the place and size of each field."""
    yield from re.findall(r"#define (MODSTER_\w+) \d", text)
    yield from re.findall(r"(MODSTER_\w+) = \d", text)
    for name, body in re.findall(r"(?ms)^typedef struct (\w+) \{(.*?)^\}", text):
        yield f"sizeof({name})"
        for field in re.findall(r"(\w+)[,;]", re.sub(r"(?s)\{.*?\}|\[.*?\]", "", body)):
            yield f"offsetof({name}, {field})"
            yield f"sizeof((({name} *)0)->{field})"


@each_release
def test_every_constant_and_layout_is_the_releases(release):
    text, includes = declared(release)
    lines = "".join(f'printf("{value} %ld\\n", (long){value});\n' for value in constants(text))
    Path("main.c").write_text(f"{includes}#include <stdio.h>\nint main(void) {{\n{lines}}}\n")
    then, now = (run(compiled("main.c", folder / "include")).stdout for folder in (release, SOURCE))
    assert "offsetof(modster_params, no_cut) 592\n" in then
    assert now == then


@pytest.mark.parametrize("release, count", [(FIRST, 36), (SECOND, 69)], ids=["0.1.0", "0.2.0"])
def test_every_function_has_the_releases_type_and_is_exported(release, count):
    """A compiler refuses a second declaration that differs."""
    text, includes = declared(release)
    functions = dict((name, whole) for whole, name in
                     re.findall(r"(?m)^MODSTER_API ([^;(]*?(\w+)\([^;]*;)", text))
    assert len(functions) == count
    table = "".join(f"(void (*)(void)){name},\n" for name in functions)
    Path("main.c").write_text(f"{includes}void (*all[])(void) = {{{table}}};\n" +
                              "\n".join(functions.values()) + "\nint main(void) {}\n")
    run(compiled("main.c", SOURCE / "include"))


@pytest.mark.parametrize("headers", [FIRST, SOURCE], ids=["as built then", "built again"])
def test_the_releases_examples_in_c(headers):
    program = compiled(FIRST / "examples/project.c", headers / "include", "-lproj")
    assert numbers(run(program)) == approx(ALASKA.forward(-149.9, 61.2), abs=1e-3)

    program = compiled(FIRST / "examples/design.c", headers / "include")
    printed = run(program, REGIONS / "madagascar.geojson").stdout
    assert printed.startswith("+proj=mod_ster ") and "+A8=" in printed
    assert 0 < int(re.search(r"scale error: (\d+) ppm", printed)[1]) <= 383  # as the release


@pytest.mark.parametrize("headers", [SECOND, SOURCE], ids=["as built then", "built again"])
def test_the_second_releases_example_in_c(headers):
    program = compiled(SECOND / "examples/survey_grid.c", headers / "include")
    printed = run(program, REGIONS / "italy.geojson", "EPSG:6875", "ITALY").stdout
    before, after = re.match(r"(\d+) ppm before, (\d+) ppm after", printed).groups()
    assert int(after) <= 616 < int(before)  # as the release
    assert "DERIVEDPROJCRS" in printed and Path("distortion.svg").exists()


def test_the_releases_way_to_the_codes_in_c():
    Path("main.c").write_text(r"""
        #define _POSIX_C_SOURCE 200809L
        #include <modster/modster.h>
        #include <proj.h>
        #include <stdio.h>
        #include <stdlib.h>
        int main(void) {
            if (modster_register() != MODSTER_OK || setenv("PROJ_AUX_DB", modster_aux_db(), 1))
                return 1;
            PJ *alaska = proj_create_crs_to_crs(NULL, "EPSG:4267", "MODSTER:ALASKA", NULL);
            PJ_COORD place = proj_trans(alaska, PJ_FWD, proj_coord(60, -150, 0, 0));
            printf("%.6f %.6f\n", place.xy.x, place.xy.y);
        }""")
    assert numbers(run(compiled("main.c", FIRST / "include", "-lproj"))) == approx(
        ALASKA_XY, abs=1e-5)


x86_64_only = pytest.mark.skipif(platform.machine() != "x86_64", reason="the hook is for x86-64")


@x86_64_only
def test_the_codes_through_projs_cxx_api():
    Path("main.cpp").write_text(r"""
        #include <proj/coordinateoperation.hpp>
        #include <proj/crs.hpp>
        #include <proj/io.hpp>
        #include <iostream>
        using namespace osgeo::proj;
        int main() {
            auto db = io::DatabaseContext::create();
            auto ours = io::AuthorityFactory::create(db, "MODSTER");
            auto epsg = io::AuthorityFactory::create(db, "EPSG");
            auto parsed = io::createFromUserInput("urn:ogc:def:crs:MODSTER::GS48", db);
            auto projected = util::nn_dynamic_pointer_cast<crs::ProjectedCRS>(parsed);
            std::cout << projected->nameStr() << "\n";
            std::cout << operation::CoordinateOperationFactory::create()->createOperation(
                             epsg->createCoordinateReferenceSystem("4267"),
                             ours->createCoordinateReferenceSystem("ALASKA"))
                         ->exportToPROJString(io::PROJStringFormatter::create().get()) << "\n";
            for (const auto &factory : {ours, epsg})
                try {
                    factory->createCoordinateReferenceSystem("NOWHERE");
                } catch (const io::NoSuchAuthorityCodeException &error) {
                    std::cout << error.getAuthority() << "\n";
                }
        }""")
    run("c++", "main.cpp", "-o", "program", "-lproj")
    name, pipeline, *lacking = modster("run", "./program").stdout.splitlines()
    assert (name, lacking) == ("GS48 for the 48 conterminous United States", ["MODSTER", "EPSG"])
    assert numbers(modster("run", "cct", "-d6", *pipeline.split(), stdin="60 -150 0 0\n")) == (
        approx(ALASKA_XY, abs=1e-5))


@x86_64_only
@pytest.mark.parametrize("call", [
    'proj_create(None, b"MODSTER:ALASKA")',
    'proj_create_from_database(None, b"MODSTER", b"ALASKA", 3, 0, None)'])
def test_the_codes_through_projs_own_handle(call):
    script = f"""
        import ctypes.util
        proj = ctypes.CDLL(ctypes.util.find_library("proj"))
        proj.proj_create.restype = proj.proj_create_from_database.restype = ctypes.c_void_p
        proj.proj_get_id_code.restype = ctypes.c_char_p
        crs = proj.{call}
        print(crs and proj.proj_get_id_code(ctypes.c_void_p(crs), 0).decode())"""
    assert python(script, env={"LD_PRELOAD": LIBRARY}) == "ALASKA\n"
    assert python(script, env={"LD_PRELOAD": LIBRARY, "MODSTER_NO_CODES": 1}) == "None\n"


@each_release
def test_the_commands_options_exit_statuses_and_json_keys(release):
    link_the_samples()
    broken = []
    for record in json.loads((release / "commands.json").read_text()):
        done = modster(*shlex.split(record["line"]), status=None)
        if done.returncode != record["status"]:
            broken.append(f"{record['line']}: status {done.returncode}, not {record['status']}")
        elif record["keys"]:
            lost = record["keys"].items() - keys_of(json.loads(done.stdout)).items()
            broken += [f"{record['line']}: no {kind} at {key}" for key, kind in sorted(lost)]
    assert not broken, "\n".join(broken)


def test_the_python_names():
    python("""
        from modster import *
        import modster
        assert register() is None and register(codes=False) is None
        assert issubclass(Error, RuntimeError)
        assert kernel() in ("avx512", "avx2", "neon", "portable") and array_points() == 0
        assert modster.__version__ >= "0.1.0"
        code, name, description, definition, area, west, south, east, north = first = catalogue()[0]
        assert isinstance(first, Entry) and code == "MODSTER:ALASKA" and south < 60 < north
        assert Entry._fields == tuple(
            "code name description definition area west south east north".split())""")


def test_every_python_name_keeps_its_parameters_and_members():
    now = json.loads(run(sys.executable, SOURCE / "test/promises/python_names.py",
                         env=PACKAGE).stdout)
    for name, traits in json.loads((SECOND / "python.json").read_text()).items():
        kept = {*now[name], *(trait.replace("=", " is required") for trait in now[name])}
        assert set(traits) <= kept, name
        assert {trait for trait in now[name] if trait.endswith("required")
                and ":" not in trait} <= set(traits), name


def test_the_releases_example_in_python():
    done = run(sys.executable, FIRST / "examples/dask_cluster.py", env=PACKAGE)
    assert numbers(done) == approx(ALASKA_XY, abs=1e-6)
