"""Designs on the ground, timed and judged against targets: ground.py BUILD_FOLDER DATA_FOLDER.

The data folder holds targets.csv, each region's REGION.geojson and terrain, usa-geoid.tif and
usa-places.csv; and london-glasgow.geojson, britain-dem.tif and britain-geoid.tif. The distortion is
measured here, on points that the fit did not use.
"""
import csv
import json
import sys
from pathlib import Path

import numpy as np
from osgeo import ogr

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
import terrain  # noqa: E402
from design import design  # noqa: E402

# The band in ppm, and the percentage of the area that an independent fit in NumPy put within it.
SHARE_TARGETS = {"costilla": (20, 69.5), "kansas": (50, 60.4), "nebraska": (50, 63.3),
                 "kentucky": (20, 60.1)}


def places_in(region, table):
    """Longitudes, latitudes and populations."""
    source = ogr.Open(str(region))
    shapes = [feature.GetGeometryRef().Clone() for feature in source.GetLayer()]
    with open(table) as file:
        return np.array([[float(row[key]) for key in ("lon", "lat", "population")]
                         for row in csv.DictReader(file)
                         if any(shape.Contains(ogr.CreateGeometryFromWkt(
                             f"POINT ({row['lon']} {row['lat']})")) for shape in shapes)]).T


def judge_zone(data, row):
    region = data / f"{row['region']}.geojson"
    dem, geoid = data / row["dem"], data / "usa-geoid.tif"

    def rms(definition, lon, lat, weights=None):
        height = terrain.bilinear(dem, lon, lat) + terrain.bilinear(geoid, lon, lat)
        return terrain.rms(terrain.distortion_ppm(definition, lon, lat, height), weights)

    def fitted(order, *words):
        return design(region, "--dem", dem, "--geoid", geoid, "--criterion", "lsq",
                      "--order", order, *words)

    area, cells = terrain.equal_areas(region), []
    for order in 6, 10:
        report, seconds, _ = fitted(order)
        cells.append(f"{rms(report['definition'], *area):.1f} ({row[f'order{order}']}), "
                     f"order {report['order']}, {seconds:.2f} s")
    best = report["classical"][report["best_classical"]]
    cells = [f"{rms(row['official_crs'], *area):.1f}",
             f"{rms(best['definition'], *area):.1f} {best['family']}", *cells, "", ""]
    if row["weighted_people"]:
        table = data / "usa-places.csv"
        report, seconds, _ = fitted(10, "--weights", table, "--weight-field", "population")
        people = rms(report["definition"], *places_in(region, table))
        cells[-2:] = [
            f"{people:.1f} ({row['weighted_people']})",
            f"{rms(report['definition'], *area):.1f} ({row['weighted_area']}), {seconds:.2f} s"]
    print(f"| {row['region']} | {' | '.join(cells)} |")


def judge_shares(data, row):
    band, target = SHARE_TARGETS[row["region"]]
    region = data / f"{row['region']}.geojson"
    dem, geoid = data / row["dem"], data / "usa-geoid.tif"
    lon, lat = terrain.equal_areas(region, 100000)
    height = terrain.bilinear(dem, lon, lat) + terrain.bilinear(geoid, lon, lat)

    def share(definition):
        ppm = np.abs(terrain.distortion_ppm(definition, lon, lat, height))
        return f"{100 * np.mean(ppm <= band):.1f}, worst {ppm.max():.0f}"

    cells = [share(row["official_crs"])]
    for words in ["lsq"], ["share", "--family", "standard"], ["share"]:
        report, seconds, _ = design(region, "--dem", dem, "--geoid", geoid, "--band", band,
                                    "--criterion", *words)
        cells.append(f"{share(report['definition'])}, {seconds:.2f} s")
    cells += [f"{report['cap_ppm']:.0f}", str(target)]
    print(f"| {row['region']} | {band} | {' | '.join(cells)} |")


def judge_railway(data):
    path, dem, geoid = (data / name for name in
                        ("london-glasgow.geojson", "britain-dem.tif", "britain-geoid.tif"))
    with open(path) as file:
        line = json.load(file)["coordinates"]
    lon, lat = np.concatenate([np.linspace(a, b, 8) for a, b in zip(line, line[1:])]).T
    height = terrain.bilinear(dem, lon, lat) + terrain.bilinear(geoid, lon, lat)
    for order in 6, 10, 20, 24:
        report, seconds, _ = design(path, "--dem", dem, "--geoid", geoid, "--margin", 0,
                                    "--order", order)
        worst = np.abs(terrain.distortion_ppm(report["definition"], lon, lat, height)).max()
        print(f"London to Glasgow, --order {order}: within {worst:.2f} ppm, at order "
              f"{report['order']}, in {seconds:.2f} s")


def main():
    data = Path(sys.argv[2])
    print("RMS in ppm, with the target in brackets.\n\n| Region | Official | Best classical "
          "| Order 6 | Order 10 | Weighted, by people | Weighted, by area |\n" + "|---" * 7 + "|")
    with open(data / "targets.csv") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        judge_zone(data, row)
    print("\nPercentages of the area within the band.\n\n| Region | Band | Official "
          "| Least squares | Standard, for share | Order 6, for share | Its cap | Target |\n"
          + "|---" * 8 + "|")
    for row in rows:
        if row["region"] in SHARE_TARGETS:
            judge_shares(data, row)
    judge_railway(data)


if __name__ == "__main__":
    main()
