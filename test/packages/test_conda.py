"""The conda package, from its channel into a new environment, with another Python than built it."""
import json

from pytest import approx

from installing import PIP_HOME
from main_job import check_box, check_main_job
from snyder import ALASKA_XY
from support import SOURCE, numbers, run


def test_the_environment_has_the_module(tmp_path):
    prefix = tmp_path / "env"
    run("micromamba", "create", "--yes", "--prefix", prefix, "--override-channels",
        "-c", SOURCE / "dist", "-c", "conda-forge", "modster", "python=3.12", "pyproj",
        env=PIP_HOME)
    within = "micromamba", "run", "--prefix", prefix
    for words in [prefix / "bin/gdaltransform"], [*within, "gdaltransform"]:
        done = run(*words, "-s_srs", "EPSG:4267", "-t_srs", "MODSTER:ALASKA", stdin="-150 60\n")
        assert numbers(done) == approx(ALASKA_XY, abs=1e-6)
    for words in ["modster"], ["python", "-m", "modster"]:
        design = json.loads(run(*within, *words, "design", "--bbox", "5,45,11,48", "--order", 4,
                                "--json").stdout)
        check_box(design["definition"], design["error_ppm"])
    # Not activated, and so with no network, from which conda's PROJ would fetch the geoid.
    check_main_job(prefix / "bin/python", geoid="/usr/share/proj/egm96_15.gtx")
    run(prefix / "bin/modster", "info", "EPSG:32613")
    assert run(*within, "modster", "doctor", env={"PATH": f"{prefix}/bin:/usr/local/bin"}
               ).stdout.endswith("All is well.\n")
