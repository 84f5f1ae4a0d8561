import shutil

import pytest


@pytest.fixture(scope="session")
def coqc():
    if not (program := shutil.which("coqc")):
        pytest.skip("Coq is missing; install it with: apt-get install --no-install-recommends coq")
    return program
