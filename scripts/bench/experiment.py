"""The paper's experiment: all solvers on generated parts of 21 to 1,000 holes."""

import argparse
import json
from pathlib import Path
from statistics import mean
from typing import Any

from running import print_header, print_row, run

SIZES = [21, 60, 100, 200, 300, 1000]
PATTERNS = ["uniform", "clustered", "grid", "flange"]
EXACT = ["exact", "little", "shpac"]


def compare(options: argparse.Namespace, scratch: Path, holes: int) -> dict[str, list[Any]]:
    """The report for each part, by pattern."""
    reports: dict[str, list[Any]] = {pattern: [] for pattern in PATTERNS}
    for pattern in PATTERNS:
        for seed in range(1, options.seeds + 1):
            part = scratch / "part.csv"
            run(options.drillpath, "generate", pattern, "--holes", holes, "--seed", seed, "-o", part)
            result = run(options.drillpath, "compare", part, "--time-cap", options.cap, "--report", "json")
            reports[pattern].append(json.loads(result.output))
    return reports


def results_of(reports: list[Any], solver: str) -> list[Any]:
    return [result for report in reports for result in report["results"] if result["algorithm"] == solver]


def gaps(reports: list[Any], solver: str) -> str:
    own = [result["gap_percent"] for result in results_of(reports, solver)]
    return f"{mean(own):.1f} / {max(own):.1f}"


def seconds(reports: list[Any], solver: str) -> str:
    own = results_of(reports, solver)
    proofs = f" ({sum(result['optimal'] for result in own)})" if solver in EXACT else ""
    return f"{mean(result['solve_seconds'] for result in own):.3f}{proofs}"


def measure(options: argparse.Namespace, scratch: Path) -> None:
    by_size = {holes: compare(options, scratch, holes) for holes in SIZES}
    parts = {holes: [report for own in reports.values() for report in own] for holes, reports in by_size.items()}
    solvers = [result["algorithm"] for result in parts[SIZES[0]][0]["results"]]
    for title, cell in [("Gap, %: mean / worst", gaps), ("Mean seconds (proofs)", seconds)]:
        print_header([title, *map(str, SIZES)])
        for solver in solvers:
            print_row([solver, *(cell(parts[holes], solver) for holes in SIZES)])
        if cell is gaps:
            proved = (sum(report["reference"] == "optimum" for report in parts[holes]) for holes in SIZES)
            print_row(["Parts with a proved optimum", *proved])
    print_header(["Gap, %: mean / worst", *PATTERNS])
    for solver in solvers:
        if solver not in EXACT:
            by_pattern = ([report for holes in SIZES for report in by_size[holes][pattern]] for pattern in PATTERNS)
            print_row([solver, *(gaps(reports, solver) for reports in by_pattern)])
