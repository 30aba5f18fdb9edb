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


def test_every_help_fits_in_a_hundred_columns():
    commands = [line.split()[0] for line in modster("--help").stdout.splitlines()
                if line.startswith("  ")]
    assert "design" in commands
    for command in commands:
        assert max(map(len, modster(command, "--help").stdout.splitlines())) <= 100, command
