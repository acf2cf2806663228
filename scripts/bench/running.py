"""Running a program, measuring it, and printing the figures."""

import json
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Run:
    """One whole process, start-up and reading included."""

    output: str
    seconds: float
    cpu_seconds: float
    peak_mib: float

    def report(self) -> Any:
        return json.loads(self.output)


def run(*command: object, folder: Path | None = None, codes: Sequence[int] = (0,)) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], cwd=folder, stdin=subprocess.DEVNULL,
                                   stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in codes:
            raise RuntimeError(f"{command} exited with {process.returncode}: {errors.read()}")
        return Run(output.read(), seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def mean_seconds(runs: Sequence[Run]) -> str:
    return f"{sum(result.seconds for result in runs) / len(runs):.2f}"


def proofs_among(runs: Sequence[Run]) -> str:
    return f"{sum(result.report()['optimal'] for result in runs)} of {len(runs)}"


def write_uniform(path: Path, holes: int, seed: int, tools: int = 1, side: float = 1000) -> Path:
    rng = random.Random(seed)
    with open(path, "w") as table:
        table.write("x,y,tool\n")
        for _ in range(holes):
            table.write(f"{rng.uniform(0, side):.3f},{rng.uniform(0, side):.3f},{rng.randrange(tools) + 1}\n")
    return path


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(cells: Sequence[str]) -> None:
    print()
    print_row(cells)
    print("|" + "---|" * len(cells))
