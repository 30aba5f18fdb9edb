"""The seeded comparison with stock. docs/stock.md describes it."""
import json
import math
import runpy
import sys
from pathlib import Path

import pytest

from support import run

HERE = Path(__file__).parent
compare = runpy.run_path(HERE / "compare.py")


def test_every_difference_from_stock_is_intended_and_every_intended_one_occurs():
    summary = json.loads(run(sys.executable, HERE / "differ.py").stdout)
    assert summary["without their host"] == 0
    assert summary["refused by stock"] + summary["crashed stock"] < summary["jobs"] / 20
    assert {"Rounding", *summary["intended"]} == set(compare["intended_differences"]())


@pytest.mark.parametrize("stock, ours, job, differs", [
    ({"length": [1.0]}, {"length": [1 + 1e-9]}, {}, False),
    ({"length": [1.0]}, {"length": [1 + 1e-9]}, {"exact": True}, True),
    ({"length": [1.0]}, {"length": [1 + 2e-6]}, {}, True),
    *(({way: {"length": [1.0]}}, {way: {"length": [1 + gap]}}, {"iterated": ["inverse"]}, differs)
      for way, gap, differs in [("inverse", 5e-6, False), ("inverse", 6e-6, True),
                                ("forward", 2e-6, True)]),
    ({"degrees": [0.0]}, {"degrees": [-0.0]}, {}, True),
    ({"length": [math.inf]}, {"length": [1e300]}, {}, True),
    ({"length": [math.nan]}, {"length": [math.inf]}, {}, True),
    ({"traps": ["zero"]}, {"traps": []}, {"exact": True}, False),
    ({"traps": []}, {"traps": ["zero"]}, {}, True),
    ({"log": []}, {"log": ["a line"]}, {}, True),
    ({}, {"exception": ""}, {}, True)])
def test_the_comparison(stock, ours, job, differs):
    assert bool(list(compare["differences"](stock, ours, job))) == differs
