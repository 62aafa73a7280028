"""Each guide is run as a reader would follow it, and must print what it shows.

A block after a paragraph with "as `NAME`" is saved under that name. A console block holds commands
behind "$ " and their output, in which a line "..." stands for any lines. The Python blocks of a
page run as one doctest. `certify all` is run only once for all tests, so its result stands in.
"""

import doctest
import re
import shlex
import shutil

import pytest
from support import ROOT, shows

from certify._paper.bundle import recipes

GUIDES = sorted((ROOT / "docs" / "guide").glob("*.md"))
REFERENCES = [
    ROOT / f"docs/reference/{name}.md" for name in ("bundles", "claims", "shards", "study-results")
]
BLOCK = re.compile(r"((?:^[^`\n].*\n|^`[^`].*\n)*)\n^```(\w*)\n((?s:.*?))^```\n", re.M)


def with_needs(page):
    needs_coq = re.search(r"^\$ certify .*coq", page.read_text("utf-8"), re.M)
    return pytest.param(page, id=page.name, marks=[pytest.mark.needs("coqc")] if needs_coq else [])


@pytest.fixture
def printed_by(cli, request, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def run(line):
        if (words := shlex.split(line, comments=True)) != ["all"]:
            ended = cli(*words)
            return ended.err + ended.out
        bundle, printed = request.getfixturevalue("whole_run")
        shutil.copytree(bundle, bundle.name)
        reports = tuple((bundle / name).read_bytes() for name in ("report.json", "report.html"))
        monkeypatch.setattr(recipes, "reports", lambda options, paper: reports)  # for `reproduce`
        return printed

    return run


@pytest.mark.parametrize(
    "page", [with_needs(page) for page in [ROOT / "README.md", *GUIDES, *REFERENCES]]
)
def test_a_page_prints_what_it_shows(page, printed_by, tmp_path):
    for folder in ("examples", "certificates"):
        shutil.copytree(ROOT / folder, folder)
    python, text, commands = "", page.read_text("utf-8"), 0
    for before, language, block in BLOCK.findall(text):
        if language == "console":
            for line, shown in re.findall(r"^\$ certify (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                printed, commands = printed_by(line), commands + 1
                assert shows(shown, printed), f"{line}\n{printed}"
        elif language in ("python", "pycon"):
            python += block + "\n"
        elif name := re.search(r"\bas\s+`([\w-]+\.\w+)`", before):
            (tmp_path / name[1]).write_text(block, "utf-8")
    assert commands == len(re.findall(r"^\$ ", text, re.M))
    examples = doctest.DocTestParser().get_doctest(python, {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_another_output_is_seen():
    assert shows("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not shows("a\nd\n", "a\nb\nd\n")
    assert not shows("a\n", "a\nb\n")
