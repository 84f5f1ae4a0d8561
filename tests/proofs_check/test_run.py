"""proofs_check/run lets nothing unproved pass. It is tried on small files; CI runs it on all."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROOFS = Path(__file__).parents[2] / "proofs_check"

pytestmark = pytest.mark.skipif(os.name != "posix", reason="proofs_check/run is a shell script")


def run_on(text, folder, *parts, **options):
    (folder / "lemmas").mkdir()
    (folder / "lemmas/Sample.v").write_text(f"Lemma fine : True. Proof. easy. Qed.\n{text}\n")
    command = [shutil.which("bash"), shutil.copy(PROOFS / "run", folder), *parts]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


@pytest.mark.usefixtures("coqc")
def test_classical_logic_is_allowed_and_shown(tmp_path):
    text = "Require Import Classical_Prop. Definition either := classic."
    outcome = run_on(text, tmp_path, "proofs")
    assert outcome.returncode == 0
    assert outcome.stdout.endswith("They assume only:\n  Classical_Prop.classic\n")
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["Sample.v", "lemmas", "run"]


@pytest.mark.usefixtures("coqc")
@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Lemma gap : False. Admitted.", "Admitted"),
        ("Axiom unused : False.", "Sample.unused"),
        ("Module Inner. Parameter deep : False. End Inner.", "Inner.deep"),
        ("Local Axiom hidden : False. Definition user := hidden.", "hidden"),
        ("Require Import Eqdep. Definition user := Eq_rect_eq.eq_rect_eq.", "eq_rect_eq"),
        ("Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "loop"),
        ("Lemma wrong : False. Proof. exact I. Qed.", "Error"),
    ],
)
def test_what_is_not_proved_fails(text, named, tmp_path):
    outcome = run_on(text, tmp_path, "proofs")
    assert outcome.returncode == 1
    assert named in outcome.stderr


@pytest.mark.usefixtures("coqc")
def test_a_failed_replay_fails_the_whole_run(tmp_path):
    for name in ("Step.v", "Replay.v"):
        (tmp_path / name).touch()
    claim = "Goal true = false. reflexivity. Qed."
    (tmp_path / "traces.py").write_text(f"import sys; open(sys.argv[1], 'w').write({claim!r})")
    outcome = run_on("", tmp_path)
    assert outcome.returncode == 1
    assert "proofs are checked" in outcome.stdout
    assert "Traces.v" in outcome.stderr


def test_without_coq_it_gives_the_install_command(tmp_path):
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    outcome = run_on("", tmp_path, env={"PATH": str(tmp_path)})
    assert outcome.returncode == 2
    assert "apt-get install --no-install-recommends coq" in outcome.stderr


def test_every_theorem_has_an_example_that_meets_its_hypotheses():
    theorems = re.findall(r"^Theorem (\w+)", (PROOFS / "Statements.v").read_text("utf-8"), re.M)
    examples = (PROOFS / "Examples.v").read_text("utf-8")
    assert theorems == re.findall(r"^Example (\w+)_met :=[^.]*?ltac:\(meet \(?\1\b", examples, re.M)
