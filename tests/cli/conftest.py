import shlex
from typing import NamedTuple

import pytest

from exact_uma.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    def run(command):
        status = main(shlex.split(command))
        return Outcome(status, *capsys.readouterr())

    return run
