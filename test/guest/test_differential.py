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
    assert summary["refused by stock"] < summary["jobs"] / 20
    assert {"Rounding", *summary["intended"]} == set(compare["intended_differences"]())


@pytest.mark.parametrize("stock, ours, exact, differs", [
    ({"length": [1.0]}, {"length": [1 + 1e-9]}, False, False),
    ({"length": [1.0]}, {"length": [1 + 1e-9]}, True, True),
    ({"length": [1.0]}, {"length": [1 + 1e-5]}, False, True),
    ({"degrees": [0.0]}, {"degrees": [-0.0]}, False, True),
    ({"length": [math.inf]}, {"length": [1e300]}, False, True),
    ({"length": [math.nan]}, {"length": [math.inf]}, False, True),
    ({"traps": ["zero"]}, {"traps": []}, True, False),
    ({"traps": []}, {"traps": ["zero"]}, False, True),
    ({"log": []}, {"log": ["a line"]}, False, True),
    ({}, {"exception": ""}, False, True)])
def test_the_comparison(stock, ours, exact, differs):
    assert bool(list(compare["differences"](stock, ours, exact))) == differs
