"""Put SciPy's bounded `minimize_scalar` through the vectors whose set is an interval.

exact-uma conform --flag interval --tolerance 1e-6 -- python examples/scipy_adapter.py
"""

import json
import sys
from fractions import Fraction

from scipy.optimize import minimize_scalar


def as_float(text):
    return float(Fraction(text))


def value(x, cases):
    for case in cases:
        if "below" in case and x >= as_float(case["below"]):
            continue
        if "up_to" in case and x > as_float(case["up_to"]):
            continue
        offset = x - as_float(case["origin"])
        return sum(as_float(c) * offset**k for k, c in enumerate(case["coefficients"]))
    raise ValueError("the last case always applies")


def solve(problem):
    piece, *others = problem["set"]
    if others or piece["kind"] != "interval":
        return {"unsupported": "minimize_scalar needs an interval"}
    bounds = as_float(piece["first"]), as_float(piece["last"])
    minimisers = [
        minimize_scalar(
            value, args=(f["cases"],), bounds=bounds, method="bounded", options={"xatol": 1e-12}
        ).x
        for f in problem["objectives"]
    ]
    # On an interval no neighbours tie, so both sets run between the outermost minimisers.
    ends = [min(minimisers), max(minimisers)]
    return {"answer": {"efficient": ends, "weakly_efficient": ends}}


if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        if "problem" in request:
            reply = {"case": request["case"], **solve(request["problem"])}
        else:
            reply = {"protocol": 1, "name": "minimize_scalar"}
        print(json.dumps(reply), flush=True)
