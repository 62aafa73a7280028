"""The driver of z3 and cvc5, against the real libraries."""

import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from certify._support import solvers, worker
from certify._support.solvers import Solver, SolverError

pytestmark = pytest.mark.parametrize("name", solvers.NAMES)
START = "(set-logic QF_NIA)" + "".join(f"(declare-const {v} Int)" for v in "xyz")
HARD = "(= (+ (* x x x) (* y y y) (* z z z)) 33)"


def batch(*formulas):
    return START + "".join(f"(push 1)(assert {f})(check-sat)(pop 1)\n" for f in formulas)


def kept_process(name):
    Solver(name).run(batch("true"))
    return solvers._idle[name][-1]._process


def test_a_time_out_spoils_no_other_answer(name):
    assert Solver(name, 0.3).answers(batch("true", HARD, "false")) == ["sat", "unknown", "unsat"]


def test_a_solver_that_overruns_is_killed_and_the_batch_goes_on(name, monkeypatch):
    """The solver's own time-out is 999 s, and the second wait for it is cut short."""
    process, waits, finished = kept_process(name), [], worker.finished

    def impatient(workers, timeout):
        waits.append(timeout)
        return finished(workers, 0.1 if len(waits) == 2 else timeout)

    monkeypatch.setattr(worker, "finished", impatient)
    script = batch("true", HARD) + "(assert (> y 0))" + batch("(< y 0)", "true")[len(START) :]
    assert Solver(name, 999).answers(script) == ["sat", "unknown", "unsat", "sat"]
    assert process.poll() is not None and 999 < waits[0] < 1005


@pytest.mark.parametrize("place", range(3))
def test_an_error_is_shown(name, place):
    formulas = ["undeclared" if k == place else "true" for k in range(3)]
    with pytest.raises(SolverError, match=f"^{name} failed: .*undeclared"):
        Solver(name).answers(batch(*formulas))


@pytest.mark.parametrize("printed", ["", "sat\nsat\n", "unsupported\nunsat\n", "unsat or so\n"])
def test_irregular_output_is_no_answer(name, printed):
    with pytest.raises(SolverError):
        Solver(name).answers_in(printed, 1)


def test_a_crash_is_shown_and_the_next_call_works(name):
    threading.Timer(0.1, kept_process(name).kill).start()
    with pytest.raises(SolverError, match=r"failed: a worker process died"):
        Solver(name).answers(batch(HARD))
    assert Solver(name).answers(batch("false")) == ["unsat"]


def test_one_process_serves_all_scripts_and_remembers_none(name):
    process, solver = kept_process(name), Solver(name)
    for status, formula in [("unsat", "false"), ("", "(> x 0)"), ("", "false"), ("", "(< x 0)")]:
        info = f"(set-info :status {status})" * bool(status)
        expected = "unsat" if formula == "false" else "sat"
        assert solver.answers(f"{START}{info}(assert {formula})(check-sat)") == [expected]
    assert kept_process(name) is process


def test_a_comment_holds_no_query(name):
    assert Solver(name).answers(f"{START}; (check-sat) (assert false)\n(check-sat)") == ["sat"]


def test_threads_get_their_own_answers(name):
    scripts = [batch(f"(< {k % 2} 1)") for k in range(12)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(Solver(name).answers, scripts)) == [["sat"], ["unsat"]] * 6


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_an_interrupt_reaches_the_caller_and_ends_the_solver(name):
    process = kept_process(name)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
            Solver(name).answers(batch(*[HARD] * 128))
    finally:
        signal.signal(signal.SIGINT, before)
    assert process.poll() is not None
