import json
import subprocess
import sys

import pytest
from support import PYRAMID, ROOT, environment, ine


@pytest.mark.parametrize(("edges", "code"), [(8, 0), (9, 1)])
def test_the_comparison_with_expected_answers(tmp_path, edges, code):
    (tmp_path / "good").write_text(ine(PYRAMID))
    (tmp_path / "bad").write_text("begin")
    answers = {"good": {"status": "bounded", "edges": edges}, "bad": {"error": "stops before"}}
    (tmp_path / "expected.json").write_text(json.dumps(answers))
    command = [sys.executable, ROOT / "benchmarks" / "expected_answers.py", tmp_path]
    ended = subprocess.run(command, env=environment(), capture_output=True, text=True)
    assert (ended.returncode, ended.stdout.splitlines()[-1]) == (code, f"{2 - code} of 2 agree")
