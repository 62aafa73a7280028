"""Long, badly scaled and large programs get a guess, and a run in floats can be stopped."""

import importlib.util
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest
from support import ROOT

import certify
from certify._polyhedra.formats.reading import parse_problem
from certify._polyhedra.optimisation import active_set, highs, interior_point, solver
from certify._support.background import in_background
from certify._support.budget import Budget

_spec = importlib.util.spec_from_file_location("made", ROOT / "benchmarks/generated_programs.py")
made = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(made)
pytestmark = pytest.mark.filterwarnings("ignore::certify.CertifyWarning")


def solve(text, **keywords):
    return certify.solve(certify.Polyhedron(parse_problem(text, "p.lp", sparse=True)), **keywords)


@pytest.mark.parametrize(
    "generate",
    [
        lambda: made.big_m_rows(8, 3, "1e18"),
        lambda: made.big_m_rows(8, 3, "1e400"),
        lambda: made.fixed_charges(6, "1e16"),
        lambda: made.penalties(8, "1e30"),
        lambda: made.packing(60, 4, units=200),
        lambda: made.packing(60, 5, tiny=0.1),
        lambda: made.packing(60, 4, digits=40),
        lambda: made.polynomial_fit(80, 12),
        lambda: made.blocks(30, 5),
        lambda: made.blocks(30, 4, linked=True),
        lambda: made.isotonic(300),
        lambda: made.isotonic(300).replace(" x", "e-20 x", 300),
        lambda: made.smoothing(12, 12),
        lambda: made.quadratic_flow(8),
        lambda: made.total_variation(100),
    ],
)
def test_the_guess_leaves_no_exact_pivot(generate, monkeypatch):
    monkeypatch.setattr(active_set.ActiveSet, "pivot", None)
    monkeypatch.setattr(active_set.ActiveSet, "exchange", None)
    assert solve(generate()).optimum.status == "attained"


def test_a_run_that_is_not_brief_goes_on_to_its_end(monkeypatch):
    right = solve(made.flow(10)).optimum.value
    monkeypatch.setattr(active_set.ActiveSet, "pivot", None)
    monkeypatch.setattr(active_set.ActiveSet, "exchange", None)
    monkeypatch.setattr(highs.Highs, "refine", None)
    monkeypatch.setattr(highs, "BRIEF_ITERATIONS", 5)
    assert solve(made.flow(10)).optimum.value == right


def test_highs_is_interrupted_through_its_callback(monkeypatch):
    stopped = []

    def stop_at_once(call, watch, stop):
        stop()
        call()

    def record(self):
        stopped.append((self.model.getModelStatus(), self.iterations))
        raise KeyboardInterrupt

    monkeypatch.setattr(highs, "BRIEF_ENTRIES", 0)
    monkeypatch.setattr(highs, "in_background", stop_at_once)
    monkeypatch.setattr(highs._Run, "_charge", record)
    with pytest.raises(KeyboardInterrupt):
        solve(made.flow(25))
    [(status, iterations)] = stopped
    assert status != highspy.HighsModelStatus.kOptimal and iterations < 200


def test_a_signal_or_the_watch_stops_a_call_in_the_background(request):
    # A shell that starts the tests in the background has them ignore this signal.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))

    def out_of_budget():
        raise certify.Undecided("the budget")

    for watch, error in [
        (lambda: signal.raise_signal(signal.SIGINT), KeyboardInterrupt),
        (out_of_budget, certify.Undecided),
    ]:
        stopped = threading.Event()
        with pytest.raises(error):
            in_background(lambda event=stopped: event.wait(60), watch, stopped.set)
        assert stopped.is_set()
    with pytest.raises(ZeroDivisionError):
        in_background(lambda: 1 / 0, out_of_budget, print)


def test_threads_and_the_users_own_highs_leave_each_other_alone(monkeypatch):
    def theirs():
        model = highspy.Highs()
        model.silent()
        model.setOptionValue("threads", 3)
        return model.run()

    def job(text):
        before = solve(text).optimum.value
        status, after = theirs(), solve(text).optimum.value
        highspy.Highs.resetGlobalScheduler(True)
        return status, before == after

    monkeypatch.setattr(active_set.ActiveSet, "pivot", None)
    monkeypatch.setattr(active_set.ActiveSet, "exchange", None)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(job, [made.flow(8), made.quadratic_flow(6)] * 2))
    assert found == [(highspy.HighsStatus.kOk, True)] * 4


def test_a_poor_face_is_mended_by_a_crossover(monkeypatch):
    text, guess_face = made.quadratic_flow(8), interior_point.guess_face
    right = solve(text).optimum.value

    def all_at_their_lower_sides(method, *others):
        held = dict(enumerate(method.lower))
        return guess_face(method, *others)._replace(held=held)

    monkeypatch.setattr(interior_point, "guess_face", all_at_their_lower_sides)
    assert solve(text, budget=1000).optimum.value == right


def test_clarabel_is_interrupted_through_its_callback(monkeypatch):
    def stop_at_once(call, watch, stop):
        stop()
        raise KeyboardInterrupt(str(call().status))

    monkeypatch.setattr(interior_point, "in_background", stop_at_once)
    with pytest.raises(KeyboardInterrupt, match="CallbackTerminated"):
        solve(made.isotonic(300))


def test_guesses_that_keep_failing_are_given_up(monkeypatch):
    asked = []
    monkeypatch.setattr(
        highs.Highs, "minimize", lambda *_: asked.append(1) or highs.Guess("failed")
    )
    given = parse_problem(made.blocks(1, 3), "p.lp", sparse=True).given
    repeated = solver.Solver(given, Budget(), floats=True)
    assert [repeated.minimize({}).value for _ in range(9)] == [0] * 9
    assert len(asked) == solver.MISSES


def test_with_no_guess_dual_pivots_alone_fit_a_polynomial(monkeypatch):
    right = solve(made.polynomial_fit(80, 8)).optimum.value
    monkeypatch.setattr(solver, "SMALL", -1)
    monkeypatch.setattr(highs.Highs, "minimize", lambda *_: highs.Guess("failed"))
    monkeypatch.setattr(active_set.ActiveSet, "pivot", None)
    assert solve(made.polynomial_fit(80, 8)).optimum.value == right
