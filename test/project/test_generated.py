"""The generated files that are committed are what their scripts write."""
import shutil
import sys
from pathlib import Path

from support import SOURCE, run


def test_the_kernels_constants():
    written = run(sys.executable, SOURCE / "scripts/trig_tables.py").stdout
    assert written == (SOURCE / "src/core/kernel/trig_tables.h").read_text()


def test_the_gie_files_of_the_tables():
    shutil.copytree(SOURCE / "test/data", "data")
    shutil.copytree(SOURCE / "test/plugin/gie", "plugin/gie",
                    ignore=shutil.ignore_patterns("table*"))
    run(sys.executable, "plugin/gie/make_tables.py")
    for number in 24, 25, 34, 35:
        name = f"plugin/gie/table{number}.gie"
        assert Path(name).read_text() == (SOURCE / "test" / name).read_text()
