"""A C program can do what the command does, through the public headers alone."""
from pathlib import Path

from pytest import approx

from support import BUILD, REGIONS, SOURCE, modster, numbers, report, run


def test_assessing_designing_saving_drawing_and_exporting():
    italy = REGIONS / "italy.geojson"
    run("cc", "-std=c11", SOURCE / "examples/survey_grid.c", f"-I{SOURCE}/include",
        f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lmodster_design", "-lmodster")
    figures, portable = run("./a.out", italy, "EPSG:6875", "ITALY").stdout.split("\n", 1)
    before, after = (report(*words, italy, "--margin", "20")["error_ppm"]
                     for words in (["assess", "EPSG:6875"], ["design"]))
    assert figures == f"{before:.0f} ppm before, {after:.0f} ppm after"
    assert "<svg" in Path("distortion.svg").read_text()
    words = ["cs2cs", "-d", "5", "EPSG:4326"]
    assert numbers(run(*words, portable, stdin="42 12\n")) == approx(
        numbers(modster("run", *words, "MODSTER:ITALY", stdin="42 12\n")), abs=1e-3)
