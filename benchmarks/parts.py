"""One hard graph, on two cores against one.

python benchmarks/parts.py [GRAPH]      Q5 by default
"""

import resource
import subprocess
import sys
import time


def solve(graph: str, *options: str) -> tuple[float, str]:
    began = time.perf_counter()
    command = [sys.executable, "-m", "bounds", "solve", graph, *options]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return time.perf_counter() - began, done.stdout.splitlines()[0]


def main(graph: str) -> None:
    solve("coxeter")  # so that nothing is left to compile
    seconds = {}
    for jobs in (1, 2):
        seconds[jobs], result = solve(graph, "--exact", "--jobs", str(jobs))
        print(f"{jobs} core(s): {seconds[jobs]:.0f} s, {result}", flush=True)
    print(f"two cores are {seconds[1] / seconds[2]:.2f} times as fast")
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"the largest process took {megabytes} MB")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else "Q5")
