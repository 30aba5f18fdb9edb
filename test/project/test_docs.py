"""The manual: its examples run and print what it shows, and it names every option."""
import os
import re
import sys
from pathlib import Path

import pytest

from support import BUILD, COMMANDS, MODSTER, SOURCE, blocks, modster, need_netcdf, run

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
MARK = "=== end of output ==="


def examples(page):
    """Pairs of a command, which "> " continues, and what it prints."""
    for block in blocks(page, "console"):
        for command, output in re.findall(r"(?m)^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).*\n)*)", block):
            yield command.replace("\n> ", "\n"), output


def link_the_data():
    """The examples are run from the top of the checkout."""
    for folder in "share", "test":
        os.symlink(SOURCE / folder, folder)


def outputs(page, prefix):
    """What the page's commands print, in one shell, as after installing into the prefix."""
    run("cmake", "--install", BUILD, "--prefix", prefix)
    link_the_data()
    for code in blocks(page, "c"):
        Path("main.c").write_text(code)
    script = "".join(f"{{ {command}}} 2>&1 < /dev/null\necho '{MARK}'$?\n"
                     for command, _ in examples(page))
    parts = run("bash", "-o", "pipefail", "-c", script, env={
        "PATH": f"{prefix}/bin:/usr/bin:/bin", "LD_LIBRARY_PATH": prefix / "lib",
        "PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}).stdout
    return re.findall(rf"(?s)(.*?){MARK}(\d+)\n", parts)


def matches(shown, printed):
    """Spacing is free, and three dots stand for anything."""
    pattern = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("..."))
    return re.fullmatch(pattern, " ".join(printed.split()))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")],
                         ids=lambda page: page.stem)
def test_the_shell_examples(page, tmp_path):
    """A command must succeed, unless it ends with the comment "# fails"."""
    if any(".nc " in command for command, _ in examples(page)):
        need_netcdf()
    for (command, shown), (printed, status) in zip(
            examples(page), outputs(page, tmp_path / "prefix"), strict=True):
        assert matches(shown, printed), f"{command}{printed}"
        assert (status != "0") == command.endswith("# fails\n"), f"{status}: {command}{printed}"


def test_the_python_examples():
    found = [block for page in PAGES for block in blocks(page, "pycon")]
    link_the_data()
    Path("examples.txt").write_text("\n".join(found))
    assert "Test passed" in modster("run", sys.executable, "-m", "doctest", "-v",
                                    "examples.txt").stdout and found


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_links_lead_somewhere(page):
    link = r'(?:\]\(|src=")(?!http)([^)"#]*)#?([^)"]*)'
    for target, anchor in re.findall(link, page.read_text()):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text())
            assert anchor in [re.sub(r"[^-\w]", "", heading.lower().replace(" ", "-"))
                              for heading in headings]


def test_the_manual_and_the_man_page_have_every_option():
    written = run(sys.executable, SOURCE / "scripts/man_page.py", MODSTER).stdout
    assert written == (SOURCE / "share/man/modster.1").read_text()
    man = run("man", "--warnings", "-l", SOURCE / "share/man/modster.1", env={"MANWIDTH": 900})
    assert man.stderr == ""
    manual = "".join(page.read_text() for page in PAGES)
    for command in COMMANDS:
        for option in re.findall(r"--[a-z][-\w]*", modster(command, "--help").stdout):
            assert option in man.stdout and option in manual


@pytest.mark.parametrize("line, choices", [
    ("modster d", "design doctor"), ("modster export --wk", "--wkt --wkt1"),
    ("modster design --criterion l", "lsq"), ("modster design --units u", "us-ft"),
    ("modster assess MODSTER:LE", "LEE"), ("modster remove A", ""),
    ("modster info MODSTER:GS", "GS48 GS50"),
    ("modster design --ellps GRS", "GRS67 GRS80")])
def test_completion(line, choices):
    words = line.replace(":", " : ").split()
    done = run("bash", "-c", f"""
        source {SOURCE}/share/completion/modster.bash
        COMP_WORDBREAKS=' :' COMP_LINE='{line}' COMP_POINT={len(line)}
        COMP_WORDS=({' '.join(words)}) COMP_CWORD={len(words) - 1}
        _modster {BUILD}/bin/modster {words[-1]} {words[-2]}
        echo "${{COMPREPLY[@]}}" """)
    assert done.stdout.split() == choices.split()
