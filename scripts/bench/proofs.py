"""The default bound and what it costs, or the time that `exact` takes, on TSPLIB instances with known optima."""

import argparse
from pathlib import Path
from statistics import mean

from running import print_header, print_row, run
from tsplib import listed_instances


def measure_bounds(options: argparse.Namespace, instances: dict[Path, int]) -> None:
    print_header(["Board", "Bound below the optimum, %", "Seconds", "Over `--no-bound`"])
    gaps = []
    variants: list[list[str]] = [[], ["--no-bound"]]
    for path, optimum in instances.items():
        pairs = [[run(options.drillpath, path, "--seed", seed + 1, "--report", "json", *extra)
                  for extra in variants] for seed in range(options.seeds)]
        bounds = [bounded.report()["lower_bound"] for bounded, _ in pairs]
        if max(bounds) > optimum:
            raise RuntimeError(f"the bound of {path.name} is above its optimum")
        gaps.append(100 * (1 - mean(bounds) / optimum))
        seconds, plain = (mean(pair[i].seconds for pair in pairs) for i in (0, 1))
        print_row([path.stem, f"{gaps[-1]:.2f}", f"{seconds:.2f}", f"{seconds / plain:.2f}"])
    print_row(["**Mean**", f"**{mean(gaps):.2f}**", "", ""])


def measure_exact(options: argparse.Namespace, instances: dict[Path, int]) -> None:
    print_header(["Instance", "Result", "Seconds"])
    for path, optimum in instances.items():
        result = run(options.drillpath, path, "-a", "exact", "--time-limit", options.exact, "--report", "json")
        report = result.report()
        if report["lower_bound"] > optimum:
            raise RuntimeError(f"the bound of {path.name} is above its optimum")
        unproved = f"{report['length'] - optimum:+.0f}, bound {100 * (1 - report['lower_bound'] / optimum):.2f}% below"
        print_row([path.stem, "proved" if report["optimal"] else unproved, f"{result.seconds:.2f}"])


def measure(options: argparse.Namespace, _scratch: Path) -> None:
    instances = {path: optimum for path, optimum in listed_instances(options.folder, options.set).items()
                 if optimum and (not options.only or path.stem in options.only)}
    (measure_exact if options.exact else measure_bounds)(options, instances)
