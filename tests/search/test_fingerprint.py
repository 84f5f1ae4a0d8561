import os
import subprocess
import sys
from pathlib import Path

import pytest

from exact_uma import BadFileError, BudgetError, Session, solve
from exact_uma.search.evaluation.fingerprint import fingerprints
from tests.search.callables import MAKERS


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)
    return tmp_path / "run.journal"


@pytest.mark.parametrize("make", MAKERS, ids=lambda make: make.__name__)
def test_a_journal_serves_its_own_callable_and_no_other(path, make):
    same = make(3)
    for budget in (1, 2):
        with pytest.raises(BudgetError):
            solve(same, range(10), journal=path, max_evaluations=budget)
    for again in (same, make(3)):
        assert list(solve(again, range(10), journal=path).efficient.outer) == [3]
    with pytest.raises(BadFileError, match="another problem"):
        solve(make(4), range(10), journal=path)


def test_digests_are_the_same_in_another_process():
    script = (
        "from exact_uma.search.evaluation.fingerprint import fingerprints\n"
        "from tests.search.callables import MAKERS\n"
        "print(*fingerprints(make(3) for make in MAKERS))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script],
            cwd=Path(__file__).parents[2],
            env={**os.environ, "PYTHONHASHSEED": seed},
        ).split()
        for seed in "12"
    )
    assert first == second
    assert len(set(first)) == len(MAKERS)


def test_counters_and_logs_are_left_out():
    log, count, total = [], [0], 0

    class Counted:
        def __init__(self):
            self.calls, self.points = 0, set()

        def __call__(self, x):
            nonlocal total
            log.append(x)
            count[0] += 1
            total += 1
            self.calls += 1
            self.points.add(x)

    counted = Counted()
    before = fingerprints([counted])
    counted(1)
    assert fingerprints([counted]) == before


def test_a_setting_changed_between_two_runs_is_noticed(path):
    settings = {"centre": 3}

    def objective(x):
        settings.update(x=x)
        return abs(x - settings["centre"])

    solve(objective, range(10), journal=path)
    settings["centre"] = 4
    with pytest.raises(BadFileError, match="another problem"):
        solve(objective, range(10), journal=path)


def test_values_never_go_into_a_journal_that_took_the_place_of_theirs(path):
    first = Session(["cost"], "0..9", journal=path)
    path.unlink()
    Session(["price"], "0..9", journal=path)
    content = path.read_bytes()
    with pytest.raises(BadFileError, match="replaced"):
        first.tell(first.ask()[0], 1)
    assert path.read_bytes() == content


def test_an_objective_may_change_the_working_directory(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    os.mkdir("case")
    case = os.path.abspath("case")
    result = solve(lambda x: os.chdir(case) or x, range(10), journal=path.name)
    assert path.read_text().count("\n") == 1 + result.evaluations
