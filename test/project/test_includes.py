"""scripts/check_includes.py passes the source, and fails each kind of fault."""
import sys
from pathlib import Path

import pytest

from support import SOURCE, run

CHECK = sys.executable, SOURCE / "scripts/check_includes.py"


def test_the_source():
    run(*CHECK)


@pytest.mark.parametrize("files, fault", [
    ({"core/a.c": '"plugin/b.h"', "plugin/b.h": "<math.h>"}, "not below core"),
    ({"core/a.c": '"../plugin/b.h"', "plugin/b.h": "<math.h>"}, "not below core"),
    ({"loader/a.c": "<catalogue/b.h>", "catalogue/b.h": "<math.h>"}, "not below loader"),
    ({"catalogue/a.c": '"write/b.h"', "catalogue/write/b.h": "<math.h>"}, "not below catalogue"),
    ({"cli/a.c": '"core/b.h"', "core/b.h": "<math.h>"}, "not below cli"),
    ({"hosts/gdal/a.c": '"core/b.h"', "core/b.h": "<math.h>"}, "not below hosts"),
    ({"cli/a.c": "<sqlite3.h>"}, "for the library to use"),
    ({"new/a.c": "<math.h>"}, "no floor"),
    ({"plot/a.c": '"plot/b.h"', "plot/b.c": '"plot/a.h"', "plot/a.h": "<math.h>",
      "plot/b.h": "<math.h>"}, "circle: plot/")])
def test_a_fault(files, fault):
    for name, header in files.items():
        Path("src", name).parent.mkdir(parents=True, exist_ok=True)
        Path("src", name).write_text(f"#include {header}\n")
    assert fault in run(*CHECK, ".", status=1).stderr
