"""Designs a map for the layer in a file, writes the layer in that map, and draws both."""
import sys

import geopandas

import modster

modster.register()

layer = geopandas.read_file(sys.argv[1])
result = modster.design(layer, order=8, margin="20 km")
print(result)

layer.to_crs(result.crs).to_file("layer.gpkg")
result.plot("layer.png")
