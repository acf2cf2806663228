"""drillpath beside linkern and LKH on a folder of TSPLIB boards."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean

from running import Run, print_header, print_row, run
from tsplib import Board, read_boards, read_tour

Contender = Callable[[Board, int], tuple[list[int], Run]]


def drillpath(binary: Path, scratch: Path, arguments: list[object], board: Board, seed: int) -> tuple[list[int], Run]:
    result = run(binary, board.path, "--seed", seed, "-q", "-o", scratch / "tour", *arguments)
    return read_tour(scratch / "tour"), result


def linkern(binary: Path, scratch: Path, seconds: float, board: Board, seed: int) -> tuple[list[int], Run]:
    result = run(binary, "-Q", "-s", seed, "-R", 10**9, "-t", seconds, "-o", scratch / "edges", board.path)
    return [int(line.split()[0]) + 1 for line in (scratch / "edges").read_text().splitlines()[1:]], result


def lkh(binary: Path, scratch: Path, seconds: float, board: Board, seed: int) -> tuple[list[int], Run]:
    (scratch / "lkh.par").write_text(
        f"PROBLEM_FILE = {board.path}\nTOUR_FILE = {scratch / 'lkh.tour'}\nRUNS = 1\nSEED = {seed}\n"
        f"TIME_LIMIT = {seconds}\nCANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\n")
    (scratch / "lkh.tour").unlink(missing_ok=True)
    result = run(binary, scratch / "lkh.par")
    return read_tour(scratch / "lkh.tour"), result


def contenders(options: argparse.Namespace, scratch: Path) -> dict[str, Contender]:
    columns: dict[str, Contender] = {}
    for seconds in options.limits:
        arguments: list[object] = ["--time-limit", seconds, "--threads", options.threads, "--no-bound"]
        columns[f"drillpath {seconds:g} s"] = partial(drillpath, options.drillpath, scratch, arguments)
        if options.linkern:
            columns[f"linkern {seconds:g} s"] = partial(linkern, options.linkern, scratch, seconds)
    if options.lkh:
        columns[f"LKH {max(options.limits):g} s"] = partial(lkh, options.lkh, scratch, max(options.limits))
    for threads in options.default_threads:
        arguments = ["--threads", threads]
        columns[f"default on {threads}"] = partial(drillpath, options.drillpath, scratch, arguments)
    return columns


def measure(options: argparse.Namespace, scratch: Path) -> None:
    columns = contenders(options, scratch)
    print("Percent over the optimum (else over the best found), and seconds for the whole process; means over seeds.")
    print_header(["Board", *columns])
    rows = []
    for board in read_boards(options.folder, options.set):
        results = [[contender(board, seed + 1) for seed in range(options.seeds)] for contender in columns.values()]
        lengths = [[board.length(tour) for tour, _ in runs] for runs in results]
        best = board.optimum or min(min(own) for own in lengths)
        rows.append([(100 * (mean(own) / best - 1), mean(result.seconds for _, result in runs))
                     for own, runs in zip(lengths, results)])
        print_row([board.path.stem, *(f"{gap:.3f} ({seconds:.2f})" for gap, seconds in rows[-1])])
    by_column = list(zip(*rows))
    print_row(["**Mean**", *(f"**{mean(g for g, _ in cells):.3f}** ({mean(s for _, s in cells):.2f})"
                             for cells in by_column)])
