"""The manual's recipe for PostGIS, on a cluster of our own that listens on no network."""
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from pytest import approx

import snyder
from support import BUILD, modster, numbers, run

ALASKA_XY = snyder.preset("alaska", snyder.CLARKE_1866).forward(-150, 60)
PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name))


@pytest.fixture
def psql():
    """PostgreSQL will not run as root, and its user may not be able to read the build."""
    with tempfile.TemporaryDirectory() as folder:
        owner = {"cwd": folder}
        if os.geteuid() == 0:
            shutil.chown(folder, "nobody")
            owner["user"] = "nobody"
        run("cmake", "--install", BUILD, "--prefix", f"{folder}/prefix")
        run(PROGRAMS / "initdb", "--no-sync", "-U", "tester", "data", **owner)
        run(f"{folder}/prefix/bin/modster", "run", PROGRAMS / "pg_ctl", "start", "-D", "data",
            "-l", "log", "-o", f"-c listen_addresses= -k {folder}", **owner)
        try:
            yield lambda sql, *words, **options: run(
                PROGRAMS / "psql", "-XqAt", "-F", " ", "-v", "ON_ERROR_STOP=1", "-h", folder,
                "-U", "tester", *words, "postgres", stdin=sql, **options)
        finally:
            run(PROGRAMS / "pg_ctl", "stop", "-D", "data", "-m", "immediate", **owner)


def test_st_transform(psql):
    wkt = modster("export", "--wkt1", "MODSTER:ALASKA").stdout
    psql("CREATE EXTENSION postgis;"
         "INSERT INTO spatial_ref_sys (srid, srtext) VALUES (900001, :'wkt');", "-v", f"wkt={wkt}")
    done = psql("SELECT ST_X(p), ST_Y(p), ST_X(ST_Transform(p, 4267)), ST_Y(ST_Transform(p, 4267))"
                " FROM ST_Transform(ST_Point(-150, 60, 4267), 900001) AS p")
    assert numbers(done, 4) == approx([*ALASKA_XY, -150, 60], abs=1e-6)

    done = psql("SELECT ST_X(p), ST_Y(p) FROM ST_PointN(ST_Transform("
                "'SRID=4267;LINESTRING(-140 55, -145 58, -150 60, -155 62)', 900001), 3) AS p")
    assert numbers(done) == approx(ALASKA_XY, abs=1e-6)

    done = psql("SELECT ST_Transform('SRID=4267;LINESTRING(-150 60, 28 -64)', 900001)", status=3)
    assert "outside of projection domain" in done.stderr
