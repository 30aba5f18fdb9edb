"""Runs the jobs on standard input with the module loaded in one way, and prints a line for each."""
import importlib
import json
import os
import sys
import tempfile

import c_api
import hosts


def with_standard_error(run, job):
    """Adds to a job's findings whatever the libraries print by themselves."""
    usual = os.dup(2)
    with tempfile.TemporaryFile() as file:
        os.dup2(file.fileno(), 2)
        try:
            found = run(job)
        finally:
            os.dup2(usual, 2)
            os.close(usual)
        file.seek(0)
        return {**found, "standard error": file.read().decode(errors="replace")}


def main(way):
    jobs = json.load(sys.stdin)
    if way == "plugin":
        importlib.import_module("osgeo.gdal")
    if way == "register":
        for name in {hosts.MODULES.get(job["kind"], "pyproj") for job in jobs}:
            importlib.import_module(name)
        importlib.import_module("modster").register()
    proj = c_api.Proj()
    if bool(proj.make("+proj=mod_ster +preset=lee +R=1")[0]) != (way != "stock"):
        sys.exit(f"The way '{way}' is not what it should be: see whether +proj=mod_ster works")

    def run(job):
        if job["kind"] in hosts.KINDS:
            return hosts.KINDS[job["kind"]](job)
        proj.prepare(job)
        return c_api.KINDS[job["kind"]](proj, job)

    for job in jobs:
        print(json.dumps(with_standard_error(run, job)), flush=True)


try:
    main(sys.argv[1])
finally:
    print("null")  # which is missing only if a library has ended the process
