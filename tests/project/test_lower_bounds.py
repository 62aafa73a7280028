import subprocess
import sys

import pytest
from support import ROOT

PROJECT = """
[build-system]
requires = ["hatchling>=1.27"]
[project]
dependencies = ["jinja2>=3.1,<4", "exact==2", "{}"]
optional-dependencies = {{ dask = ["dask[distributed]>=2025.1"], test = ["pytest"] }}
"""


def lowest(folder):
    command = [sys.executable, ROOT / ".ci" / "lowest.py"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@pytest.fixture
def project(tmp_path):
    (tmp_path / "constraints.txt").write_text("# pins\nJinja2==3.1.6\nnew_one==9\npytest==9.2\n")

    def with_dependency(requirement):
        (tmp_path / "pyproject.toml").write_text(PROJECT.format(requirement))
        return tmp_path

    return with_dependency


def test_each_bound_replaces_its_pin(project):
    assert lowest(project("new-one>=1.0")).stdout.split() == [
        *("dask==2025.1", "exact==2", "hatchling==1.27"),
        *("jinja2==3.1", "new-one==1.0", "pytest==9.2"),
    ]


def test_a_dependency_needs_a_bound_and_ours_have_one(project):
    ended = lowest(project("new-one"))
    assert (ended.returncode, "new-one has no lower bound" in ended.stderr) == (1, True)
    assert "z3-solver==4.15.3" in lowest(ROOT).stdout.split()
