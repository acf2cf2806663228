"""Reading, checking and writing a G-code program of a million lines, beside gzip on the same file."""

import argparse
import random
from collections.abc import Iterator
from pathlib import Path

from running import print_header, print_row, run

LINES = 1_000_000


def operations(run_length: int, cut_length: int) -> Iterator[str]:
    rng = random.Random(1)

    def place() -> str:
        return f"X{rng.uniform(0, 500):.3f} Y{rng.uniform(0, 500):.3f}"

    yield "G21 G90 G17"
    while True:
        yield from ["G0 Z5.", f"G0 {place()}", "G1 Z-1. F300."]
        yield from (place() for _ in range(cut_length))
        yield from ["G0 Z5.", f"G98 G81 {place()} Z-5. R1. F100."]
        yield from (place() for _ in range(run_length - 1))
        yield "G80"


def measure(options: argparse.Namespace, scratch: Path) -> None:
    print_header(["Program", "Holes", "Seconds", "Of which ordering", "Peak MiB", "The rest / gzip"])
    for name, run_length, cut_length in [("Milling, 50 runs", 100, 20_000), ("Drilling, runs of 10", 10, 1)]:
        program = scratch / "part.nc"
        with open(program, "w") as text:
            text.writelines(f"{line}\n" for _, line in zip(range(LINES), operations(run_length, cut_length)))
        peer = run("gzip", "--keep", "--force", program)
        result = run(options.drillpath, program, "-o", scratch / "fast.nc", "--report", "json")
        report = result.report()
        print_row([name, report["holes"], f"{result.seconds:.1f}", f"{report['solve_seconds']:.1f}",
                   f"{result.peak_mib:.0f}", f"{(result.seconds - report['solve_seconds']) / peer.seconds:.1f}"])
