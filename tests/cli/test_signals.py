"""Real processes: a signal ends any command and its children, and no crash reads as a verdict."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
from support import COMMAND, Q4, SQUARE, environment, ine

from certify._studies.bundle import common

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals and ulimit")
PATIENCE = 60  # for a busy machine; left alone, each of these commands would take far longer

# `check`, replaced by other work. It says when it has begun.
PROGRAM = """
import ctypes, os, pathlib, sys, time
from certify.__main__ import main
from certify._cli.commands import check
from certify._support.files import write_atomically
from certify._support.parallel import mapper
from certify._support.solvers import Solver
HARD = "(set-logic QF_NIA)(declare-const x Int)(declare-const y Int)(declare-const z Int)"
HARD += "(push 1)(assert (= (+ (* x x x) (* y y y) (* z z z)) 33))(check-sat)(pop 1)" * 128
def begun(): pathlib.Path("begun").touch()
def work(_):
{}
check.run_check = work
sys.exit(main())
"""
DEAF = "sum(range(10**15))"  # one call that holds the GIL and heeds no signal, as FLINT's do


def doing(*lines):
    return [
        sys.executable,
        "-c",
        PROGRAM.format("\n".join(f"    {x}" for x in lines)),
        "check",
        "c",
    ]


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


@contextmanager
def running(command, folder, env=None, ignoring=()):
    """The command, in a process group of its own as on a terminal."""

    def set_signals():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN if number in ignoring else signal.SIG_DFL)

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        command, cwd=folder, env=environment(env), process_group=0, preexec_fn=set_signals, **pipes
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def family(process):
    return psutil.Process(process.pid).children(recursive=True)


def ctrl_c(process):
    os.killpg(process.pid, signal.SIGINT)


def ctrl_c_twice(process):
    for _ in range(2):
        ctrl_c(process)
        time.sleep(0.005)


def stops(process, send):
    children = family(process)
    send(process)
    assert process.communicate(timeout=PATIENCE) == ("undecided: interrupted\n", "")
    assert process.returncode == 130
    until(lambda: all(map(is_gone, children)))


terminate = subprocess.Popen.terminate


@pytest.mark.parametrize(
    ("lines", "send"),
    [
        (["begun()", DEAF], terminate),
        (["Solver('z3').run('(check-sat)')", "begun()", "Solver('z3').run(HARD)"], ctrl_c),
        (["Solver('cvc5').run('(check-sat)')", "begun()", "Solver('cvc5').run(HARD)"], terminate),
        (["begun()", "time.sleep(999)"], lambda process: process.send_signal(signal.SIGHUP)),
    ],
    ids=["deaf", "z3", "cvc5", "hang-up"],
)
def test_a_signal_ends_a_long_call(tmp_path, lines, send):
    with running(doing(*lines), tmp_path) as process:
        until((tmp_path / "begun").exists)
        time.sleep(0.1)
        stops(process, send)


@pytest.mark.parametrize("send", [ctrl_c_twice, terminate])
def test_an_interrupted_build_leaves_no_worker_and_the_old_file(tmp_path, send):
    (tmp_path / "q.json").write_text("mine")
    words = ["build", "--dim", "20", "--shard-size", "512", "--jobs", "2", "-o", "q.json"]
    with running([*COMMAND, *words], tmp_path) as process:
        until(lambda: any(tmp_path.glob("shards-*/*.json")))
        stops(process, send)
    assert (tmp_path / "q.json").read_text() == "mine"


def test_a_second_interrupt_does_not_cut_the_clearing_up_short(tmp_path):
    lines = [
        "try: begun(); time.sleep(999)",
        "finally: os.remove('begun'); time.sleep(0.3); begun()",
    ]
    with running(doing(*lines), tmp_path) as process:
        until((tmp_path / "begun").exists)
        ctrl_c(process)
        until(lambda: not (tmp_path / "begun").exists())
        stops(process, ctrl_c)
    assert (tmp_path / "begun").exists()


@pytest.mark.parametrize("where", ["exec(task)", "with mapper(2) as m: list(m(exec, [task]))"])
def test_an_interrupted_write_leaves_the_old_file_and_no_draft(tmp_path, where):
    (tmp_path / "mine").write_text("old")
    task = "from certify._support.files import *; import time;"
    task += "write_atomically(Path('mine'), map(time.sleep, [999]))"
    with running(doing(f"task = {task!r}", where), tmp_path) as process:
        until(lambda: any(tmp_path.glob(".*.part")))
        stops(process, terminate)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine": "old"}


@pytest.mark.needs("coqc")
def test_coq_is_stopped_and_its_scratch_folder_removed(cli, tmp_path):
    (tmp_path / "square.ine").write_text(ine(SQUARE))
    (tmp_path / "scratch").mkdir()
    cli("polytope", "square.ine", "-o", "c.json")
    env = {"CERTIFY_CACHE": str(tmp_path / "cache"), "TMPDIR": str(tmp_path / "scratch")}
    with running([*COMMAND, "check", "c.json", "--coq"], tmp_path, env) as process:
        until(lambda: any(tmp_path.glob("scratch/*/*.glob")))
        stops(process, terminate)
    assert not any((tmp_path / "scratch").iterdir())


def test_a_command_that_is_killed_takes_its_busy_children_along(tmp_path):
    task = f"open('begun', 'w'); {DEAF}"
    with running(doing(f"with mapper(2) as m: list(m(exec, [{task!r}]))"), tmp_path) as process:
        until((tmp_path / "begun").exists)
        children = family(process)
        process.kill()
        assert len(children) == 2
        until(lambda: all(map(is_gone, children)))


def test_nohup_is_respected(tmp_path):
    command = doing("begun()", "while os.path.exists('begun'): time.sleep(0.01)", "return 0")
    with running(command, tmp_path, ignoring=[signal.SIGHUP]) as process:
        until((tmp_path / "begun").exists)
        os.killpg(process.pid, signal.SIGHUP)
        (tmp_path / "begun").unlink()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ctypes.CDLL(None).exit(1)", "with exit code 1"),  # as OpenBLAS does
        ("ctypes.CDLL(None).exit(0)", "with exit code 0"),
        ("os.kill(os.getpid(), 9)", "by signal 9"),  # as the kernel does
        ("with mapper(2) as m: list(m(os._exit, [1, 1]))", "a worker process died"),
        ("raise ImportError('a.so: failed to map segment from shared object')", "out of memory"),
    ],
)
def test_a_death_is_undecided(tmp_path, line, cause):
    with running([*doing(line), "--json"], tmp_path) as process:
        printed, errors = process.communicate(timeout=PATIENCE)
    result = json.loads(printed)
    assert (process.returncode, result["verdict"], errors) == (3, "undecided", "")
    assert cause in result["message"]


@pytest.mark.parametrize(
    ("kilobytes", "words", "codes"),
    [
        (200_000, ["polytope", "square.ine", "--plot", "p.svg"], {0, 3}),
        (200_000, ["build", "--dim", 8, "--shard-size", 64, "--jobs", 2, "-o", "q.json"], {0}),
        (30_000, ["build", "--dim", 8, "--shard-size", 64, "--jobs", 2, "-o", "q.json"], {3}),
        (60_000, ["check", Q4, "--smt"], {0, 3}),
    ],
)
def test_with_little_memory(tmp_path, kilobytes, words, codes):
    (tmp_path / "square.ine").write_text(ine(SQUARE))
    limited = ["sh", "-c", f'ulimit -v {kilobytes}; exec "$@"', "sh", *COMMAND, *map(str, words)]
    for _ in range(2 if codes == {0} else 1):  # the second build resumes
        with running(limited, tmp_path) as process:
            printed, errors = process.communicate(timeout=PATIENCE)
        assert process.returncode in codes and "Traceback" not in errors
        assert process.returncode == 0 or "memory" in (printed + errors).lower()


@pytest.mark.parametrize("fault", ["sys.modules['argparse'] = None", "json.dumps = exhausted"])
def test_the_standalone_checker_fails_outside_its_check(tmp_path, fault):
    (tmp_path / "check.pyz").write_bytes(common.checker())
    program = "import json, runpy, sys\ndef exhausted(*_, **__): raise MemoryError\n"
    program += f"{fault}\nrunpy.run_path('check.pyz', run_name='__main__')"
    with running([sys.executable, "-c", program, Q4, "--json"], tmp_path) as process:
        said = "".join(process.communicate(timeout=PATIENCE))
    assert (process.returncode, said[:10], said.count("\n")) == (3, "undecided:", 1)
