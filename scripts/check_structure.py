"""Check the structure of src/, on its text and on the object files of a build. Prints each fault.

Includes and calls run only downward between folders, and never in a circle between files. A header
declares only what the file of its own name defines. No two headers share a guard or a type's name.

Usage: check_structure.py [BUILD [CHECKOUT]]
"""
import graphlib
import json
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator

# What each folder stands on. It may also use whatever those may use, and the public headers.
STANDS_ON = {
    "platform": "",
    "core": "platform",
    "loader": "core",
    "catalogue": "core",
    "plugin": "loader catalogue",
    "engines": "core",
    "support": "engines",
    "geometry": "support",
    "settings": "support",
    "report": "settings",
    "crs": "report catalogue",
    "output": "crs",
    "catalogue/write": "crs",
    "input": "crs geometry",
    "terrain": "input",
    "region": "terrain",
    "sample": "region",
    "measure": "sample",
    "describe": "measure output",
    "design": "measure",
    "export": "design output",
    "plot": "design output",
    "zones": "export plot catalogue/write",
    "cli": "platform",
    "hosts": "platform",
}
# Any folder above these may call their public functions, which are in the other library.
MODULE = {"core", "loader", "catalogue", "plugin"}
CLIENTS = {"cli", "hosts"}
ALSO_INCLUDED = {("engines", "plugin/lend.h"), ("cli", "engines/proj.h")}
NOT_INCLUDED = {"cli": r"sqlite3|cairo|gdal|ogr_|cpl_", "geometry": r"engines/gdal|stdio\.h"}

INCLUDE = re.compile(r'(?m)^\s*#\s*include\s*["<](.*?)[">]')
GUARD = re.compile(r"(?m)^#ifndef (\w+)\n#define \1$")
TYPE = re.compile(r"(?m)^(?:typedef )?(?:struct|union|enum) (\w+) \{|^\} (\w+);"
                  r"|^typedef (?!struct|union|enum)[^;(]*?\(?\*?(\w+)\)?[(;]")
Uses = dict[str, set[str]]  # a .c file and its header count as one, by their path with no suffix


def below(folder: str) -> set[str]:
    return {folder}.union(*map(below, STANDS_ON.get(folder, "").split()))


def floor(name: str) -> str:
    """The deepest listed folder that holds the file, or else its own."""
    folders = [folder.as_posix() for folder in Path(name).parents]
    return next((folder for folder in folders if folder in STANDS_ON), folders[0])


def stem(name: str) -> str:
    return name.rpartition(".")[0]


def include_faults(source: Path, texts: dict[str, str], uses: Uses) -> Iterator[str]:
    for name, text in texts.items():
        own = floor(name)
        if own not in STANDS_ON:
            yield f"{name} is in a folder that has no floor"
            continue
        for header in INCLUDE.findall(text):
            if own in NOT_INCLUDED and re.match(NOT_INCLUDED[own], header):
                yield f"{name} includes {header}, which is not for {own} to use"
            places = ((source / name).parent / header).resolve(), (source / header).resolve()
            found = [place.relative_to(source).as_posix() for place in places
                     if place.is_file() and place.is_relative_to(source)]
            for used in found[:1]:
                if floor(used) not in below(own) and (own, used) not in ALSO_INCLUDED:
                    yield f"{name} includes {header}, which is not below {own}"
                uses[stem(name)].add(stem(used))


def name_faults(texts: dict[str, str]) -> Iterator[str]:
    """A type that is private to a .c file may have the name of another such type."""
    for kind, pattern in ("guard", GUARD), ("type", TYPE):
        homes = defaultdict(set)
        for name, text in texts.items():
            for match in pattern.finditer(text):
                homes[match[match.lastindex or 0]].add(name)
        for word, names in homes.items():
            if len(names) > 1 and any(name.endswith(".h") for name in names):
                yield f"the {kind} {word} is in " + " and in ".join(sorted(names))


def symbols(build: Path, source: Path) -> Iterator[tuple[str, str, bool]]:
    """Each file's external names, and whether it defines them. PROJ's own are left out."""
    files = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file, words = Path(entry["file"]).resolve(), shlex.split(entry["command"])
        made = Path(entry["directory"], words[words.index("-o") + 1])
        if file.is_relative_to(source) and made.exists():
            files[str(made)] = file.relative_to(source).as_posix()
    if not files:
        sys.exit(f"{build} has no object files of {source}")
    listing = subprocess.run(["nm", "-APg", *files], check=True, capture_output=True, text=True)
    for made_name, symbol, kind in re.findall(r"(?m)^(.*): (\S+) (\w)", listing.stdout):
        if not symbol.startswith(("proj_", "_")):
            yield files[made_name], symbol, kind not in "Uw"


def call_faults(found: list[tuple[str, str, bool]], texts: dict[str, str],
                uses: Uses) -> Iterator[str]:
    homes = defaultdict(set)
    for name, symbol, defined in found:
        if defined:
            homes[symbol].add(name)
    for name, symbol, defined in found:
        own = floor(name)
        for home in () if defined else homes[symbol]:
            other_library = own in CLIENTS or (floor(home) in MODULE and own not in MODULE)
            if floor(home) not in below(own) and not (
                    other_library and symbol.startswith("modster_")):
                yield f"{name} calls {symbol} in {home}, which is not below {own}"
            uses[stem(name)].add(stem(home))
    for name, text in texts.items():
        declared = re.findall(r"(?m)^(?!static|typedef)\w[^;(){}=]*?(\w+)\(", text)
        for symbol in declared if name.endswith(".h") else ():
            # A system's own file, such as linux/file.c, serves the header in the folder above.
            served = {*map(stem, homes[symbol])}
            served |= {re.sub("/(linux|windows)/", "/", home) for home in served}
            if served and stem(name) not in served:
                yield f"{name} declares {symbol}, which is in {min(homes[symbol])}"


def circles(uses: Uses) -> Iterator[str]:
    for name, used in uses.items():
        used.discard(name)
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            uses[circle[0]].discard(circle[1])
            yield "these use each other in a circle: " + " -> ".join(circle)


def faults(build: Path, source: Path) -> Iterator[str]:
    texts = {file.relative_to(source).as_posix(): re.sub(r"(?s)/\*.*?\*/", "", file.read_text())
             for file in sorted(source.rglob("*.[ch]"))}
    uses: Uses = defaultdict(set)
    yield from include_faults(source, texts, uses)
    yield from name_faults(texts)
    yield from call_faults(list(symbols(build, source)), texts, uses)
    yield from circles(uses)


if __name__ == "__main__":
    checkout = Path(sys.argv[2]) if sys.argv[2:] else Path(__file__).parents[1]
    built = Path(sys.argv[1]) if sys.argv[1:] else checkout / "build"
    sys.exit("\n".join(sorted(set(faults(built, (checkout / "src").resolve())))) or 0)
