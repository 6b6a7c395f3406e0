"""One hard graph, on two cores against one. It needs Linux, to hold each run to its cores.

    python benchmarks/parts.py
    python benchmarks/parts.py K7xP2 --seed 1 -o proof.json

The graph is Q5 by default. Further arguments go to `bounds solve`.
"""

import os
import resource
import subprocess
import sys
import time


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def solve(*arguments):
    """Its seconds, its CPU seconds and its result."""
    began = time.perf_counter()
    used = cpu_seconds()
    command = [sys.executable, "-m", "bounds", "solve", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return time.perf_counter() - began, cpu_seconds() - used, done.stdout.splitlines()[0]


def main(arguments):
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) < 2:
        sys.exit("this needs two cores")
    solve("Q5", "--exact", "--at-most", "54")  # so that nothing is left to compile
    seconds = {}
    for count in (1, 2):
        os.sched_setaffinity(0, cores[:count])
        seconds[count], cpu, result = solve(*arguments, "--exact")
        print(f"{count} core(s): {seconds[count]:.1f} s; {cpu:.1f} CPU s; {result}", flush=True)
    print(f"two cores are {seconds[1] / seconds[2]:.2f} times as fast")
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"the largest process took {megabytes} MB")


if __name__ == "__main__":
    main(sys.argv[1:] or ["Q5"])
