"""Time and memory of `bounds table`, as ratios to `python -c "import sympy"` in the same run.

With the argument `grid`, the strength of its bounds instead: upper ÷ lower by law and graph.
"""

import os
import subprocess
import sys
import time
from math import ceil
from statistics import median

BASELINE = ("-c", "import sympy")
LAWS = (
    "uniform",
    "exponential:1",
    "beta:2,2",
    "beta:1/2,1/2",
    "uniform:1,2",
    "two-point:1,2",
    "two-point:1,10",
    "bernoulli:1/2",
    "discrete:1=1/2,2=1/3,5=1/6",
)
ORDERS = {"Kn": (6, 7, 8, 9, 10, 12, 20, 100, 10**6), "Kn,n": (4, 10, 25, 100, 1000, 10**6)}


def run(*arguments):
    """Seconds and peak megabytes of one Python process."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"failed: {arguments}")
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return time.perf_counter() - start, usage.ru_maxrss / per_megabyte


def table(orders, law="uniform"):
    return "-m", "bounds", "table", orders, "--weights", law


def ratio(arguments, baseline=BASELINE, repeats=7):
    return median(run(*arguments)[0] / run(*baseline)[0] for _ in range(repeats))


def report(what, measured, most):
    print(
        f"{what:<52}{measured:8.2f}   at most {most:<4} {'met' if measured <= most else 'MISSED'}"
    )


def grid(family):
    """The lines of a Markdown table."""
    import bounds

    orders = ORDERS[family]
    yield f"| {family} | " + " | ".join(f"{n:,}" for n in orders) + " |"
    yield "|---" * (len(orders) + 1) + "|"
    for law in LAWS:
        ratios = (row.upper / row.lower for row in bounds.table(orders, law, graph=family))
        cells = ("exact" if each == 1 else f"{ceil(100 * each) / 100:.2f}" for each in ratios)
        yield f"| `{law}` | " + " | ".join(cells) + " |"


def main():
    run(*table("5..8"))
    print(f"import sympy: {median(run(*BASELINE)[0] for _ in range(7)):.3f} s")
    report("5..12, in imports", ratio(table("5..12")), 2)
    for law in LAWS[1:]:
        report(f"5..12, {law}", ratio(table("5..12", law), repeats=3), 6)
    report("5..100, in imports", ratio(table("5..100")), 4)
    report("n = 10^100, in imports", ratio(table("1e100")), 2)
    report("10,000 rows, in imports", ratio(table("5..10004"), repeats=3), 20)
    seconds, megabytes = run(*table("5..100004"))
    report("time of 100,000 rows over that of 10,000", seconds / run(*table("5..10004"))[0], 11)
    report("megabytes for 100,000 rows", megabytes, 200)


if __name__ == "__main__":
    if sys.argv[1:] == ["grid"]:
        print("\n\n".join("\n".join(grid(family)) for family in ORDERS))
    else:
        main()
