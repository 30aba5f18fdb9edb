"""The records of the releases, in test/promises/."""
import os

import pytest

from support import REGIONS, SOURCE

FIRST, SECOND = (SOURCE / f"test/promises/release-{number}" for number in ("0.1.0", "0.2.0"))
each_release = pytest.mark.parametrize("release", [FIRST, SECOND], ids=["0.1.0", "0.2.0"])


def link_the_samples():
    """The recorded commands name their files from these two folders."""
    os.symlink(REGIONS, "regions")
    os.symlink(SOURCE / "test/data", "data")
