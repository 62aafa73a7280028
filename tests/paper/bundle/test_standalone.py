"""check.pyz, with nothing installed."""

import json
import subprocess
import sys

import pytest
from support import PYRAMID, Q4, rows

TEXT = Q4.read_text()
CASES = {
    "true": (TEXT, 0),
    "degenerate": (bytes(rows(PYRAMID, objective="x1^2")).decode(), 0),
    "false": (TEXT.replace('"-44/225"', '"-43/225"'), 1),
    "cut": (TEXT[:700], 2),
    "absent": (None, 2),
}


@pytest.mark.parametrize("name", CASES)
def test_it_answers_as_the_package_does(cli, whole_run, tmp_path, name):
    text, code = CASES[name]
    if text:
        (tmp_path / "c.json").write_text(text)
    command = [sys.executable, "-I", "-S", "-O", whole_run[0] / "check.pyz", "c.json", "--json"]
    alone, ours = (
        subprocess.run(command, capture_output=True, text=True),
        cli("check", "c.json", "--json"),
    )
    assert (alone.returncode, ours.code, alone.stderr) == (code, code, "")
    assert json.loads(alone.stdout).get("facts") == ours.json.get("facts")


def test_it_accepts_every_certificate_of_the_bundle(whole_run):
    paths = list((whole_run[0] / "certificates").iterdir())
    assert len(paths) == 22
    for path in paths:
        ended = subprocess.run(
            [sys.executable, "-I", "-S", whole_run[0] / "check.pyz", path],
            capture_output=True,
            text=True,
        )
        assert (ended.returncode, ended.stdout.split()[0]) == (0, "verified")
        assert ("assumes: []" in ended.stdout) == ("succinct" in path.name)
