"""The paper's algorithms, beside the running times that the paper calculates for them."""

import argparse
from pathlib import Path
from statistics import median

from running import print_header, print_row, run, write_uniform

CASES = [("lookahead", 1000, 0.48), ("donetskov", 300, 3.9), ("little", 21, 0.017), ("shpac", 21, 0.44)]


def measure(options: argparse.Namespace, scratch: Path) -> None:
    print_header(["Solver", "Holes", "Route", "Median, s", "Worst, s", "Paper, s", "Median / paper"])
    for solver, holes, calculated in CASES:
        for route in ["open", "closed"] if holes == 21 else ["open"]:
            seconds = []
            for seed in range(1, options.seeds + 1):
                table = write_uniform(scratch / "holes.csv", holes, seed)
                result = run(options.drillpath, table, "-a", solver, f"--{route}", "--report", "json")
                if result.report()["status"] != "done":
                    raise RuntimeError(f"{solver} did not finish on seed {seed}")
                seconds.append(result.seconds)
            print_row([solver, holes, route, f"{median(seconds):.3f}", f"{max(seconds):.3f}", calculated,
                       f"{median(seconds) / calculated:.2f}"])
