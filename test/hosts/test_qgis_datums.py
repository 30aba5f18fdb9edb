"""One position on each datum in QGIS: from the picker, from layers, and from projects."""
import json
from pathlib import Path

from datums import check_positions, designs
from support import BUILD, SOURCE, modster, numbers, run


def session(job, data):
    """Each has a new profile, so that a project must bring its CRS with it."""
    settings = Path(job, "profiles/default/QGIS/QGIS3.ini")
    settings.parent.mkdir(parents=True)
    settings.write_text("[PythonPlugins]\nmodster_qgis=true\n"
                        "[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n")
    run("xvfb-run", "-a", "qgis", "--nologo", "--noversioncheck", "--profiles-path", job,
        "--code", SOURCE / "test/hosts/qgis_datums.py", timeout=120,
        env={"PATH": "/usr/bin:/bin", "JOB": job, "XDG_DATA_HOME": data,
             "QGIS_PLUGINPATH": BUILD / "share/qgis/python/plugins"})
    found = json.loads(Path("found.json").read_text())
    assert "error" not in found, found["error"]
    return found


def test_projects_are_written_here_and_read_by_one_who_lacks_the_designs(tmp_path):
    folder, cases = designs()
    stock = run("cs2cs", "-f", "%.6f", "EPSG:4326", "+to", "+proj=alsk +datum=NAD27",
                stdin="61 -150\n")
    wkt = modster("export", "--wkt", "MODSTER:ALASKA").stdout
    cases = [*cases, {"name": "ALASKA", "point": (-150, 61), "xy": numbers(stock),
                      "forms": {"code": "MODSTER:ALASKA", "wkt": wkt}}]
    Path("cases.json").write_text(json.dumps(cases))

    written = session("write", folder.name)
    assert all("picker" in routes for routes in written.values())
    check_positions(written, cases)
    read = session("read", tmp_path / "empty")
    assert {name: len(routes) for name, routes in read.items()} == {
        name: len(routes) for name, routes in written.items()}
    check_positions(read, cases)
