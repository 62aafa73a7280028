"""A user's text stays text in the terminal."""

import io
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from support import Q4, ROOT, SQUARE, environment, ine

from certify._cli import progress
from certify._support.console import console
from certify._support.progress import report
from certify._support.streams import guarded, one_line, visible

NAME = "é\x1b[31m\x1b]0;title\x07\r\x08\x7f\x9b\u202e\t\nverified"
SHOWN = r"é\x1b[31m\x1b]0;title\x07\r\x08\x7f\x9b\u202e\t\nverified"

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it has no such file names")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def colours(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    for name in ("NO_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)


def test_no_control_character_is_left():
    left = visible("".join(map(chr, range(0x10000))))
    assert [c for c in left if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp")] == ["\t", "\n"]
    assert visible("Größe ≤ 1 \\ 日本") == "Größe ≤ 1 \\ 日本"
    assert one_line("a\nb\n  c") == "a\\nb\n  c"


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["check", NAME + ".absent"], 2),
        (["check", NAME], 2),
        (["check", Q4, "--input", NAME], 1),
        (["check", Q4, NAME], 2),
        (["polytope", NAME], 0),
        (["polytope", "square", "-o", NAME + ".json"], 0),
        (["polytope", "square", "--compare", NAME], 0),
        (["build", "--dim", 1, "-o", NAME + ".json"], 0),
        (["reproduce", NAME], 2),
        (["paper", NAME + ".absent"], 2),
    ],
)
def test_a_file_name_is_shown_with_escapes(cli, words, code):
    Path("square").write_text(ine(SQUARE))
    Path(NAME).write_text(ine(SQUARE, after="volume"))
    ended = cli(*words)
    said = ended.out + ended.err
    assert (ended.code, SHOWN in said) == (code, True)
    assert said.replace("\n", "").isprintable()


def test_json_keeps_the_name_itself(cli):
    ended = cli("build", "--dim", 1, "-o", NAME, "--json")
    assert (ended.json["file"], ended.out.strip().isprintable()) == (NAME, True)


@pytest.mark.parametrize("words", [["certify", "check"], ["certify.checker"]])
@pytest.mark.parametrize("before", [[], ["a surplus word follows"]])
def test_in_a_real_process_with_a_name_that_is_no_utf_8(words, before):
    command = [sys.executable, "-m", *words, *before, NAME.encode() + b"\x9b"]
    ended = subprocess.run(command, env=environment({"PYTHONUTF8": "1"}), capture_output=True)
    assert ended.returncode == 2
    assert SHOWN + r"\udc9b" in (ended.stdout + ended.stderr).decode()


def test_rich_keeps_its_own_colours_only(monkeypatch, colours):
    monkeypatch.setattr(sys, "stdout", terminal := Terminal())
    with guarded():
        console().print("a\x1b[31mb", style="green")
        print("c\x1b[31md")
    assert terminal.getvalue() == "\x1b[32ma\\x1b[31mb\x1b[0m\nc\\x1b[31md\n"


def test_the_progress_bar_is_drawn_and_lets_nothing_through(monkeypatch, colours):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "_DELAY", 0)
    with guarded(), progress.showing_progress():
        report("reading \x1b[5m", 1, 2)
        print("\x1b[5m", file=sys.stderr)
    drawn = terminal.getvalue()
    assert ("\x1b[?25l" in drawn, "\x1b[5m" in drawn) == (True, False)
    assert r"reading \x1b[5m: 1 of 2" in drawn


def test_nothing_makes_a_console_of_its_own():
    """It would print without colours, or with its codes spelled out."""
    makers = [
        path.name for path in ROOT.glob("certify/**/*.py") if b"Console(" in path.read_bytes()
    ]
    assert makers == ["console.py"]
