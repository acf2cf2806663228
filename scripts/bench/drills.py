"""How many of a folder's Excellon files are proved optimal, and how far the others may be from it."""

import argparse
from pathlib import Path

from running import mean_seconds, print_header, print_row, proofs_among, run

FEWEST_HOLES = 20


def measure(options: argparse.Namespace, _scratch: Path) -> None:
    arguments = ["-a", "exact", "--time-limit", options.exact] if options.exact else []
    sizes = []
    for path in options.folder.glob("*.drl"):
        if options.only and path.stem not in options.only:
            continue
        read = run(options.drillpath, path, "--time-limit", 0.001, "--report", "json", codes=(0, 3, 4))
        if read.output and read.report()["holes"] >= FEWEST_HOLES:
            sizes.append((read.report()["holes"], path))
    print_header(["Board", "Holes", "Tools", "Proved", "Over its bound at most, %", "Seconds"])
    for holes, path in sorted(sizes):
        runs = [run(options.drillpath, path, *arguments, "--seed", seed + 1, "--report", "json")
                for seed in range(options.seeds)]
        reports = [result.report() for result in runs]
        gap = max(100 * (report["length"] / report["lower_bound"] - 1) for report in reports)
        print_row([path.stem, holes, len(reports[0]["groups"]), proofs_among(runs), f"{gap:.2f}", mean_seconds(runs)])
