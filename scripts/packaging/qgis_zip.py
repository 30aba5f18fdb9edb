"""Make the QGIS plugin's zip from the plugin's source and the contents of portable wheels.

Usage: qgis_zip.py FOLDER WHEEL...
"""
import os
import re
import sys
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PLUGIN = "modster_qgis"
# The command, and what it alone uses.
LEFT_OUT = re.compile(r"/$|/native/[^/]+/(modster(\.exe)?$|commands/|gdalplugins/)"
                      r"|/(_command|__main__|ask_python)\.py$|/share/modster/catalogue/")


def contents(wheels: list[str], version: str) -> dict[str, bytes]:
    files = {"LICENSE": (SOURCE / "LICENSE").read_bytes()}
    for path in (SOURCE / "src/hosts/qgis" / PLUGIN).glob("*.*"):
        files[path.name] = path.read_bytes()
    for mark, value in [("@PROJECT_VERSION@", version),
                        ("https://example.org/modster", os.environ.get("MODSTER_URL")),
                        ("modster@example.org", os.environ.get("MODSTER_EMAIL"))]:
        if value:
            files["metadata.txt"] = files["metadata.txt"].replace(mark.encode(), value.encode())
    for name in wheels:
        with zipfile.ZipFile(name) as wheel:
            for member in wheel.namelist():
                if member.startswith("modster/") and not LEFT_OUT.search(member):
                    data = wheel.read(member)
                    if files.setdefault(f"python/{member}", data) != data:
                        sys.exit(f"{member} is not the same in all the wheels")
    return files


def main(folder: str, *wheels: str) -> None:
    version = Path(wheels[0]).name.split("-")[1]
    files, path = contents(list(wheels), version), Path(folder, f"{PLUGIN}-{version}.zip")
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(f"{PLUGIN}/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    print("Built", path)


if __name__ == "__main__":
    main(*sys.argv[1:])
