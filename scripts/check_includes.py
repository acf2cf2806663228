"""Checks every #include in src/ and include/ against the table in CONTRIBUTING.md, "Which folder may include which"."""

import re
import sys
from pathlib import Path, PurePosixPath

PUBLIC = "drillpath/"


def read_rules(page: Path) -> dict[str, list[str]]:
    section = page.read_text().partition("## Which folder may include which")[2].partition("\n## ")[0]
    rows = (re.findall(r"`([^`]+)`", line) for line in section.splitlines() if line.startswith("| `"))
    return {names[0]: names[1:] for names in rows}


def covers(name: str, file: str) -> bool:
    """A name is a file, a folder, or with * a folder and those below it."""
    if name.endswith("*"):
        return file.startswith(name[:-1])
    return name in (file, f"{PurePosixPath(file).parent}/")


def faults_of(path: Path, file: str, rules: dict[str, list[str]]) -> list[str]:
    own = next((name for name in rules if covers(name, file)), None)
    if own is None:
        return [f"{path}: CONTRIBUTING.md has no rule for this folder"]
    faults = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        included = re.match(r'\s*#\s*include\s*"([^"]+)"', line)
        if included and (".." in included[1] or not any(covers(name, included[1])
                                                        for name in [PUBLIC, own, *rules[own]])):
            faults.append(f"{path}:{number}: {own} may not include {included[1]}; see CONTRIBUTING.md")
    return faults


def main(root: Path) -> int:
    rules = read_rules(root / "CONTRIBUTING.md")
    faults = [fault for top in (root / "include", root / "src") for path in sorted(top.rglob("*.[ch]pp"))
              for fault in faults_of(path, path.relative_to(top).as_posix(), rules)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]))
