"""Time and memory of `exact-uma solve` on tables of 10⁵ and 10⁶ rows by three objectives.

Each run is a process of its own, so that its peak memory is its own. Needs Linux or macOS.
"""

import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness import Table, duration, ratio, verdict

SIZES = (10**5, 10**6)
LINEAR = 13
"""The most that ten times the rows may cost: sorting them adds a factor of log 10⁶ / log 10⁵."""
MEMORY = 10**9


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.peak_bytes / 10**6:.0f} MB"


def ten_thousandths(rows: int) -> Iterator[tuple[int, ...]]:
    """Unevenly spaced and shuffled. Half of the rows are efficient."""
    rng = random.Random(rows)
    for i in rng.sample(range(rows), rows):
        values = (abs(i - rows * quarter // 4) * 1237 + 5 for quarter in (1, 2, 3))
        yield 10 * i + rng.randrange(10), *values


def write_plain(path: Path, rows: int) -> None:
    with path.open("w") as file:
        file.write("x,f1,f2,f3\n")
        for row in ten_thousandths(rows):
            file.write(",".join(f"{n // 10**4}.{n % 10**4:04}" for n in row) + "\n")


def write_floats(path: Path, rows: int) -> None:
    """With 19 digits to a number, as NumPy's savetxt writes them."""
    with path.open("w") as file:
        file.write("x,f1,f2,f3\n")
        for row in ten_thousandths(rows):
            file.write(",".join(f"{n / 7:.18e}" for n in row) + "\n")


def write_european(path: Path, rows: int) -> None:
    with path.open("w", encoding="utf-16", newline="\r\n") as file:
        file.write("x;f1;f2;f3\n")
        for row in ten_thousandths(rows):
            cells = (f"{n // 10**4:_},{n % 10**4:04}".replace("_", ".") for n in row)
            file.write(";".join(cells) + "\n")


def write_workbook(path: Path, rows: int) -> None:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["x", "f1", "f2", "f3"])
    for row in ten_thousandths(rows):
        sheet.append([n / 10**4 for n in row])
    book.save(path)


CASES: dict[str, tuple[Callable[[Path, int], None], list[str]]] = {
    "CSV": (write_plain, []),
    "CSV, with `--csv`": (write_plain, ["--csv", "-"]),
    "CSV, with `--json`": (write_plain, ["--json"]),
    "CSV, with `--method enumerate`": (write_plain, ["--method", "enumerate"]),
    "CSV of 19-digit floats": (write_floats, []),
    "UTF-16, with numbers like 1.234,5": (write_european, []),
    "xlsx": (write_workbook, []),
}


def measure(path: Path, flags: Sequence[str]) -> Cost:
    command = [sys.executable, "-m", "exact_uma", "solve", str(path), *flags]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit)


def run() -> list[Table]:
    lines = []
    with tempfile.TemporaryDirectory() as folder:
        for name, (write, flags) in CASES.items():
            paths = [Path(folder, f"{write.__name__}_{rows}") for rows in SIZES]
            for path, rows in zip(paths, SIZES, strict=True):
                if not path.exists():
                    write(path, rows)
            small, large = (measure(path, flags) for path in paths)
            growth = [after / before for before, after in zip(small, large, strict=True)]
            is_met = max(growth) <= LINEAR and large.peak_bytes < MEMORY
            lines.append([name, small, large, *map(ratio, growth), verdict(is_met)])
    target = f"At most {LINEAR}×, under 1 GB"
    header = ["Table", "10⁵ rows", "10⁶ rows", "Growth in time", "Growth in memory", target]
    return [Table("Tables of three objectives: CPU time and peak memory", header, lines)]
