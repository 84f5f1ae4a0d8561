"""The public interface is what the reference lists, and it loads nothing heavy."""

import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs/api.md").read_text("utf-8")
SECTIONS = dict(re.findall(r"^## `(.*?)`\n(.*?)(?=^## )", PAGE, re.M | re.S))


@pytest.mark.parametrize("part", ["", ".oracle", ".report", ".rules", ".strategies", ".theory"])
def test_the_reference_lists_exactly_the_public_names(part):
    module = import_module(f"exact_uma{part}")
    first_cells = re.findall(r"^\|(.*?)\|", SECTIONS[module.__name__], re.M)
    listed = re.findall(r"`(\w+)`", "".join(first_cells))
    assert sorted(listed) == sorted(module.__all__)
    assert all(hasattr(module, name) for name in listed)


@pytest.mark.parametrize(
    "arguments", [["--help"], ["solve", "--help"], ["solve", "--set", "0..9", "--min", "x"]]
)
def test_the_command_loads_no_heavy_package_that_it_does_not_use(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "exact_uma", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = set(re.findall(r"\| +(\w+)$", log, re.M))
    assert "exact_uma" in loaded
    assert not loaded & {"hypothesis", "loky", "matplotlib", "numpy", "openpyxl", "pandas", "sympy"}
