"""One position on each datum in QGIS: from the picker, from layers, and from projects."""
import json
import sys
from pathlib import Path

from datums import check_positions, designs
from support import BUILD, LIBRARY, PACKAGE, SOURCE, modster, numbers, run

# As the first release's plugin made it, with no area of use.
OLD_ENTRY = {"MODSTER:ALASKA - NAD27 / Modified-Stereographic Conformal for Alaska":
             "+proj=mod_ster +preset=alaska +datum=NAD27"}


def session(job, data, env):
    """Each has a new profile, so that a project must bring its CRS with it."""
    path = f"{PACKAGE['PYTHONPATH']}:{BUILD}/share/qgis/python/plugins"
    done = run(sys.executable, SOURCE / "test/hosts/qgis_datums.py", job, "cases.json", timeout=300,
               env={"QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": Path(job).resolve(),
                    "XDG_DATA_HOME": data, "PYTHONPATH": path,
                    "OLD_ENTRIES": json.dumps(OLD_ENTRY if job == "write" else {}), **env})
    return json.loads(done.stdout)


def test_projects_are_written_here_and_read_by_one_who_lacks_the_designs(tmp_path):
    folder, cases = designs()
    stock = run("cs2cs", "-f", "%.6f", "EPSG:4326", "+to", "+proj=alsk +datum=NAD27",
                stdin="61 -150\n")
    wkt = modster("export", "--wkt", "MODSTER:ALASKA").stdout
    cases = [*cases, {"name": "ALASKA", "point": (-150, 61), "xy": numbers(stock),
                      "forms": {"code": "MODSTER:ALASKA", "wkt": wkt}}]
    Path("cases.json").write_text(json.dumps(cases))

    written = session("write", folder.name, {})
    assert all("picker" in routes for routes in written.values())
    check_positions(written, cases)
    read = session("read", tmp_path / "empty", {"LD_PRELOAD": LIBRARY})
    assert {name: len(routes) for name, routes in read.items()} == {
        name: len(routes) for name, routes in written.items()}
    check_positions(read, cases)
