"""PROJ's own programs under modster run, and the commands that load the module."""
import shlex

import pytest
from pytest import approx

import snyder
from snyder import ALASKA_XY
from support import COMMANDS, EXAMPLE, EXAMPLE_XY, LIBRARY, MODSTER, modster, numbers, refusal, run

ALASKA = "+proj=mod_ster +preset=alaska +datum=NAD27".split()


def test_the_worked_example_by_preset_and_by_coefficients():
    spelled = ["+proj=mod_ster", "+lat_0=64", "+lon_0=-152", "+R=1"]
    for j, c in enumerate(snyder.preset("alaska", (1, 0)).c, 1):
        spelled += [f"+A{j}={c.real}", f"+B{j}={c.imag}"]
    for words in EXAMPLE.split(), spelled:
        done = modster("run", "proj", "-f", "%.8f", *words, stdin="-150 60\n")
        assert done.stdout == "0.01739129\t-0.06937775\n"


def test_stock_alone_does_not_know_it():
    assert run("proj", *EXAMPLE.split(), stdin="-150 60\n", status=None).returncode != 0


def test_invproj():
    done = modster("run", "invproj", "-f", "%.9f", *EXAMPLE.split(), stdin="0.01739129 -0.06937775")
    assert numbers(done) == approx([-150, 60], abs=1e-6)


def test_cs2cs_to_and_from_a_code():
    text = " ".join(ALASKA) + " +type=crs"
    there = modster("run", "cs2cs", "-f", "%.6f", "EPSG:4267", "+to", text, stdin="60 -150\n")
    assert numbers(there) == approx(ALASKA_XY, abs=1e-6)
    back = modster("run", "cs2cs", "-f", "%.12f", text, "+to", "EPSG:4267", stdin=there.stdout)
    assert numbers(back) == approx([60, -150], abs=1e-10)


def test_a_cct_pipeline_from_one_map_to_another():
    done = modster("run", "cct", "-d", "6", "-z0", "-t0", "+proj=pipeline", "+step", "+inv",
                   *ALASKA, "+step", "+proj=mod_ster", "+preset=gs50", "+datum=NAD27",
                   stdin="{} {}\n".format(*ALASKA_XY))
    assert numbers(done) == approx(snyder.GS50.forward(-150, 60), abs=1e-6)


def test_projinfo_keeps_every_coefficient():
    words = "+proj=mod_ster +lat_0=5 +A1=0.99 +B2=-0.012345678901234 +A32=1e-05 +no_cut +R=1"
    done = modster("run", "projinfo", "-q", "-o", "PROJ", words + " +type=crs")
    assert set(words.split()) <= set(done.stdout.split())


def test_the_list_of_operations_gains_one_row_and_changes_three():
    stock, ours = (set(done.stdout.splitlines())
                   for done in (run("proj", "-l"), modster("run", "proj", "-l")))
    assert {line.split()[0] for line in ours - stock} == {"mod_ster", "stere", "sterea", "ups"}
    assert {line.split()[0] for line in stock - ours} == {"stere", "sterea", "ups"}
    assert "modster" in modster("run", "proj", "-l=stere").stdout


def test_stere_can_be_left_to_stock():
    keep = {"MODSTER_KEEP_STERE": 1}
    assert "modster" not in modster("run", "proj", "-l=stere", env=keep).stdout
    done = modster("run", "proj", "-f", "%.8f", *EXAMPLE.split(), stdin="-150 60\n", env=keep)
    assert numbers(done) == EXAMPLE_XY


def test_proj_prints_the_scale():
    text = modster("run", "proj", "-V", *ALASKA, stdin="-150 60\n").stdout
    scale = float(text.split("Parallel scale (k) :")[1].split()[0])
    assert scale == approx(snyder.ALASKA.scale(-150, 60), abs=1e-8)


def test_a_bad_definition_is_explained():
    done = modster("run", "proj", "+proj=mod_ster", "+A1=0,99", "+R=1", status=3)
    assert "+A1=0,99" in done.stderr and "comma" in done.stderr


def test_run_passes_on_status_and_arguments_to_a_program_with_no_proj():
    done = modster("run", "sh", "-c", 'printf %s "$1"; exit 7', "-", "--help $x", status=7)
    assert (done.stdout, done.stderr) == ("--help $x", "")
    assert "no-such-program" in refusal("run", "no-such-program", status=127)


def test_env_sets_up_a_shell_whatever_is_in_the_paths(tmp_path):
    own = tmp_path / "it's $(a) file.db"
    run("sqlite3", own, stdin=run("projinfo", "--dump-db-structure").stdout)
    old = {"PROJ_AUX_DB": f"{own}:/usr/share/modster/catalogue.db"}
    done = run("sh", "-c", modster("env", env=old).stdout + 'echo "$PROJ_AUX_DB"; echo 60 -150 | '
               "cs2cs -f %.6f EPSG:4267 MODSTER:ALASKA", env=old)
    paths, position = done.stdout.splitlines()
    assert paths == str(own)
    assert [float(word) for word in position.split()[:2]] == approx(ALASKA_XY, abs=1e-6)


def test_the_users_own_settings_are_added_to_once():
    lines = modster("run", MODSTER, "env", env={"LD_PRELOAD": "libm.so.6"}).stdout
    values = dict(shlex.split(line)[1].split("=", 1) for line in lines.splitlines())
    assert values["LD_PRELOAD"].endswith(f"libm.so.6:{LIBRARY}")


def test_doctor_names_the_kernel_and_the_proj():
    text = modster("doctor", env={"MODSTER_KERNEL": "portable"}).stdout
    assert "Kernel      portable" in text and "libproj" in text and "All is well" in text
    assert "kernels are: portable" in modster("doctor", env={"MODSTER_KERNEL": "mmx"},
                                              status=1).stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_help(command):
    assert f"  {command} " in modster("--help").stdout
    assert modster(command, "--help").stdout.startswith(f"Usage: modster {command}")
    assert "--nonsense" in refusal(command, "--nonsense", status=2)


def test_version():
    assert modster("--version").stdout.startswith("modster 0.")
