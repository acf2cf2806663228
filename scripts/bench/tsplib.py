"""TSPLIB instances and tours, read without drillpath so that every length is recomputed independently."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Board:
    path: Path
    points: dict[int, tuple[float, float]]
    rounds_up: bool
    optimum: int | None

    def length(self, tour: list[int]) -> int:
        if sorted(tour) != sorted(self.points):
            raise RuntimeError(f"a tour of {self.path.name} does not hold each node once")
        legs = (math.dist(self.points[a], self.points[b]) for a, b in zip(tour, tour[1:] + tour[:1]))
        return sum(math.ceil(leg) if self.rounds_up else int(leg + 0.5) for leg in legs)


def read_board(path: Path, optimum: int | None) -> Board | None:
    """None unless the instance is EUC_2D or CEIL_2D."""
    head, _, body = path.read_text().partition("NODE_COORD_SECTION")
    if "EUC_2D" not in head and "CEIL_2D" not in head:
        return None
    rows = (line.split() for line in body.partition("EOF")[0].splitlines())
    points = {int(row[0]): (float(row[1]), float(row[2])) for row in rows if row}
    return Board(path.resolve(), points, "CEIL_2D" in head, optimum)


def listed_instances(folder: Path, subset: str | None) -> dict[Path, int | None]:
    """Those of expected.tsv (columns file, set, optimum) if the folder has one, else every .tsp file."""
    listing = folder / "expected.tsv"
    if not listing.exists():
        return {path: None for path in folder.glob("*.tsp")}
    with open(listing, newline="") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return {folder / row["file"]: int(row["optimum"]) for row in rows if subset in (None, row.get("set"))}


def read_boards(folder: Path, subset: str | None) -> list[Board]:
    boards = (read_board(path, optimum) for path, optimum in listed_instances(folder, subset).items())
    return sorted((board for board in boards if board), key=lambda board: len(board.points))


def read_tour(path: Path) -> list[int]:
    numbers = [int(word) for word in path.read_text().partition("TOUR_SECTION")[2].partition("EOF")[0].split()]
    return numbers[:numbers.index(-1)]
