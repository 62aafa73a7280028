"""Runs SMT-LIB text in z3 or cvc5.

Neither heeds Ctrl-C, and both may overrun their time-out or crash. So they run in a worker process,
which is kept from one script to the next.
"""

import atexit
import importlib.util
import os
import re
from typing import TYPE_CHECKING

from .errors import InputError, Undecided

if TYPE_CHECKING:
    from .worker import Worker

NAMES = ("z3", "cvc5")
DEFAULT_TIMEOUT = 60.0
OVERRUN = 2.0  # seconds past its time-out at which a solver is killed
_LETTERS_IN_A_SECOND = 500_000  # a solver reads at least so many, and its time-out leaves that out
_CHECK, _ERROR = "(check-sat)", "(error "
_CHECK_OR_TEXT = r'\(check-sat\)|;.*|\|[^|]*\||"[^"]*"'
_NOT_PLAIN = r"\((push|get-|set-info|set-option)"
_ANSWER = r"(sat|unsat|unknown)(?: \(\w+\))?"  # cvc5 adds a cause: unknown (TIMEOUT)
_Z3_TIMED_OUT = r'\(error ".*canceled"\)'  # outside check-sat, as in push


class SolverError(Undecided):
    """A solver refused a script, or crashed. The message has its own words."""


class Solver:
    def __init__(self, name: str = "z3", timeout: float = DEFAULT_TIMEOUT) -> None:
        """The time-out is in seconds, for each query."""
        self.name, self.timeout = name, timeout
        if self.name not in NAMES:
            raise InputError(f"the solver must be one of {', '.join(NAMES)}")
        if not 0 < self.timeout <= 10**6:
            raise InputError("the time-out must be above 0 and at most 1000000 seconds")
        if self.name == "cvc5" and importlib.util.find_spec("cvc5") is None:
            raise Undecided('cvc5 is not installed: pip install ".[cvc5]" in the source')

    def run(self, script: str) -> str:
        """All that the solver prints, up to its first error. A crash is printed as an error."""
        from .worker import WorkerDied

        parts = _parts(script)
        printed: list[str] = []
        try:
            while len(printed) < len(parts) and not (printed and _ERROR in printed[-1]):
                printed += self._run_from(parts, len(printed))
        except WorkerDied as death:
            printed.append(f'{_ERROR}"{death}")\n')
        return "".join(printed)

    def answers(self, script: str) -> list[str]:
        """`sat`, `unsat` or `unknown` for each query. Any other output raises SolverError."""
        queries = sum(part.endswith(_CHECK) for part in _parts(script))
        return self.answers_in(self.run(script), queries)

    def answers_in(self, printed: str, queries: int) -> list[str]:
        answers = []
        for line in filter(None, map(str.strip, printed.splitlines())):
            if not (answer := re.fullmatch(_ANSWER, line)):
                words = line.removeprefix(_ERROR + '"').removesuffix('")')
                raise SolverError(f"{self.name} failed: {words[:300]}")
            answers.append(answer[1])
        if len(answers) != queries:
            raise SolverError(f"{self.name} gave {len(answers)} answers to {queries} queries")
        return answers

    def _run_from(self, parts: list[str], first: int) -> list[str]:
        """What a fresh solver prints for each part from this one on, until it fails or overruns."""
        from .solver_session import Settings, execute
        from .worker import Worker, finished

        earlier = "".join(part.removesuffix(_CHECK) for part in parts[:first])
        milliseconds = max(1, round(1000 * float(self.timeout)))
        is_plain = len(parts) == 1 and not re.search(_NOT_PLAIN, parts[0])
        settings = Settings(self.name, milliseconds, any("(push" in p for p in parts), is_plain)
        printed: list[str] = []
        kept = _idle_worker(self.name)
        worker, is_sound = kept or Worker(), False
        try:
            if not kept:  # the loading of the library has no deadline
                worker.submit(execute, "", settings)
                if failure := worker.result():
                    return [failure]
            for part in (earlier + parts[first], *parts[first + 1 :]):
                worker.submit(execute, part, None if printed else settings)
                allowed = milliseconds / 1000 + OVERRUN + len(part) / _LETTERS_IN_A_SECOND
                text = worker.result() if finished([worker], allowed) else None
                if text is None or re.search(_Z3_TIMED_OUT, text):
                    return [*printed, "unknown\n" * part.endswith(_CHECK)]
                printed.append(text)
                if _ERROR in text:
                    break
            is_sound = _ERROR not in printed[-1]
            return printed
        finally:
            if is_sound:
                _idle[self.name].append(worker)
            else:
                worker.kill()


def _parts(script: str) -> list[str]:
    """The script, cut after each query. A comment or a quoted text holds none."""
    ends = [found.end() for found in re.finditer(_CHECK_OR_TEXT, script) if found[0] == _CHECK]
    parts = [script[begin:end] for begin, end in zip([0, *ends], ends, strict=False)]
    rest = script[ends[-1] :] if ends else script
    return [*parts, f"{rest}\n"] if rest.strip() else parts


# For each solver, as many as there have been threads that asked it at the same time.
_idle: dict[str, list["Worker"]] = {name: [] for name in NAMES}


def _idle_worker(name: str) -> "Worker | None":
    try:
        while not (worker := _idle[name].pop()).is_alive():
            worker.kill()
    except IndexError:
        return None
    return worker


@atexit.register
def dismiss_workers() -> None:
    for name in NAMES:
        while worker := _idle_worker(name):
            worker.kill()


if hasattr(os, "register_at_fork"):  # two processes cannot share a worker
    os.register_at_fork(after_in_child=dismiss_workers)
