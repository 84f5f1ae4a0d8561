import os
import re
import subprocess
import sys

import pytest

SOLVE = ["solve", "--set", "0..3", "--min", "x²"]
NOT_UNIMODAL = ["solve", "--set", "0..3", "--min", "0", "--json"]


def start(arguments, env=(), **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    command = [sys.executable, "-m", "exact_uma", *arguments]
    return subprocess.run(command, env={**os.environ, **dict(env)}, **streams)


@pytest.mark.parametrize(("arguments", "status"), [(SOLVE, 0), (["--help"], 0), (NOT_UNIMODAL, 1)])
def test_a_reader_that_has_left_changes_no_exit_status(arguments, status):
    reading, writing = os.pipe()
    os.close(reading)
    done = start(arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_a_refusal():
    with open("/dev/full", "wb") as full:
        done = start([*SOLVE, "--json"], stdout=full)
    assert done.returncode == 2
    assert done.stderr.startswith(b"exact-uma: bad_file: cannot write to standard output: No space")
    assert done.stderr.count(b"\n") == 1


@pytest.mark.parametrize(("encoding", "name"), [("ascii", rb"x\xb2"), ("cp437", b"x\xfd")])
def test_a_character_is_in_the_terminals_encoding_or_spelled_out(encoding, name):
    done = start(SOLVE, {"PYTHONIOENCODING": encoding, "NO_COLOR": "1", "FORCE_COLOR": "1"})
    assert done.returncode == 0
    assert done.stdout.replace(name, b"", 1).isascii()
    assert b"minimise " + name in done.stdout
    assert b"\x1b" not in done.stdout


def test_a_refusal_is_spelled_out_in_ascii_too():
    done = start(["solve", "--set", "[0, 1] ∪ ∪", "--min", "x"], {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 2
    assert rb"\u222a" in done.stderr


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_progress_bar_suits_a_plain_terminal():
    screen, terminal = os.openpty()
    env = {"PYTHONIOENCODING": "ascii", "NO_COLOR": "1", "TERM": "xterm"}
    done = start(["verify", "E1", "E5", "--depth", "1"], env, stderr=terminal)
    shown = os.read(screen, 2**16)
    for end in (screen, terminal):
        os.close(end)
    assert done.returncode == 0
    assert b"E5" in shown
    assert shown.isascii()
    assert rb"\u" not in shown
    assert not re.search(rb"\x1b\[[0-9;]*[349][0-9]m", shown)  # a colour
