"""Times a design on a terrain model of 1e9 cells: terrain.py BUILD_FOLDER [mosaic] [single].

"mosaic" is a VRT of 100 files. They are links to one, so they cost little to make, but GDAL
decompresses each. "single" joins them in one GeoTIFF, which takes a minute and 2 GB of disk. The
peer is GDAL reading every cell once. Times are the processor's, for the whole command.
"""
import json
import os
import subprocess
import sys
import tempfile

import numpy as np
from osgeo import gdal, osr

SIDE, CELL, WEST, NORTH = 3163, 10, 300000, 4400000  # of each file; in UTM zone 13N
OPTIONS = ["TILED=YES", "COMPRESS=DEFLATE", "PREDICTOR=3", "ZLEVEL=1", "BIGTIFF=YES"]
READ_ALL = """
import sys
from osgeo import gdal
gdal.SetCacheMax(100 << 20)
raster = gdal.Open(sys.argv[1])
for row in range(0, raster.RasterYSize, 256):
    raster.ReadRaster(0, row, raster.RasterXSize, min(256, raster.RasterYSize - row))
"""


def write_mosaic():
    """Mountains that are rough at every scale, and that join up from file to file."""
    across, down = np.meshgrid(np.fft.rfftfreq(SIDE), np.fft.fftfreq(SIDE))
    phases = np.exp(2j * np.pi * np.random.default_rng(1).random(across.shape))
    relief = np.fft.irfft2(phases / (across ** 2 + down ** 2 + 1e-7), (SIDE, SIDE))
    tile = gdal.GetDriverByName("GTiff").Create("tile.tif", SIDE, SIDE, 1, gdal.GDT_Float32,
                                                OPTIONS)
    tile.GetRasterBand(1).WriteArray(np.round(2000 + 300 * relief / relief.std(), 2))
    del tile
    mosaic = gdal.GetDriverByName("VRT").Create("mosaic.vrt", 10 * SIDE, 10 * SIDE, 1,
                                                gdal.GDT_Float32)
    mosaic.SetGeoTransform([WEST, CELL, 0, NORTH, 0, -CELL])
    mosaic.SetProjection(osr.GetUserInputAsWKT("EPSG:32613"))
    size = f'xSize="{SIDE}" ySize="{SIDE}"'
    for i in range(100):
        os.link("tile.tif", f"{i}.tif")
        mosaic.GetRasterBand(1).SetMetadataItem("source", f"""<SimpleSource>
            <SourceFilename>{i}.tif</SourceFilename><SrcRect xOff="0" yOff="0" {size}/>
            <DstRect xOff="{i % 10 * SIDE}" yOff="{i // 10 * SIDE}" {size}/>
            </SimpleSource>""", "new_vrt_sources")


def apart(work):
    """Or this process's memory would count as the command's."""
    if os.fork() == 0:
        work()
        os._exit(0)
    assert os.wait()[1] == 0


def measure(*words):
    """What it prints, the processor seconds, and the peak memory in MB."""
    with subprocess.Popen(words, stdout=subprocess.PIPE) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return output, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def race(modster, dem):
    peer = measure(sys.executable, "-c", READ_ALL, dem)[1]
    output, seconds, memory = measure(modster, "design", dem, "--dem", dem, "--geoid", "0",
                                      "--order", "10", "--json")
    heights = json.loads(output)["heights"]
    print(f"| {dem} | {seconds:.1f} s | {memory:.0f} MB | {peer:.1f} s | {seconds / peer:.2f} | "
          f"means of {heights['averaged_over']}, every {heights['read_every']} |", flush=True)


def main():
    gdal.UseExceptions()
    modster = os.path.abspath(f"{sys.argv[1]}/bin/modster")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        apart(write_mosaic)
        print("| Model | Design | Memory | GDAL reads it | Ratio | Thinning |")
        print("|---|---|---|---|---|---|")
        for part in sys.argv[2:] or ["mosaic"]:
            if part == "single":
                apart(lambda: gdal.Translate("single.tif", "mosaic.vrt", creationOptions=OPTIONS))
            race(modster, {"mosaic": "mosaic.vrt", "single": "single.tif"}[part])


if __name__ == "__main__":
    main()
