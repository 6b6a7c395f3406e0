"""A first `bounds solve karate`, with its compiling, against that of another install.

    python benchmarks/first_run.py OTHER/bin/bounds

Each run has an empty cache of its own. The two take turns, as a machine's speed drifts.
"""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

ROUNDS = 3


def first_run(*command):
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        began = time.perf_counter()
        subprocess.run(
            [*command, "solve", "karate"],
            env=environment,
            cwd=cache,
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - began


def main(other):
    ratios = []
    for _ in range(ROUNDS):
        own = first_run(sys.executable, "-m", "bounds")
        baseline = first_run(os.path.abspath(other))
        print(f"{own:.1f} s against {baseline:.1f} s", flush=True)
        ratios.append(own / baseline)
    print(f"the median ratio is {median(ratios):.2f}")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) == 2 else sys.exit(__doc__))
