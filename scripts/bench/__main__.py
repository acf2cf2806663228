"""Benchmarks for drillpath. Each prints Markdown tables; run nothing else on the machine meanwhile."""

import argparse
import tempfile
from pathlib import Path
from types import ModuleType

import paper


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="BENCHMARK")

    def add(module: ModuleType, seeds: int) -> argparse.ArgumentParser:
        command = commands.add_parser(module.__name__, help=module.__doc__, description=module.__doc__)
        command.set_defaults(measure=module.measure)
        command.add_argument("--drillpath", type=Path, default=Path(__file__).resolve().parents[2] / "build/drillpath")
        command.add_argument("--seeds", type=int, default=seeds, help="how many seeds to run (default: %(default)s)")
        return command

    add(paper, seeds=50)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        options.measure(options, Path(scratch))


main()
