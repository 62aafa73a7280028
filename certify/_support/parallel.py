"""Three ways to map a function over tasks, in order: here, on local cores, or on Dask."""

import gc
import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .errors import InputError, Undecided, warn

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
MAX_JOBS = 1024
MAX_ON_WINDOWS = 61  # Python's process pool refuses more there
PATIENCE = 30.0  # seconds to wait for a scheduler, or on one that has no workers


@contextmanager
def mapper(jobs: int = 1, scheduler: str | None = None) -> Iterator[Map]:
    if not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs must be from 1 to {MAX_JOBS}")
    if scheduler is not None:
        with _cluster(scheduler) as on_cluster:
            yield on_cluster
    elif jobs > 1:
        with _cores(jobs) as on_cores:
            yield on_cores
    else:
        yield map


def _in_order(
    submit: Callable[[Any], Any], wait: Callable[[Any], Any], tasks: Iterable[Any], ahead: int
) -> Iterator[Any]:
    """Keeps a bounded number of tasks under way, so that memory stays bounded too."""
    pending: deque[Any] = deque()
    for task in tasks:
        pending.append(submit(task))
        if len(pending) > ahead:
            yield wait(pending.popleft())
    while pending:
        yield wait(pending.popleft())


def _start_worker() -> None:
    """The parent handles Ctrl-C, and a worker does not outlive it."""
    import signal
    import threading
    from multiprocessing import parent_process

    def leave_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(1_000_000)
    threading.Thread(target=leave_with_parent, daemon=True).start()


@contextmanager
def _cores(jobs: int) -> Iterator[Map]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    if sys.platform == "win32" and jobs > MAX_ON_WINDOWS:
        warn(f"using {MAX_ON_WINDOWS} processes, the most that Windows allows")
        jobs = MAX_ON_WINDOWS
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker)

    def on_cores(function: Callable[[Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        try:
            yield from _in_order(
                lambda task: pool.submit(function, task), lambda job: job.result(), tasks, 4 * jobs
            )
        except BrokenExecutor:
            raise Undecided("a worker process died, perhaps for want of memory") from None

    try:
        yield on_cores
    finally:
        pool.shutdown(cancel_futures=True)


def _require_certify(client: Any) -> None:
    """The scheduler unpacks each task too. Without certify it drops them, and gives no cause."""

    def version() -> str | None:  # a local function travels as code, and needs no certify there
        try:
            return str(__import__("certify").__version__)
        except (ImportError, AttributeError):
            return None

    found = {"the scheduler": client.run_on_scheduler(version)}
    # A worker may die at any time, and the others then take over.
    workers = client.run(version, on_error="ignore")
    found |= {f"the worker at {address}": theirs for address, theirs in workers.items()}
    for who, theirs in found.items():
        if theirs != version():
            has = f"has certify {theirs}" if theirs else "cannot import certify"
            raise Undecided(
                f"{who} {has}: install certify {version()} for the scheduler and for each worker"
            )


@contextmanager
def _cluster(address: str) -> Iterator[Map]:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the source') from None
    from concurrent.futures import CancelledError

    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=PATIENCE, set_as_default=False)
    except ValueError as error:
        raise InputError(f"--scheduler {address}: {error}") from None
    except OSError as error:
        raise Undecided(f"no Dask scheduler answers at {address}: {error}") from None

    def wait(job: Any) -> Any:
        staffed = time.monotonic()
        while time.monotonic() - staffed < PATIENCE:
            try:
                return job.result(timeout=1)
            except TimeoutError:
                if client.status == "running" and client.nthreads():
                    staffed = time.monotonic()
        raise Undecided(f"the scheduler at {address} has had no workers for {PATIENCE:g} s")

    def on_cluster(function: Callable[[Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        try:
            _require_certify(client)
            ahead = 64 + 4 * sum(client.nthreads().values())
            yield from _in_order(
                lambda task: client.submit(function, task, pure=False), wait, tasks, ahead
            )
        except (dask.KilledWorker, CancelledError, OSError, ImportError, RuntimeError) as error:
            raise Undecided(f"the cluster lost a task: {type(error).__name__}: {error}") from None

    with client:
        yield on_cluster
