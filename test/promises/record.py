"""Records what an installed release does, for these tests to hold later ones to.

Usage: record.py PREFIX FOLDER. Each release's folder was written so on Debian 12, with the commands
that were new in that release. Its include/ and examples/ are the release's own. Nothing in such a
folder should ever change.
"""
import json
import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from json_keys import keys_of  # noqa: E402
from released import link_the_samples  # noqa: E402
from support import run, write_geojson  # noqa: E402

# In order, in one home. Together with the earlier releases' commands, they use every option.
COMMANDS = """
design data/ground/costilla.geojson --dem data/ground/costilla-dem.tif --height-unit m --geoid \
data/ground/usa-geoid.tif --criterion lsq --family tmerc --units us-ft --against EPSG:2232 \
--name Costilla --save COUNTY --json
design --bbox 5,45,11,48 --within 900 --radius 900 --height 500 --geoid 48 --save ALPS --json
design --bbox 5,45,11,48 --order 2 --weights regions/italy.geojson --weights-layer italy \
--weights-crs EPSG:4326 --area-share 0.3 --plot a.png --beside classical --title Alps --json
design data/cases/rail.geojson --order 2 --radius none --json
design --bbox 5,45,11,48 --family omerc --json
design --bbox 5,45,11,48 --family mercator
design --bbox 5,45,11,48 --within 0.001
design --bbox 5,45,11,48 --geoid 3
design --bbox 5,45,11,48 --weight-field people
design --bbox 5,45,11,48 --geometry-column geom
design --bbox 5,45,11,48 --dem no-such-file.tif
design --bbox 5,45,11,48 --crs nonsense
assess EPSG:6875 regions/italy.geojson --margin 5 --against EPSG:32633 --plot b.svg --json
assess EPSG:2232 data/ground/costilla.geojson --dem data/ground/costilla-dem.tif --geoid -17 --json
assess EPSG:3035 --bbox 5,45,11,48 --height 0 --weights regions/italy.geojson --json
assess EPSG:32632
assess EPSG:4326 --bbox 5,45,11,48
info EPSG:2232 -105.5,37.3,2400 --geoid data/ground/usa-geoid.tif --json
info EPSG:2232 --point -105.5,37.3 --dem data/ground/costilla-dem.tif --geoid 0 --json
info EPSG:2232 -105.5,37.3 --height 8000 --height-unit ft --json
info EPSG:3035 10,50 --json
info MODSTER:ALPS --json
info EPSG:3413 nonsense
export --prj MODSTER:COUNTY
export --prj MODSTER:ALPS
export --portable MODSTER:ALPS
export --extent MODSTER:ALPS --bbox 6,46,7,47 --margin 1
export --ntv2 grid.gsb MODSTER:ALPS --bbox 7,46,7.2,46.2
export --wkt --prj MODSTER:ALPS
plot MODSTER:COUNTY -o c.tif --region data/ground/costilla.geojson --height 2500
plot MODSTER:ALPS -o c.svg --beside EPSG:32632 --bbox 5,45,11,48
plot MODSTER:ALPS -o c.doc
remove ALPS
remove ALPS
remove ALASKA
""".strip().splitlines()


def record_commands(modster, folder):
    link_the_samples()
    records = []
    for line in COMMANDS:
        done = run(modster, *shlex.split(line), status=None)
        keys = keys_of(json.loads(done.stdout)) if "--json" in line else {}
        records.append(json.dumps({"line": line, "status": done.returncode, "keys": keys}))
    (folder / "commands.json").write_text("[" + ",\n".join(records) + "]\n")


def record_files(modster, folder):
    """A store of two designs, and the point 7 E 46 N of ETRS89 in each form of one of them."""
    folder.mkdir()
    shutil.rmtree(".local")
    for name, box, crs in ("ALPS", "5,45,11,48", "4258"), ("Skye-1", "-7,57,-5.5,57.8", "4277"):
        text = run(modster, "design", "--bbox", box, "--crs", f"EPSG:{crs}", "--order", 3,
                   "--save", name).stdout
        (folder / f"{name}.proj").write_text(text)
    shutil.copy(".local/share/modster/designs.db", folder)
    (folder / "list.json").write_text(json.dumps(
        json.loads(run(modster, "list", "--json").stdout)[-2:], indent=1) + "\n")
    for form in "wkt", "wkt1", "projjson", "portable":
        (folder / f"ALPS.{form}").write_text(
            run(modster, "export", f"--{form}", "MODSTER:ALPS").stdout)
    write_geojson("point.geojson", "Point", [7, 46])
    for kind in "fgb", "geojson", "gpkg", "shp":
        run(modster, "run", "ogr2ogr", "-s_srs", "EPSG:4258", "-t_srs", "MODSTER:ALPS",
            folder / f"point.{kind}", "point.geojson")
    x, y = json.loads((folder / "point.geojson").read_text())["features"][0]["geometry"][
        "coordinates"]
    run(modster, "run", "gdal_create", "-outsize", 1, 1, "-a_srs", "MODSTER:ALPS",
        "-a_ullr", x, y, x + 1, y - 1, folder / "corner.tif")


def record_python(prefix, folder):
    done = run(sys.executable, Path(__file__).with_name("python_names.py"),
               env={"PYTHONPATH": prefix / "lib/python3/dist-packages"})
    (folder / "python.json").write_text(done.stdout)


def main(prefix, folder):
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(HOME=home, XDG_DATA_HOME="")
        os.chdir(home)
        record_commands(prefix / "bin/modster", folder)
        record_files(prefix / "bin/modster", folder / "stored")
        record_python(prefix, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
