"""`make verify` runs the proof where Coq is installed, and elsewhere says how to install it."""

import shutil
import subprocess

import pytest
from support import ROOT

from certify._paper.coq import INSTALL

pytestmark = pytest.mark.needs("make", "sh")


def verify(folder, *programs, exit_code=0):
    """The lines printed, with only `programs` on PATH, and a Python that prints its arguments."""
    (folder / "bin").mkdir()
    for name in ("python", *programs):
        (folder / "bin" / name).write_text(f'#!/bin/sh\necho "$@"; exit {exit_code}\n')
        (folder / "bin" / name).chmod(0o755)
    (folder / "bin" / "echo").symlink_to(shutil.which("echo"))
    command = [shutil.which("make"), "-s", "-o", f"{folder}/installed", f"VENV={folder}", "verify"]
    ended = subprocess.run(
        command, cwd=ROOT, env={"PATH": str(folder / "bin")}, capture_output=True, text=True
    )
    assert bool(ended.returncode) == bool(exit_code), ended.stderr
    return [line.strip() for line in ended.stdout.splitlines()]


@pytest.mark.parametrize("program", ["coqc", "rocq"])
def test_with_coq_the_proof_runs(tmp_path, program):
    assert verify(tmp_path, program) == ["-m certify all --coq"]


def test_without_coq_the_last_line_installs_it(tmp_path):
    lines = verify(tmp_path)
    assert (lines[0], lines[-1]) == ("-m certify all", INSTALL)


def test_a_failure_is_not_hidden_by_the_advice(tmp_path):
    assert verify(tmp_path, exit_code=1) == ["-m certify all"]
