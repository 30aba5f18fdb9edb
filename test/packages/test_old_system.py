"""The wheel in a root that has glibc 2.28, Python 3.10, and nothing else: no GDAL, PROJ, cairo or
font. $SYSTEM is a conda environment with those two, for this processor or for qemu to run."""
import json
import os
import shutil
import sys
from pathlib import Path

import pytest

from installing import PIP_HOME
from main_job import built_wheel, check_box, check_main_job
from support import SOURCE, run

SYSTEM = Path(os.environ["SYSTEM"])
[GLIBC] = SYSTEM.glob("*-conda-linux-gnu/sysroot/lib64")
PROCESSOR = GLIBC.parts[-3].split("-")[0]
NATIVE = PROCESSOR == os.uname().machine


@pytest.fixture
def inside(tmp_path, monkeypatch):
    """The words that run a program in the root, whose /home becomes the current folder."""
    root = tmp_path / "root"
    for folder in "lib64", "python/bin", "proc", "dev", "tmp", "home":
        (root / folder).mkdir(parents=True)
    (root / "lib").symlink_to("lib64")
    # What every manylinux system has, and then Python with the libraries that it needs.
    run("cp", "-a", *GLIBC.glob("*.so*"), *SYSTEM.glob("lib/libstdc++.so*"),
        *SYSTEM.glob("lib/libgcc_s.so*"), *SYSTEM.glob("lib/libz.so*"), root / "lib64")
    run("cp", "-a", SYSTEM / "lib", root / "python")
    shutil.copy(SYSTEM / "bin/python3.10", root / "python/bin/python")
    run(sys.executable, "-m", "pip", "install", "--no-compile", "--only-binary", ":all:",
        "--python-version", "3.10", *(f"--platform=manylinux{kind}_{PROCESSOR}"
                                      for kind in ("_2_28", "_2_27", "2014")),
        "--target", root / "python/lib/python3.10/site-packages", built_wheel(PROCESSOR),
        env=PIP_HOME)
    if not NATIVE:
        shutil.copy(f"/usr/bin/qemu-{PROCESSOR}-static", root / "qemu")
    monkeypatch.chdir(root / "home")
    enter = ('mount --rbind /dev "$0/dev"; mount -t proc proc "$0/proc"; '
             'exec env -i HOME=/home unshare --root "$0" --wd /home "$@"')
    return ["unshare", "--map-root-user", "--mount", "--pid", "--fork", "--kill-child",
            "sh", "-ec", enter, root, *([] if NATIVE else ["/qemu"])]


def test_the_main_job_and_the_command(inside):
    python = [*inside, "/python/bin/python"]
    assert run(*python, "-c", "import os; print(os.confstr('CS_GNU_LIBC_VERSION'))"
               ).stdout == "glibc 2.28\n"
    check_main_job(*python)

    # A program under qemu cannot start another but through qemu.
    launcher = ["-m", "modster"] if NATIVE else ["-c", """if True:
        import os, modster._command
        start = os.execv
        os.execv = lambda _, words: start("/qemu", ["/qemu", *words])
        modster._command.main()"""]
    design = json.loads(run(*python, *launcher, "design", "--bbox", "5,45,11,48", "--order", 4,
                            "--json", "--save", "ALPS").stdout)
    check_box(design["definition"], design["error_ppm"])
    assert "MODSTER:ALPS" in run(*python, *launcher, "list").stdout


def test_pipelines_give_stocks_answers(inside):
    shutil.copytree(SOURCE / "test/guest", "test/guest")
    Path("docs").mkdir()
    shutil.copy(SOURCE / "docs/stock.md", "docs")
    summary = json.loads(run(*inside, "/python/bin/python", "-c", f"""if True:
        import runpy, subprocess, sys
        start = subprocess.run
        subprocess.run = lambda words, **options: start(["/qemu"] * {not NATIVE} + words, **options)
        sys.path.insert(0, "/home/test/guest")
        runpy.run_path("/home/test/guest/differ.py")
        """, "--ways", "register", "--families", "pipelines").stdout)
    assert summary["refused by stock"] + summary["crashed stock"] < summary["jobs"] / 10
