"""What many tools and the time objective cost, beside one tool and length on the same holes."""

import argparse
from pathlib import Path
from statistics import mean

from running import Run, print_header, print_row, run, write_uniform

MACHINE = ["--rapid", "12000,6000", "--accel", "800,400"]
CASES: list[tuple[str, int, list[str]]] = [
    ("1 tool, length", 1, []),
    ("25 tools, length", 25, []),
    ("25 tools, `--tool-change`", 25, ["--tool-change", "0,0"]),
    ("1 tool, time, linear", 1, MACHINE),
    ("1 tool, time, independent", 1, [*MACHINE, "--motion", "independent"]),
]


def measure(options: argparse.Namespace, scratch: Path) -> None:
    print_header(["Holes", "Job", "Seconds", "Ratio", "CPU seconds", "Ratio"])
    for holes in [2000, 20_000]:
        runs: list[list[Run]] = [[] for _ in CASES]
        for seed in range(options.seeds):
            for own, (_, tools, arguments) in zip(runs, CASES):
                table = write_uniform(scratch / "holes.csv", holes, seed, tools)
                own.append(run(options.drillpath, table, "-q", *arguments))
        wall = [mean(result.seconds for result in own) for own in runs]
        cpu = [mean(result.cpu_seconds for result in own) for own in runs]
        for i, (name, _, _) in enumerate(CASES):
            print_row([holes, name, f"{wall[i]:.2f}", f"{wall[i] / wall[0]:.2f}",
                       f"{cpu[i]:.2f}", f"{cpu[i] / cpu[0]:.2f}"])
