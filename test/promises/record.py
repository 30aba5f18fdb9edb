"""Records what an installed release does, for these tests to hold later ones to.

Usage: record.py PREFIX FOLDER. The folder release/ was written so from 0.1.0, on Debian 12; its
include/ and examples/ are that release's own. Nothing in it should ever change.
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
from support import REGIONS, run, write_geojson  # noqa: E402

# In order, in one home. Together they use every option.
COMMANDS = """
--version
--help
nonsense
run sh -c 'exit 7'
run no-such-program
run /dev/null
run
env
env extra
doctor extra
design --bbox 5,45,11,48 --order 2 --crs EPSG:4258 --save ALPS --plot alps.svg --json
design --bbox=5,45,11,48 --order=1 --save ALPS
design --bbox 5,45,11,48 --order 1 --save ALPS --force
design --bbox 5,45,11,48 --order 1 --save ALASKA --force
design regions/italy.geojson --layer italy --where 1=1 --region-crs EPSG:4326 --order 2 --json
design --oval 400,200 --center 10,50 --rotation 30 --criterion lsq --order 2 --ellps GRS80 --json
design --rectangle 400,200 --centre 10,50 --false-origin 5,7 --margin 10 --order 1 --json
design --polygon 5,300 --centre 10,50 --criterion minimax --order 1
design
design no-such-file.geojson
design --bbox 5,45,11,48 --order 33
design --bbox 5,45,11,48 --criterion best
design --bbox 5,45,11,48 --oval 1,2
design --bbox 5,45,11,48 --nonsense
list
list --long
list --json
list extra
info MODSTER:ALASKA -150,60 --json
info MODSTER:ALASKA -150,60 28,-64 --json
info EPSG:3413 -38.5,72.6 --meridian 10 --parallel 70 --standard-circle 30 --lat-ts 70 --json
info '+proj=stere +lat_0=40 +R=1' --meridian 0 --parallel 10 --json
info EPSG:3031 --k0 0.994 --json
info MODSTER:NOWHERE
info
export --wkt MODSTER:ALPS
export --wkt1 MODSTER:ALPS
export --projjson MODSTER:ALASKA
export --pipeline MODSTER:ALASKA
export --domain MODSTER:ALASKA
export --wkt MODSTER:NOWHERE
export MODSTER:ALASKA
plot MODSTER:ALPS -o a.png --title Alps
plot EPSG:3413 --output a.pdf --region regions/italy.geojson --layer italy --where 1=1 \
--region-crs EPSG:4326
plot MODSTER:ALPS
plot MODSTER:ALPS -o no-such-folder/a.svg
""".strip().splitlines()


def record_commands(modster, folder):
    os.symlink(REGIONS, "regions")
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
    for form in "wkt", "wkt1", "projjson":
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


def main(prefix, folder):
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(HOME=home, XDG_DATA_HOME="")
        os.chdir(home)
        record_commands(prefix / "bin/modster", folder)
        record_files(prefix / "bin/modster", folder / "stored")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
