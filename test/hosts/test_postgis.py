"""The manual's recipe for PostGIS, on a cluster of our own that listens on no network."""
import os
import re
import shutil
import tempfile
from pathlib import Path

import pytest
from pytest import approx

from datums import check_positions, designs
from snyder import ALASKA_XY
from support import BUILD, SOURCE, blocks, numbers, run

PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name))


@pytest.fixture
def server():
    """PostgreSQL will not run as root, and its user may not be able to read the build."""
    with tempfile.TemporaryDirectory() as folder:
        owner = {"cwd": folder}
        if os.geteuid() == 0:
            shutil.chown(folder, "nobody")
            owner["user"] = "nobody"
        shutil.copytree(designs()[0].name, f"{folder}/share")
        os.chmod(f"{folder}/share", 0o755)
        run("cmake", "--install", BUILD, "--prefix", f"{folder}/prefix")
        run(PROGRAMS / "initdb", "--no-sync", "-U", "tester", "data", **owner)
        run(f"{folder}/prefix/bin/modster", "run", PROGRAMS / "pg_ctl", "start", "-D", "data",
            "-l", "log", "-o", f"-c listen_addresses= -k {folder}",
            env={"XDG_DATA_HOME": f"{folder}/share"}, **owner)
        try:
            yield {"PATH": f"{folder}/prefix/bin:{PROGRAMS}:/usr/bin:/bin", "PGHOST": folder,
                   "PGUSER": "tester", "PGDATABASE": "postgres"}
        finally:
            run(PROGRAMS / "pg_ctl", "stop", "-D", "data", "-m", "immediate", **owner)


def test_st_transform(server):
    def psql(sql, **options):
        return run("psql", "-XqAt", "-F", " ", "-c", sql, env=server, **options)

    psql("CREATE EXTENSION postgis")
    [recipe] = blocks(SOURCE / "docs/hosts.md", "sh")
    point = re.search(r"POINT\((\S+) (\S+)\)", run("sh", "-c", recipe, env=server).stdout)
    assert [float(point[1]), float(point[2])] == approx(ALASKA_XY, abs=1e-6)

    done = psql("SELECT ST_X(p), ST_Y(p) FROM ST_Transform(ST_Point({}, {}, 900001), 4267) AS p"
                .format(*ALASKA_XY))
    assert numbers(done) == approx([-150, 60], abs=1e-10)

    done = psql("SELECT ST_X(p), ST_Y(p) FROM ST_PointN(ST_Transform("
                "'SRID=4267;LINESTRING(-140 55, -145 58, -150 60, -155 62)', 900001), 3) AS p")
    assert numbers(done) == approx(ALASKA_XY, abs=1e-6)

    done = psql("SELECT ST_Transform('SRID=4267;LINESTRING(-150 60, 28 -64)', 900001)", status=1)
    assert "outside of projection domain" in done.stderr

    check_datums(psql)


def check_datums(psql):
    """Each form as a definition, and as the two texts that a row of spatial_ref_sys may hold."""
    cases, sql = designs()[1], []
    for number, case in enumerate(cases):
        point = "ST_Point({}, {}, 4326)".format(*case["point"])
        targets = {form: f"$${text}$$::text" for form, text in case["forms"].items()}
        for srid, (column, form) in enumerate([("srtext", "wkt1"), ("proj4text", "string")],
                                              910000 + 2 * number):
            sql.append(f"INSERT INTO spatial_ref_sys (srid, {column})"
                       f" VALUES ({srid}, {targets[form]})")
            targets[column] = srid
        sql += [f"SELECT '{case['name']}', '{route}', ST_X(p), ST_Y(p)"
                f" FROM ST_Transform({point}, {target}) AS p" for route, target in targets.items()]
    found = {case["name"]: {} for case in cases}
    for name, route, *xy in map(str.split, psql(";".join(sql)).stdout.splitlines()):
        found[name][route] = [float(word) for word in xy]
    assert all(len(routes) == 7 for routes in found.values())
    check_positions(found, cases)
