"""What `-o` names may be a stream, a link or an input in disguise. Nothing is lost."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from support import COMMAND, Q4, SQUARE, environment, ine

import certify

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc and a Unix shell")
BUILD = "certify build --dim 4 -o"


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("log").write_text("earlier\n")
    Path("square.ine").write_text(ine(SQUARE))

    def call(line):
        command = ["sh", "-c", f'certify() {{ {shlex.join(COMMAND)} "$@"; }}; {line}']
        return subprocess.run(
            command, env=environment(), capture_output=True, text=True, timeout=120
        )

    return call


@pytest.mark.parametrize(
    "line",
    [
        f"{BUILD} /dev/stdout >> log",
        f"{BUILD} log >> log",
        f"{BUILD} /dev/stderr 2>> log",
        f"{BUILD} /dev/fd/3 3>> log",
        f"exec 3>> log; ({BUILD} /proc/$$/fd/3 3>&-); exit",
        f"{BUILD} /dev/stdout | cat >> log",
        f"mkfifo pipe; timeout 100 cat pipe >> log & {BUILD} pipe; wait",
    ],
)
def test_a_log_gains_the_file_and_nothing_else(shell, line):
    ended = shell(line)
    assert (ended.returncode, Path("log").read_text()) == (0, "earlier\n" + Q4.read_text())
    assert "verified" in ended.stdout + ended.stderr


@pytest.mark.parametrize(
    "name", ["/dev/fd/{}", "/proc/self/fd/{}", "/proc/thread-self/fd/{}", "second", "folder/{}"]
)
def test_each_name_of_a_descriptor_writes_at_its_position(shell, name):
    with open("log", "w") as log:
        os.symlink(f"/dev/fd/{log.fileno()}", "first")
        os.symlink("first", "second")
        os.symlink("/dev/fd", "folder")
        print("before", file=log, flush=True)
        certify.check(Q4).save(name.format(log.fileno()))
        print("after", file=log)
    assert Path("log").read_text() == f"before\n{Q4.read_text()}after\n"


def test_a_certificate_can_be_piped_to_check(shell):
    ended = shell("certify polytope square.ine -o /dev/stdout --json | certify check /dev/stdin")
    assert (ended.returncode, ended.stdout[:8]) == (0, "verified")
    assert json.loads(ended.stderr.splitlines()[-1])["verdict"] == "verified"


def test_a_failure_stays_out_of_the_file_too(shell):
    Path("false").write_text(Q4.read_text().replace('"-44/225"', '"-43/225"'))
    ended = shell("certify export false --format ine -o /dev/stdout")
    assert (ended.returncode, ended.stdout, ended.stderr[:8]) == (1, "", "rejected")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("certify polytope square.ine -o /dev/stdout >> square.ine", "is also an input"),
        ("certify polytope /dev/stdin -o square.ine < square.ine", "is also an input"),
        (f"{BUILD} /dev/stdin < log", "Bad file descriptor"),
        (f"{BUILD} /dev/stdout >&-", "Bad file descriptor"),
        (f"{BUILD} /dev/stdout --shard-size 4 >> log", "shards"),
    ],
)
def test_a_stream_that_cannot_take_the_file_is_refused(shell, line, message):
    ended = shell(line)
    assert (ended.returncode, message in ended.stderr) == (2, True)
    files = {path.name: path.read_text() for path in Path().iterdir()}
    assert files == {"log": "earlier\n", "square.ine": ine(SQUARE)}


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_under_another_name_is_refused(shell, cli, link):
    link("square.ine", "other")
    Path("q.json").write_bytes(Q4.read_bytes())
    link("q.json", "same.json")
    for words in (
        "polytope square.ine -o other",
        "polytope other -o square.ine",
        "export q.json --format ine -o same.json",
    ):
        ended = cli(*words.split())
        assert (ended.code, "is also an input" in ended.err) == (2, True)
    assert (Path("other").read_text(), Path("same.json").read_text()) == (
        ine(SQUARE),
        Q4.read_text(),
    )


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("/dev/fd/999", "Bad file descriptor"),
        ("/dev/full", "No space left"),
        ("dangling", "does not exist"),
        ("log/c.json", "Not a directory"),
        ("x" * 300, "too long"),
    ],
)
def test_a_target_that_cannot_be_written(shell, cli, name, message):
    os.symlink("absent/c.json", "dangling")
    ended = cli("polytope", "square.ine", "-o", name)
    assert (ended.code, ended.out, message in ended.err) == (2, "", True)


@pytest.mark.parametrize("protected", ["log", "."])
def test_write_protection_holds_though_a_rename_would_get_past_it(
    shell, cli, monkeypatch, protected
):
    monkeypatch.setattr(os, "access", lambda path, _: str(path) != protected)  # root may write all
    ended = cli("polytope", "square.ine", "-o", "log")
    assert (ended.code, "write-protected" in ended.err) == (2, True)
    assert Path("log").read_text() == "earlier\n"


def test_a_link_to_a_file_stays_a_link(shell, cli):
    os.symlink("log", "link")
    assert cli("polytope", "square.ine", "-o", "link").code == 0
    assert (Path("link").is_symlink(), certify.check("log").facts.vertices) == (True, 4)
