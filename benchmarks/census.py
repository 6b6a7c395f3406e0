"""The crossing numbers of all graphs on N vertices: `geng N | bounds solve -`, counted and timed.

    python benchmarks/census.py 8
    python benchmarks/census.py 9 --every 25 --jobs 2

It needs nauty's geng. The baseline is the time that NetworkX takes to read the same graphs and
test their planarity, which also checks each 0 of the census.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter

import networkx as nx

KNOWN_START = {8: [6966, 3183, 1291, 559, 172, 82]}


def solve(graphs, jobs):
    """The code and bracket of each graph, and the command's use of resources with its workers."""
    command = [sys.executable, "-m", "bounds", "solve", "-", "--format", "csv", "--jobs", str(jobs)]
    process = subprocess.Popen(command, stdin=graphs, stdout=subprocess.PIPE, text=True)
    rows = [(row["code"], row["lower"], row["upper"]) for row in csv.DictReader(process.stdout)]
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit("the census did not finish")
    return rows, usage


def planarity_seconds(rows):
    start = time.process_time()
    for code, _, upper in rows:
        if nx.is_planar(nx.from_graph6_bytes(code.encode())) != (upper == "0"):
            raise SystemExit(f"NetworkX disagrees on whether {code} is planar")
    return time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("vertices", type=int)
    parser.add_argument("--every", type=int, default=1, metavar="K", help="only each Kth graph")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    geng = shutil.which("geng") or shutil.which("nauty-geng") or sys.exit("install nauty first")
    codes = subprocess.check_output([geng, "-q", str(arguments.vertices)]).splitlines(keepends=True)

    with tempfile.TemporaryFile() as graphs:
        # geng's own res/mod gives parts that differ widely in size and density.
        graphs.writelines(codes[:: arguments.every])
        graphs.seek(0)
        start = time.perf_counter()
        rows, usage = solve(graphs, arguments.jobs)
        wall = time.perf_counter() - start
    cpu = usage.ru_utime + usage.ru_stime
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)

    census = Counter(int(upper) for _, lower, upper in rows if lower == upper)
    print("crossings:graphs ", " ".join(f"{value}:{census[value]}" for value in sorted(census)))
    for code, lower, upper in rows:
        if lower != upper:
            print(f"open: {code} from {lower} to {upper}")
    print(f"{len(rows):,} graphs in {wall:.1f} s; {cpu:.1f} CPU s; peak {megabytes:.0f} MB")
    print(f"{cpu / planarity_seconds(rows):.1f} times NetworkX's test of planarity")
    known = [] if arguments.every > 1 else KNOWN_START.get(arguments.vertices, [])
    if [census[value] for value in range(len(known))] != known:
        raise SystemExit(f"the census should start {known}")


if __name__ == "__main__":
    main()
