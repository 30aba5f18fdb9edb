"""scripts/check_structure.py fails each kind of fault. scripts/lint runs it on the source."""
import json
import sys
from pathlib import Path

import pytest

from support import SOURCE, run

CHECK = sys.executable, SOURCE / "scripts/check_structure.py"
F, G = "void f(void) {}", "void g(void) {}"
F_CALLS_G, G_CALLS_F = "void g(void); void f(void) { g(); }", "void f(void); void g(void) { f(); }"


def check(files, status):
    commands = []
    for name, text in {"core/other.c": "int other;", **files}.items():
        file = Path("src", name)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"#include {text}\n" if text[0] in '"<' else text + "\n")
        if text[0] not in '"<' and name.endswith(".c"):
            words = ["cc", "-c", str(file), "-o", f"{len(commands)}.o"]
            run(*words)
            commands.append({"directory": ".", "file": str(file), "command": " ".join(words)})
    Path("compile_commands.json").write_text(json.dumps(commands))
    return run(*CHECK, ".", ".", status=status).stderr


def test_a_call_downward():
    check({"region/a.c": F_CALLS_G, "geometry/b.c": G, "geometry/b.h": "void g(void);"}, 0)


@pytest.mark.parametrize("files, fault", [
    ({"core/a.c": '"plugin/b.h"', "plugin/b.h": "<math.h>"}, "not below core"),
    ({"core/a.c": '"../plugin/b.h"', "plugin/b.h": "<math.h>"}, "not below core"),
    ({"loader/a.c": "<catalogue/b.h>", "catalogue/b.h": "<math.h>"}, "not below loader"),
    ({"catalogue/a.c": '"write/b.h"', "catalogue/write/b.h": "<math.h>"}, "not below catalogue"),
    ({"cli/a.c": '"core/b.h"', "core/b.h": "<math.h>"}, "not below cli"),
    ({"hosts/gdal/a.c": '"core/b.h"', "core/b.h": "<math.h>"}, "not below hosts"),
    ({"geometry/a.c": '"settings/b.h"', "settings/b.h": "<math.h>"}, "not below geometry"),
    ({"cli/a.c": "<sqlite3.h>"}, "not for cli to use"),
    ({"new/a.c": "<math.h>"}, "no floor"),
    ({"plot/a.c": '"plot/b.h"', "plot/b.c": '"plot/a.h"', "plot/a.h": "<math.h>",
      "plot/b.h": "<math.h>"}, "circle: plot/"),
    ({"plot/a.c": F_CALLS_G, "plot/b.c": G_CALLS_F}, "circle: plot/"),
    ({"terrain/a.c": F_CALLS_G, "region/b.c": G}, "calls g in region/b.c"),
    ({"cli/a.c": F_CALLS_G, "plot/b.c": G}, "calls g in plot/b.c"),
    ({"plot/a.h": "void f(void);\nvoid g(void);", "plot/a.c": F, "plot/b.c": G},
     "plot/a.h declares g"),
    (dict.fromkeys(["core/a.h", "plot/a.h"], "#ifndef A_H\n#define A_H\n#endif"), "guard A_H"),
    ({"core/a.h": "typedef int t;", "plot/b.c": "typedef struct {\n    int x;\n} t;"}, "type t")])
def test_a_fault(files, fault):
    assert fault in check(files, 1)
