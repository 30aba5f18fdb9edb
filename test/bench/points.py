"""Times modster info on a table of a million points: points.py BUILD_FOLDER.

The peer is proj, which gives the same points' positions and scales from bare numbers. Times are the
processor's, for the whole command. It fails if the CSV takes more than 10 s or 200 MB.
"""
import os
import random
import subprocess
import sys
import tempfile

ROWS, CRS = 1000000, "EPSG:3738"
DEFINITION = "+proj=tmerc +lat_0=40.5 +lon_0=-108.75 +k=0.9999375 +x_0=600000 +ellps=GRS80"


def write_tables():
    random.seed(1)
    with open("named.csv", "w") as named, open("grid.txt", "w") as grid, open("bare", "w") as bare:
        named.write("name,lat,lon,elevation (m)\n")
        for i in range(ROWS):
            u, v, height = random.random(), random.random(), random.uniform(1500, 1700)
            named.write(f"P{i},{43 + v:.9f},{u - 109:.9f},{height:.3f}\n")
            grid.write(f"{i},{9e5 + 3e5 * v:.3f},{2e6 + 2e5 * u:.3f},{height:.3f},REBAR\n")
            bare.write(f"{u - 109:.9f} {43 + v:.9f}\n")


def cost(*words):
    """Seconds and megabytes."""
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0, words
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def main(modster):
    write_tables()
    peer = cost("proj", "-S", *DEFINITION.split(), "bare")[0]
    print(f"{'proj -S':60} {peer:5.1f} s")
    good = True
    for words in ("named.csv --csv", "grid.txt --columns PNEZD --height-unit us-ft --csv",
                  "named.csv", "named.csv --json"):
        seconds, memory = cost(modster, "info", CRS, *words.split())
        print(f"info {words:55} {seconds:5.1f} s {memory:4.0f} MB {seconds / peer:4.1f} times proj")
        good &= memory <= 200 and (seconds <= 10 or "--csv" not in words)
    return 0 if good else 1


if __name__ == "__main__":
    command = os.path.abspath(os.path.join(sys.argv[1], "bin/modster"))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(main(command))
