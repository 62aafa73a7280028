"""Three ways to map a function over tasks, in order: here, on local cores, or on Dask."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .errors import InputError, Undecided

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
MAX_JOBS = 1024
AHEAD = 4  # results for each worker that may wait their turn, so that memory stays bounded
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


@contextmanager
def _cores(jobs: int) -> Iterator[Map]:
    from .worker import Worker, dismiss, finished

    idle: list[Worker] = []
    started: list[Worker] = []

    def free_worker() -> Worker:
        if idle:
            return idle.pop()
        started.append(Worker())
        return started[-1]

    def on_cores(function: Callable[[Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        """An error is raised in its turn, so that the message does not depend on `jobs`."""
        busy: dict[Worker, int] = {}
        outcomes: dict[int, tuple[Any, Exception | None]] = {}
        numbered, turn = enumerate(tasks), 0
        upcoming = next(numbered, None)
        try:
            while upcoming or busy or outcomes:
                if upcoming and len(busy) < jobs and upcoming[0] <= turn + AHEAD * jobs:
                    busy[worker := free_worker()] = upcoming[0]
                    worker.submit(function, upcoming[1])
                    upcoming = next(numbered, None)
                elif turn in outcomes:
                    value, error = outcomes.pop(turn)
                    if error is not None:
                        raise error
                    yield value
                    turn += 1
                else:
                    for worker in finished(list(busy)):
                        number = busy.pop(worker)
                        try:
                            outcomes[number] = worker.result(), None
                            idle.append(worker)
                        except Exception as raised:
                            outcomes[number] = None, raised
                            worker.kill()
        finally:
            dismiss(list(busy))

    try:
        yield on_cores
    finally:
        dismiss(started)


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
        from distributed.scheduler import NoWorkerError
    except ModuleNotFoundError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the source') from None
    from concurrent.futures import CancelledError
    from threading import Event

    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=PATIENCE, set_as_default=False)
    except ValueError as error:
        raise InputError(f"--scheduler {address}: {error}") from None
    except OSError as error:
        raise Undecided(f"no Dask scheduler answers at {address}: {error}") from None

    def result(job: Any) -> Any:
        """A time-out on `job.result` would cover the fetching too, and cut a slow one short."""
        done, staffed = Event(), time.monotonic()
        job.add_done_callback(lambda _: done.set())
        while not (job.done() or done.wait(1)):
            if client.status == "running" and client.nthreads():
                staffed = time.monotonic()
            elif time.monotonic() - staffed >= PATIENCE:
                raise Undecided(f"the scheduler at {address} has had no workers for {PATIENCE:g} s")
        return job.result()

    def on_cluster(function: Callable[[Any], Any], tasks: Iterable[Any]) -> Iterator[Any]:
        pending: deque[Any] = deque()
        try:
            _require_certify(client)
            ahead = 64 + AHEAD * sum(client.nthreads().values())
            for task in tasks:
                pending.append(client.submit(function, task, pure=False))
                if len(pending) > ahead:
                    yield result(pending.popleft())
            while pending:
                yield result(pending.popleft())
        except NoWorkerError:  # the scheduler has a patience of its own
            raise Undecided(f"the scheduler at {address} has no workers") from None
        except (dask.KilledWorker, CancelledError, OSError, ImportError, RuntimeError) as error:
            raise Undecided(f"the cluster lost a task: {type(error).__name__}: {error}") from None

    with client:
        yield on_cluster
