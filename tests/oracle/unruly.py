"""A program that answers the first vectors, but misbehaves on small-2x1-1.

Its arguments are the mishap, and a file to which it adds its own and its children's process ids.
"""

import json
import os
import signal
import subprocess
import sys
import time

mishap, record = sys.argv[1:]
TRICKY = "\x1b[2J\x00]]></failure>&\ud800"


def note(*numbers):
    with open(record, "a") as file:
        print(*numbers, file=file)


def misbehave():
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    note(subprocess.Popen(["sleep", "600"]).pid)  # it inherits the pipes, and keeps them open
    if mishap == "crash":
        sys.exit(f"out of luck {TRICKY}")
    if mishap == "signal":
        os.kill(os.getpid(), signal.SIGKILL)
    while mishap == "endless-line":
        sys.stdout.write("1" * 4096)
    while mishap == "endless-lines":
        print("{}")
    while mishap == "endless-errors":
        sys.stderr.write("e" * 4096)
        time.sleep(0.01)
    lines = {
        "garbage": b"\xff\xfe\x1b[2J",
        "nesting": b"[" * 100_000,
        "wrong-case": b'{"case": 99, "unsupported": "no"}',
        "tricky-refusal": json.dumps({"case": 2, "refusal": {"code": TRICKY}}).encode(),
    }
    if mishap in lines:
        os.write(1, lines[mishap] + b"\n")
    else:
        time.sleep(600)


note(os.getpid())
for line in sys.stdin:
    request = json.loads(line)
    if "protocol" in request:
        reply = {"protocol": 2 if mishap == "version" else 1, "name": TRICKY}
    elif request.keys() != {"case", "problem"} or request["problem"].keys() != {
        "set",
        "objectives",
        "eps",
    }:
        sys.exit("the request gives something away")
    elif (values := request["problem"]["objectives"][0]["values"]) == ["0", "1"]:
        misbehave()
        continue
    else:
        ends = [0, len(values) - 1]
        reply = {"case": request["case"], "answer": {"efficient": ends, "weakly_efficient": ends}}
    print(json.dumps(reply), flush=True)
