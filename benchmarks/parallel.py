"""Speed-ups on threads and processes, and §5's master and slaves against Remark 13."""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor, wait
from fractions import Fraction
from functools import partial
from typing import Any

from benchmarks.harness import Table, duration, ratio, timed, verdict
from exact_uma import Result, solve

POINTS = range(10**9)
CENTRES = (123_456_789, 876_543_210)
THREAD_TARGETS = {2: 1.8, 4: 2.6, 8: 3.9}
PROCESS_TARGET = 1.7
REMARK_13 = 3
REPEATS = 3


def idle() -> None:
    time.sleep(0.020)


def compute() -> None:
    sum(n * n % 7 for n in range(2_000_000))


def solve_with(cost: Callable[[], None], **options: Any) -> Result:
    def objective(centre: int, x: Fraction) -> Fraction:
        cost()
        return abs(x - centre)

    objectives = [partial(objective, centre) for centre in CENTRES]
    return solve(objectives, POINTS, progress=False, **options)


def on_threads(threads: int, **options: Any) -> Result:
    with ThreadPoolExecutor(threads) as pool:
        return solve_with(idle, executor=pool, **options)


def compute_often(calls: int) -> None:
    for _ in range(calls):
        compute()


def machine_row() -> list[object]:
    """What two processes gain here with no search at all. On shared cores it is well under 2×."""
    calls = 40
    alone, _ = timed(partial(compute_often, calls), REPEATS)
    with ProcessPoolExecutor(2) as pool:
        paired, _ = timed(lambda: wait([pool.submit(compute) for _ in range(calls)]), REPEATS)
    name = "For scale: independent calls on 2 running processes"
    return [name, calls, "", duration(paired), ratio(alone / paired), "", ""]


def compared(
    serial: tuple[str, Callable[[], Result]], *runs: tuple[str, Callable[[], Result], float]
) -> list[list[object]]:
    base, result = timed(serial[1], REPEATS)
    rows: list[list[object]] = [
        [serial[0], result.evaluations, result.rounds, duration(base), "", "", ""]
    ]
    for name, work, target in runs:
        seconds, result = timed(work, REPEATS)
        costs = [result.evaluations, result.rounds, duration(seconds)]
        rows.append(
            [name, *costs, ratio(base / seconds), ratio(target), verdict(base >= target * seconds)]
        )
    return rows


def run() -> list[Table]:
    header = ["Run", "Evaluations", "Rounds", "Time", "Speed-up", "Target", ""]
    waiting = compared(
        ("Waiting, serial", partial(solve_with, idle)),
        *((f"{n} threads", partial(on_threads, n), goal) for n, goal in THREAD_TARGETS.items()),
    )
    computing = compared(
        ("Computing, serial", partial(solve_with, compute)),
        (
            "2 processes, with their start-up",
            partial(solve_with, compute, workers=2),
            PROCESS_TARGET,
        ),
    )
    section_5 = compared(
        ("Waiting, as printed, serial", partial(solve_with, idle, method="printed")),
        ("Master and 3 slaves", partial(on_threads, 3, method="master-slaves"), REMARK_13),
    )
    return [
        Table("Parallel search", header, [*waiting, *computing, machine_row()]),
        Table("The parallel scheme of §5, against Remark 13", header, section_5),
    ]
