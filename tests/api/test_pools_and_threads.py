"""The API within a user's own pool of processes or threads."""

import importlib
import pickle
import pkgutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import Q4, SQUARE, environment

import certify
from certify._support.errors import warn, without_warnings
from certify.checker import reading
from certify.checker.digits import any_digits
from certify.checker.errors import CheckError, Malformed
from certify.checker.polyhedra.polyhedron import read_vectors


def descendants(kind):
    return {kind}.union(*map(descendants, kind.__subclasses__()))


def test_each_of_our_errors_pickles_whatever_its_constructor_takes():
    for module in pkgutil.walk_packages(certify.__path__, "certify."):
        importlib.import_module(module.name)
    kinds = [*descendants(certify.CertifyError), *descendants(CheckError)]
    assert len(kinds) > 20
    for kind in [*kinds, *descendants(certify.CertifyWarning)]:
        error = kind.__new__(kind, "what", "why")
        error.witness = 1, 2
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), copy.args, vars(copy)) == (kind, error.args, vars(error))


@pytest.mark.parametrize(
    "call",
    [
        lambda P: certify.solve(P, objective="x1^2"),
        lambda P: certify.contains(P, certify.Polyhedron.from_points([[2, 0]])),
        lambda P: certify.polytope(P, from_answer=certify.Polyhedron.from_points([[0, 0]])),
        lambda P: certify.walk(P, objective="x1 + x2", rule="all"),
    ],
)
def test_real_errors_keep_their_words_and_witnesses(call):
    with pytest.raises(certify.CertifyError) as caught:
        call(certify.Polyhedron.from_inequalities(SQUARE))
    error, copy = caught.value, pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy).keys()) == (
        type(error),
        str(error),
        vars(error).keys(),
    )


POOL = """
import multiprocessing, certify
from certify._support.parallel import mapper
def job(objective):
    certify.polytope(certify.Polyhedron.from_points([[0], [1]])).ask_solver()
    with mapper(2) as share:
        assert list(share(abs, [-1, -2])) == [1, 2]
    box = certify.Polyhedron.from_matrix([[1]], [1], bounds=(0, None))
    return certify.solve(box, objective=objective).optimum.value
print(job("x1"))  # so that the pool's processes are born with a solver at hand
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(*pool.map(job, ["2*x1", "3*x1"]))
    try: pool.map(job, ["x1^2"])
    except certify.Undecided as error: print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_jobs_solvers_and_errors_in_a_pool_and_without_a_main_guard(tmp_path):
    (tmp_path / "script.py").write_text(POOL)
    command = [sys.executable, tmp_path / "script.py"]
    ended = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=120)
    assert (ended.returncode, ended.stderr) == (0, "")
    assert ended.stdout.startswith("1\n2 3\nthe objective is not concave")


@pytest.fixture
def callers_limit():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(777)
    yield
    after = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(before)
    assert after == 777


def test_a_check_that_ends_first_leaves_the_limit_lifted_for_the_other(callers_limit):
    first, second = any_digits(), any_digits()
    first.__enter__(), second.__enter__(), first.__exit__(None, None, None)
    assert len(str(10**5000)) == 5001
    second.__exit__(None, None, None)


def test_long_numbers_in_threads(callers_limit):
    def job(k):
        P = certify.Polyhedron.from_matrix([[1]], [10**9000 + k])
        return certify.solve(P, objective=[1]).optimum.value - 10**9000

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(job, range(24))) == list(range(24))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_checker_counts_the_digits_of_json_itself(encoding):
    def with_meta(value):
        return Q4.read_text().replace("{", f'{{"extra": {value},', 1).encode(encoding)

    assert reading.parse(with_meta("-" + "7" * 1000))["extra"] < 0
    assert reading.parse(with_meta(f'["{"7" * 2000}", 5]'))["extra"][1] == 5
    with pytest.raises(Malformed, match="over 1000 digits"):
        reading.parse(with_meta("1" + "0" * 1000))


@pytest.mark.parametrize("form", ["-{}", "1/{}", "{}/2", "1 -{}"])
def test_the_checker_counts_the_digits_of_numbers_itself(form, monkeypatch):
    def read(digits):
        text = form.format("3" * digits)
        return read_vectors([text], "x", 2) if " " in form else reading.ratios(["1", text], "x")

    for module in (reading, sys.modules[read_vectors.__module__]):
        monkeypatch.setattr(module, "MAX_DIGITS", 50)
    assert read(50)
    with pytest.raises(Malformed, match="50 digits"):
        read(51)


def test_pictures_in_threads_leave_matplotlibs_settings_alone():
    from matplotlib import rcParams

    from certify._polyhedra.pictures.figures import styled

    def other():
        with styled({"svg.hashsalt": "second"}):
            left.wait()

    before, left, thread = (
        rcParams["svg.hashsalt"],
        threading.Event(),
        threading.Thread(target=other),
    )
    with styled({"svg.hashsalt": "first"}):
        thread.start()
        thread.join(0.1)
    left.set()
    thread.join()
    assert rcParams["svg.hashsalt"] == before


def test_muting_our_warnings_in_one_thread_leaves_those_of_another():
    with pytest.warns(certify.CertifyWarning) as heard, without_warnings():
        warn("muted")
        with ThreadPoolExecutor(1) as pool:
            pool.submit(warn, "heard").result()
    assert [str(warning.message) for warning in heard] == ["heard"]
