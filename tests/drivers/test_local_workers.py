"""--jobs gives what one process would give."""

import os

import psutil
import pytest

from certify import CertifyWarning, Undecided
from certify._support.errors import warn
from certify._support.parallel import AHEAD, mapper


def test_results_errors_and_warnings_come_in_order_and_no_worker_stays():
    before = set(psutil.Process().children())
    with mapper(2) as on_cores:
        slow_first = ["__import__('time').sleep(0.2) or 0", "print('noise') or 1", "2", "3"]
        assert list(on_cores(eval, slow_first)) == [0, 1, 2, 3]
        with pytest.warns(CertifyWarning, match="take care"):
            list(on_cores(warn, ["take care"]))
        with pytest.raises(ZeroDivisionError):
            list(on_cores(eval, ["__import__('time').sleep(0.2) or 1 / 0", "unknown"]))
    assert set(psutil.Process().children()) <= before


def test_tasks_are_taken_only_a_little_ahead():
    tasks = iter(range(1000))
    with mapper(2) as on_cores:
        assert next(iter(on_cores(abs, tasks))) == 0
    assert next(tasks) <= 2 * AHEAD + 2


def test_a_worker_that_dies_is_no_pass():
    with pytest.raises(Undecided, match="died with exit code 0"), mapper(2) as on_cores:
        list(on_cores(os._exit, [0, 0]))
