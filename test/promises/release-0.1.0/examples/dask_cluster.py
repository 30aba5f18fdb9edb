"""Project points on the workers of a Dask cluster. Prints the last one's position."""
import numpy as np
import pyproj
from distributed import Client, LocalCluster

import modster


def project(lon: float) -> tuple[float, float]:
    """A meridian of 100,000 points, of which only the last travels back."""
    alaska = pyproj.Transformer.from_crs("EPSG:4267", "MODSTER:ALASKA", always_xy=True)
    x, y = alaska.transform(np.full(100_000, lon), np.linspace(70, 60, 100_000))
    return x[-1], y[-1]


def main() -> None:
    with LocalCluster(n_workers=2, threads_per_worker=2, dashboard_address=None) as cluster:
        with Client(cluster) as client:
            client.register_worker_callbacks(modster.register)  # also on workers that start later
            print(*client.gather(client.map(project, range(-165, -149)))[-1])


if __name__ == "__main__":
    main()
