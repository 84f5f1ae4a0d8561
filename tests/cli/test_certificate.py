"""`solve --certificate FILE`, and then `check FILE`, for each way to state a problem."""

import json
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
# cost is least at 1 and 2, and benefit is greatest at 4.
TABLE = "dose,cost,benefit\n4,5,9\n0,3,1\n1,1,2\n2,1,7\n8,6,0\n"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "problem",
    [
        '--set "{1/2^n} | {0}" --min "|x - 1/2|" --min "|x - 1/6|"',
        EXAMPLES / "example11.toml",
    ],
    ids=["flags", "problem file"],
)
def test_example_11(run, problem):
    assert run(f"solve {problem} --certificate proof.json").status == 0
    status, output, _ = run("check proof.json")
    assert (status, "Efficient set: {1/8, 1/4, 1/2}" in output) == (0, True)


@pytest.mark.parametrize("method", ["repaired", "enumerate"])
def test_a_table(run, method):
    Path("doses.csv").write_text(TABLE)
    options = f"--min cost --max benefit --method {method} --certificate proof.json"
    assert run(f"solve doses.csv {options}").status == 0
    certificate = json.loads(Path("proof.json").read_text())
    assert certificate["objectives"][1] == {
        "sense": "maximise",
        "name": "benefit",
        "values": ["1", "2", "7", "9", "0"],
    }
    status, output, _ = run("check proof.json")
    assert status == 0
    assert "Efficient set: {2, 4}\nWeakly efficient set: {1, 2, 4}" in output


def test_an_answer_without_a_certificate_is_still_printed(run):
    problem = '--set=-3..3 --min "x^4 - 2*x^2" --method enumerate'
    status, output, error = run(f"solve {problem} --certificate proof.json")
    assert (status, "{-1, 1}" in output, "not all unimodal" in error) == (2, True, True)
    assert not Path("proof.json").exists()
