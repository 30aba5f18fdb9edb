"""Runs generated jobs on stock and with the module, and prints each difference not intended.

The module is the one in $MODSTER_BUILD. Each job is run in one way of loading it, and some in all.
"""
import argparse
import collections
import json
import os
import subprocess
import sys
from pathlib import Path

import compare
import hosts
import jobs

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("MODSTER_BUILD", HERE.parents[1] / "build")).resolve()


def environment(way):
    """Without a package in the build, register() is that of the installed one."""
    found = {"GDAL_DRIVER_PATH": BUILD / "lib/gdalplugins" if way == "plugin" else "disable"}
    if way == "preloaded":
        found["LD_PRELOAD"] = BUILD / "lib/libmodster.so.0"
    if way == "register":
        packages = [str(path.parent) for path in BUILD.glob("lib/python*/*-packages/modster")]
        found["PYTHONPATH"] = os.pathsep.join(packages + sys.path)
    return os.environ | {name: str(value) for name, value in found.items()}


def findings(way, some_jobs):
    """One for each job, but only as far as a job that ends stock's process."""
    done = subprocess.run([sys.executable, HERE / "worker.py", way], text=True,
                          input=json.dumps(some_jobs), env=environment(way), stdout=subprocess.PIPE)
    found = list(map(json.loads, done.stdout.splitlines()))
    if way != "stock" or None in found:
        done.check_returncode()
    return [one for one in found if one is not None]


def side_by_side(way, all_jobs, indices):
    """Gives each index with stock's findings and ours, unless that job ends stock's process.

    Both run the same jobs in the same order, since PROJ logs a missing grid only once."""
    while indices:
        stocks = findings("stock", [all_jobs[index] for index in indices])
        done, left = indices[:len(stocks)], indices[len(stocks):]
        yield from zip(done, stocks, findings(way, [all_jobs[index] for index in done]))
        if left:
            print(f"Stock crashed on {title(all_jobs[left[0]])}", file=sys.stderr)
        indices = left[1:]


def share(all_jobs, ways, way, seed):
    """The indices of the jobs for one way. A program has no call of register() in it."""
    return [index for index, job in enumerate(all_jobs)
            if (job.get("always") or ways[(index + seed) % len(ways)] == way)
            and (job["kind"], way) != ("program", "register")]


def title(job):
    return " ".join(str(job[key])[:120] for key in (
        "kind", "definition", "from", "to", "crs", "form", "box", "words") if job.get(key))


def excuse(job, path):
    return next((name for part, name in job.get("intended", {}).items()
                 if set(part.split("/")) <= {"", *path}), None)


def main():
    families = [family.__name__ for family in jobs.FAMILIES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--ways", nargs="+", choices=["preloaded", "register", "plugin"],
                        default=["preloaded", "register", "plugin"])
    parser.add_argument("--families", nargs="+", choices=families, default=families)
    parser.add_argument("--only", default="", help="run the jobs that have this in their titles")
    parser.add_argument("--show", type=int, default=3, help="how many of each sort to print")
    options = parser.parse_args()

    wanted = [job for job in jobs.generate(options.seed, options.families)
              if options.only in title(job)]
    all_jobs = list(filter(hosts.can_run, wanted))
    stock, listed = {}, compare.intended_differences()
    excused, faults = collections.Counter(), collections.defaultdict(list)
    tried = set()
    for way in options.ways:
        indices = share(all_jobs, options.ways, way, options.seed)
        tried.update(indices)
        for index, stocks, ours in side_by_side(way, all_jobs, indices):
            stock[index] = stocks
            job = all_jobs[index]
            for path, *pair in compare.differences(stock[index], ours, job):
                if excuse(job, path) in listed:
                    excused[excuse(job, path)] += 1
                    continue
                names = [part for part in path if isinstance(part, str)]
                sort = " / ".join([job["kind"], *names[:-1][:2], *names[-1:]])
                faults[sort].append(f"{way}: {title(job)} {path[2:]}: "
                                    f"stock {pair[0]!r:.300}, modster {pair[1]!r:.300}")

    for sort, lines in sorted(faults.items()):
        print(f"{sort}: {len(lines)} differences", *lines[:options.show], sep="\n    ")
    print(json.dumps({
        "jobs": len(all_jobs), "without their host": len(wanted) - len(all_jobs),
        "refused by stock": sum("exception" in found or not found.get("made", True)
                                for found in stock.values()),
        "crashed stock": len(tried - set(stock)), "intended": excused,
        "not intended": sum(map(len, faults.values()))}))
    return bool(faults)


sys.exit(main())
