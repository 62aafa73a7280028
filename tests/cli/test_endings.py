"""However a run ends, exit code 1 means "rejected", and the user gets words and no traceback."""

import errno
import os
import shlex
import subprocess
import sys

import pytest
from support import COMMAND, Q4, ROOT, SQUARE, environment, ine

from certify._cli.commands import check as check_command
from certify._cli.endings import run
from certify._studies.bundle import common

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /dev/full and a Unix shell")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("endings")
    (folder / "check.pyz").write_bytes(common.checker())
    (folder / "true.json").write_text(Q4.read_text())
    (folder / "false.json").write_text(Q4.read_text().replace('"-44/225"', '"-43/225"'))
    (folder / "square.ine").write_text(ine(SQUARE, after="volume"))  # which gets a note
    (folder / "loop").symlink_to("loop")
    return folder


def shell(line, folder, unbuffered="", **streams):
    programs = {"certify": COMMAND, "check.pyz": [sys.executable, "-I", "-S", "check.pyz"]}
    program, _, rest = line.partition(" ")
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    command = ["sh", "-c", f"exec {shlex.join(programs[program])} {rest}"]
    env = environment({"PYTHONUNBUFFERED": unbuffered})
    return subprocess.run(command, cwd=folder, env=env, text=True, timeout=120, **streams)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.mark.parametrize(
    "line",
    [
        "certify --help",
        "certify claims",
        "certify prove theorem-3.3",
        "certify check true.json",
        "certify check false.json --json",
        "certify export true.json --format ext",
        "check.pyz --help",
        "check.pyz true.json",
        "check.pyz false.json",
    ],
)
@pytest.mark.parametrize("unbuffered", ["", "1"])  # it fails at the last flush, or at a write
def test_a_closed_pipe_ends_quietly_with_exit_2(folder, closed_pipe, line, unbuffered):
    ended = shell(line, folder, unbuffered, stdout=closed_pipe)
    said = [line for line in ended.stderr.splitlines() if "rror" in line or "Traceback" in line]
    assert (ended.returncode, said) == (2, [])


@pytest.mark.parametrize(("ending", "cause"), [(">&-", "Bad file"), (">/dev/full", "No space")])
@pytest.mark.parametrize(
    "line", ["certify claims", "certify check false.json", "check.pyz false.json"]
)
def test_a_closed_or_full_standard_output_gets_a_message(folder, line, ending, cause):
    ended = shell(f"{line} {ending}", folder)
    assert (ended.returncode, len(ended.stderr.splitlines())) == (2, 1)
    assert ended.stderr.startswith(f"error: cannot write to standard output: {cause}")


@pytest.mark.parametrize("ending", ["2>&-", "2>/dev/full", ""])
def test_the_loss_of_standard_error_changes_no_result(folder, closed_pipe, ending):
    ended = shell(f"certify polytope square.ine --json {ending}", folder, stderr=closed_pipe)
    assert (ended.returncode, ended.stdout[:22]) == (0, '{"verdict": "verified"')
    for line in ("certify check absent", "check.pyz --wrong"):
        ended = shell(f"{line} {ending}", folder, stderr=closed_pipe)
        assert (ended.returncode, ended.stdout) == (2, "")


def test_with_all_streams_closed_a_file_is_still_written(folder):
    for line, code in (("export true.json --format ine -o q.ine", 0), ("check false.json", 2)):
        assert shell(f"certify {line} <&- >&- 2>&-", folder).returncode == code
    assert (folder / "q.ine").read_text().count("begin") == 1
    assert shell("check.pyz false.json <&- >&- 2>&-", folder).returncode == 2


@pytest.mark.parametrize(
    "words",
    [
        "check loop",
        "check loop/c.json",
        "check true.json --input loop",
        "polytope loop",
        "polytope square.ine -o loop",
        "polytope square.ine -o loop/c.json",
        "polytope square.ine --shadow x1 x2 --plot loop/p.svg -o c.json",
        "build --dim 2 -o loop",
        "export true.json --format ine -o loop",
        "walk loop",
        "paper loop",
        "reproduce loop",
        "all --out loop",
    ],
)
def test_a_loop_of_links_is_named(cli, folder, monkeypatch, words):
    monkeypatch.chdir(folder)
    ended = cli(*words.split())
    assert (ended.code, ended.out) == (2, "")
    assert "loop" in ended.err.splitlines()[-1]


def test_a_loop_of_links_in_the_standalone_checker(folder):
    ended = shell("check.pyz loop", folder)
    assert (ended.returncode, ended.stdout[:12], ended.stderr) == (2, "error: loop:", "")


@pytest.mark.parametrize(
    ("error", "code", "words"),
    [
        (OSError(errno.EIO, "Input/output error", "disk"), 2, "error: disk: Input/output error"),
        (BrokenPipeError(errno.EPIPE, "Broken pipe"), 2, "error: Broken pipe"),
        (MemoryError(), 3, "undecided: out of memory"),
        (ModuleNotFoundError("No module named 'z3'"), 3, "'z3': install certify"),
        (KeyError("facets"), 3, "KeyError in test_endings.py, line"),
        (RecursionError(), 3, "undecided: internal error"),
        (SystemExit(1), 3, "undecided: internal error"),
        (SystemExit(0), 3, "undecided: internal error"),
        (KeyboardInterrupt(), 130, "undecided: interrupted"),
    ],
)
def test_no_exception_reads_as_a_verdict(capsys, monkeypatch, error, code, words):
    def fail(_):
        raise error

    monkeypatch.setattr(check_command, "run_check", fail)
    assert run(["check", "c.json"], catch_bugs=True) == code
    assert words in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("module", "words"), [("certify", ["check", Q4]), ("certify.checker", [Q4])]
)
def test_a_bug_in_a_real_process_is_undecided(module, words):
    program = (
        "import runpy, certify.checker.verify as checker; checker.parse = None;"
        f"runpy.run_module({module!r}, run_name='__main__')"
    )
    command = [sys.executable, "-c", program, *words, "--json"]
    ended = subprocess.run(command, env=environment(), capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (3, "")
    assert ended.stdout.startswith('{"verdict": "undecided", "message": "internal error')


@pytest.mark.parametrize("module", ["certify", "certify.checker"])
def test_an_old_python_is_told_so(module):
    program = (
        "import runpy, sys; sys.version_info = (3, 9);"
        f"runpy.run_module({module!r}, run_name='__main__')"
    )
    command = [sys.executable, "-c", program, Q4]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (ended.returncode, "needs Python 3.11" in ended.stdout + ended.stderr) == (2, True)
