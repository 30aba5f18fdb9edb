"""How the command reads its arguments."""
import pytest

from support import modster, refusal, report

FIGURE = ["design", "--order", "1", "--oval", "300,100"]


@pytest.mark.parametrize("words", [
    ["--centre", "-10", "-50"], ["--centre=-10,-50"], ["--center", "-10,", "-50"],
    ["--centre", "S50", "W10"], ["--centre", "10W", "50S"]], ids=" ".join)
def test_a_value_of_several_numbers_may_be_several_words(words):
    found = report(*FIGURE, *words)
    assert [found["lon_0"], found["lat_0"]] == pytest.approx([-10, -50])


def test_a_file_after_a_whole_value_is_still_a_file():
    assert "5.json" in refusal("design", "--centre", "10,50", "5.json")


@pytest.mark.parametrize("words, cause", [
    (["--order", "2"], "--order is given twice"), (["--margin"], "--margin needs a value"),
    (["--json=1"], "--json takes no value"), (["--meridian", "5"], "unknown option --meridian"),
    (["--centre", "10"], "--centre 10:")], ids=lambda value: value[0])
def test_misuse_names_the_option(words, cause):
    assert cause in refusal(*FIGURE, *words, status=2)


BOX = "design --order 1 --bbox 5,45,11,48"


@pytest.mark.parametrize("status, line", [(2, line) for line in [
    f"{BOX} --margin -5", f"{BOX} --centre 10,95", f"{BOX} --ellps GRS80 --crs EPSG:4326",
    f"{BOX} --radius -1", "design --bbox 5,48,11,45", "design --bbox 5,45,11,95",
    "design --bbox 5,9,6,8 --region-crs EPSG:32632", "design --bbox 5e5,5e6,6e5,6e6",
    "design --oval -4,3 --centre 1,1", "design --polygon 2,30 --centre 1,1",
    "assess EPSG:32632 --bbox 5,45,11,48 --margin -5",
    "info EPSG:3413 --k0 5", "info EPSG:3413 --parallel 95", "info EPSG:3413 --lat-ts 95",
    "info EPSG:3413 --standard-circle 400"]] + [(1, line) for line in [
        f"{BOX} --crs nonsense", f"{BOX} --dem no-such-file.tif", f"{BOX} --within 0.001",
        "design no-such-file.shp", "assess +proj=stere+lat_0=100 --bbox 5,45,11,48",
        "info EPSG:32632 --meridian 3", "remove NOWHERE"]])
def test_the_status_is_2_for_a_wrong_argument_and_1_for_work_that_fails(status, line):
    assert refusal(*line.split(), status=status).startswith("modster: ")


def test_every_help_fits_in_a_hundred_columns():
    commands = [line.split()[0] for line in modster("--help").stdout.splitlines()
                if line.startswith("  ")]
    assert "design" in commands
    for command in commands:
        assert max(map(len, modster(command, "--help").stdout.splitlines())) <= 100, command
