"""Check that includes run only downward, and never in a circle. Prints each fault.

Usage: check_includes.py [CHECKOUT]
"""
import graphlib
import re
import sys
from pathlib import Path
from typing import Iterator

MODULE = {"core", "catalogue"}
SERVICES = MODULE | {"engines", "support", "settings", "report", "crs"}
REGIONS = SERVICES | {"geometry", "input", "terrain", "region", "sample"}
MEASURES = REGIONS | {"measure"}

# The other folders of src/ that each may include. The public headers are open to all.
BELOW: dict[str, set[str]] = {
    "core": set(),
    "loader": {"core"},
    "catalogue": {"core"},
    "plugin": MODULE | {"loader"},
    "engines": {"core"},
    "support": {"core", "engines"},
    "settings": {"core", "engines", "support"},
    "report": {"core", "engines", "support", "settings"},
    "crs": SERVICES | {"input"},
    "catalogue/write": SERVICES,
    "geometry": REGIONS,
    "input": REGIONS,
    "terrain": REGIONS,
    "region": REGIONS,
    "sample": REGIONS,
    "measure": REGIONS,
    "describe": MEASURES,
    "design": MEASURES,
    "export": MEASURES | {"design", "plugin"},
    "plot": MEASURES | {"design"},
    "cli": set(),
    "hosts": set(),
}
NOT_IN_THE_COMMAND = re.compile(r"sqlite3|cairo|gdal|ogr_|cpl_")
INCLUDE = re.compile(r'(?m)^\s*#\s*include\s*["<](.*?)[">]')


def floor(file: Path, source: Path) -> str:
    """The deepest listed folder that holds the file, or else its own."""
    folders = [str(folder) for folder in file.relative_to(source).parents]
    return next((folder for folder in folders if folder in BELOW), folders[0])


def faults(source: Path) -> Iterator[str]:
    uses: dict[str, set[str]] = {}  # a .c file and its header count as one
    for file in sorted(source.rglob("*.[ch]")):
        name, own = file.relative_to(source), floor(file, source)
        if own not in BELOW:
            yield f"{name} is in a folder that has no floor"
            continue
        for header in INCLUDE.findall(file.read_text()):
            if own == "cli" and NOT_IN_THE_COMMAND.match(header):
                yield f"{name} includes {header}, which is for the library to use"
            found = [path.resolve() for path in (file.parent / header, source / header)
                     if path.is_file() and path.resolve().is_relative_to(source)]
            if not found:
                continue
            if floor(found[0], source) not in BELOW[own] | {own}:
                yield f"{name} includes {header}, which is not below {own}"
            user = str(name.with_suffix(""))
            used = str(found[0].relative_to(source).with_suffix(""))
            uses.setdefault(user, set()).update({used} - {user})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "these include each other in a circle: " + " -> ".join(reversed(error.args[1]))


if __name__ == "__main__":
    checkout = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]
    sys.exit("\n".join(faults((checkout / "src").resolve())) or 0)
