"""docs/trust/paper.md and the paper's part of the checker can be read side by side."""

import ast
import re

from support import ROOT

FOLDER = ROOT / "certify" / "checker" / "paper"
PAGE = (ROOT / "docs/trust/paper.md").read_text("utf-8")
OVERVIEW = (ROOT / "docs/trust/overview.md").read_text("utf-8")
ARGUMENTS = PAGE[PAGE.index("## The instance") :]
FUNCTIONS = {
    node.name
    for path in FOLDER.glob("*.py")
    for node in ast.parse(path.read_text()).body
    if isinstance(node, ast.FunctionDef)
}


def test_each_step_of_the_page_names_a_function():
    steps = [paragraph for paragraph in ARGUMENTS.split("\n\n") if paragraph.startswith("**")]
    assert len(steps) > 20
    for step in steps:
        if not step.startswith("**The slope**"):  # its function is named below its formula
            assert set(re.findall(r"`(\w+)`", step)) & FUNCTIONS, step
    assert set(re.findall(r"`(\w+_\w+)`", ARGUMENTS)) <= FUNCTIONS


def test_each_check_and_each_file_is_on_the_page():
    checks = {name for name in FUNCTIONS if name.startswith(("check_", "require_"))}
    assert {name for name in checks if f"`{name}`" not in PAGE} == {"require_fields"}
    files = [p.name for p in FOLDER.glob("[a-z]*.py")]
    assert [name for name in files if f"`paper/{name}`" not in PAGE] == ["charge.py"]


def test_the_overview_names_each_part_of_the_checker():
    parts = [path.name + "/" * path.is_dir() for path in FOLDER.parent.glob("[a-z]*")]
    assert [part for part in parts if f"`{part}`" not in OVERVIEW] == []
