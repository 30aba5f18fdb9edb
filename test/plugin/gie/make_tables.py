#!/usr/bin/python3
"""Write the gie files for Snyder's Tables 24, 25, 34 and 35 from test/data."""
import csv
from pathlib import Path

HERE = Path(__file__).parent
GUARD = """\
# Fails unless the module is loaded. ctest also checks that it is the module's stere that runs.
operation +proj=mod_ster +A1=1 +R=1
accept 0 0
expect 0 0
"""
MISPRINTS = {(34, "-60", "15"): ("y", "-0.21682"), (35, "-150", "60"): ("x", "0.01744")}
BEYOND_A_FOLD = {("-45", "30"), ("-45", "15"), ("165", "15")}


def rows(table):
    with open(HERE.parents[1] / "data" / f"table{table}.csv") as file:
        for row in csv.DictReader(file):
            row.update([MISPRINTS.get((table, row.get("lon"), row["lat"]), ("", ""))])
            yield row


def block(operation, tolerance, pairs, direction="forward"):
    lines = [f"operation {operation}", f"direction {direction}", f"tolerance {tolerance}"]
    for given, wanted in pairs:
        lines += [f"accept {given}", f"expect {wanted}"]
    return "\n".join(lines) + "\n"


def both_ways(operation, forward_tolerance, inverse_tolerance, pairs):
    return (block(operation, forward_tolerance, pairs) + "\n"
            + block(operation, inverse_tolerance, [p[::-1] for p in pairs], "inverse"))


def pair(row):
    return f"{row['lon']} {row['lat']}", f"{row['x']} {row['y']}"


def write(table, note, *blocks):
    (HERE / f"table{table}.gie").write_text(
        f"<gie-strict>\n# Snyder's Table {table}. Written by make_tables.py.\n# {note}\n\n"
        + "\n".join([GUARD, *blocks]) + "</gie-strict>\n")


def main():
    places = ("Five decimals on a globe of radius 1 m: half a unit in each of x and y is 0.0071 mm,"
              "\n# and on the ground that over the least scale.")
    write(24, places, both_ways("+proj=stere +R=1", "0.0071 mm", "0.0071 mm",
                                [pair(row) for row in rows(24)]))
    write(25, "The radii are given to 0.1 m.",
          both_ways("+proj=stere +lat_0=90 +ellps=intl", "0.05 m", "0.05 m",
                    [(f"90 {row['lat']}", f"{row['radius_m']} 0") for row in rows(25)]))

    gs50 = "+proj=mod_ster +preset=gs50 +a=1 +es=0.00676866"
    folded = [pair(row) for row in rows(34) if (row["lon"], row["lat"]) in BEYOND_A_FOLD]
    write(34, places,
          both_ways(gs50, "0.0071 mm", "0.0084 mm",
                    [pair(row) for row in rows(34) if pair(row) not in folded]),
          "# Three rows lie beyond a fold.\n"
          + block(gs50 + " +no_cut", "0.0071 mm", folded),
          block(gs50, "0.0071 mm",
                [(point, "failure errno coord_transfm_outside_projection_domain")
                 for point, _ in folded]),
          "# Their positions belong to other points, on the principal sheet.\n"
          + f"operation {gs50}\ndirection inverse\ntolerance 0.000001 mm\n"
          + "".join(f"accept {position}\nroundtrip 1\n" for _, position in folded))
    write(35, places, both_ways("+proj=mod_ster +preset=alaska +a=1 +es=0.00676866",
                                "0.0071 mm", "0.0072 mm", [pair(row) for row in rows(35)]))


if __name__ == "__main__":
    main()
