"""The files in test/plugin/gie, run by the stock gie."""
import re

import pytest

from support import SOURCE, modster, run

FILES = sorted((SOURCE / "test/plugin/gie").glob("*.gie"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_expectation_holds(path):
    summary = re.search(r"total: +(\d+) tests succeeded, +0 tests skipped, +0 tests failed",
                        modster("run", "gie", path).stdout)
    assert int(summary[1]) >= len(re.findall(r"^expect", path.read_text(), re.MULTILINE)) > 0


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_it_fails_without_the_module(path):
    assert run("gie", path, status=None).returncode != 0
