"""The checker as the rest of the package calls it: with progress, and with our errors."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from importlib import import_module
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..checker import errors, verify
from ..checker.budget import OPERATIONS_IN_A_STEP, Meter, hold_letters, metered, spend
from ..checker.established import Established as Established
from ..checker.names import show_name as show_name
from ..checker.parts import watcher
from ..checker.reading import read_bytes
from ..checker.statement import nested_formula as nested_formula
from ..checker.statement import statement
from .budget import CHECK_BUDGET, Budget
from .errors import InputError, Rejected, Undecided, warn
from .parallel import Map
from .progress import report, track

if TYPE_CHECKING:
    from ..checker.paper.unlisted import Vertex as Vertex
    from ..checker.polyhedra.table import sign_words as sign_words
    from ..checker.programs.solution import Solution as Solution
else:
    _MODULES = {"sign_words": "polyhedra.table", "Solution": "programs.solution"}

    def __getattr__(name: str) -> object:
        """A part of the checker loads only for the commands that need it."""
        if name not in _MODULES:
            raise AttributeError(name)
        return getattr(import_module(f"..checker.{_MODULES[name]}", __package__), name)


class WrongImprovingEdges(Rejected):
    """Rejected, though sound enough that a solver can be asked about the same vertices."""


class FinderFault(Undecided):
    """The untrusted part of certify went wrong, and the checker or the comparison caught it."""

    def __str__(self) -> str:
        return f"certify's finder is at fault, which says nothing about your input: {self.args[0]}"


class Checked:
    """A certificate that the checker has accepted: its bytes, and what was established."""

    def __init__(self, data: bytes, established: Established, path: Path | None = None) -> None:
        self.data, self.established, self.facts = data, established, established.facts
        self.path = path and path.absolute()  # its shards lie beside it
        self.is_own = False  # certify has just made it, for the question that the user asked

    @cached_property
    def document(self) -> dict[str, Any]:
        """The checker does not keep the paper's certificates, which may be large."""
        return self.established.document or json.loads(self.data)


@contextmanager
def _our_own_work() -> Iterator[None]:
    try:
        with _our_errors(""):
            yield
    except (Rejected, InputError) as error:
        raise FinderFault(str(error)) from None


@contextmanager
def _our_errors(place: str) -> Iterator[None]:
    try:
        yield
    except errors.CheckError as error:
        family = {1: Rejected, 2: InputError, 3: Undecided}[error.exit_code]
        ours = WrongImprovingEdges if isinstance(error, errors.WrongImprovingEdges) else family
        raise ours(f"{place}{error}") from None


def _meter(budget: int | None) -> Meter:
    if budget is not None and not (isinstance(budget, Integral) and budget >= 1):
        raise InputError("the budget must be a whole number of at least 1")
    return Meter(budget and int(budget))


@contextmanager
def _charged_to(budget: int | Budget | None) -> Iterator[Meter]:
    """A finder's own budget goes on to pay for the check."""
    if not isinstance(budget, Budget):
        with metered(_meter(budget)) as meter:
            yield meter
        return
    with metered(Meter(budget.limit, int(budget.spent * OPERATIONS_IN_A_STEP))) as meter:
        try:
            yield meter
        finally:
            budget.spent = meter.operations / OPERATIONS_IN_A_STEP


@contextmanager
def within_budget(budget: int) -> Iterator[None]:
    """Showing a stranger's certificate may take as many steps again as checking it."""
    with _our_errors(""), metered(_meter(budget)):
        yield


def charge_text(letters: int) -> None:
    """Counts a text that is about to be shown, if a budget is running."""
    spend(20 + letters)
    hold_letters(4 * letters)  # it is copied on its way out


def charge_number(bits: int) -> None:
    """Counts the printing of a Python number, whose time grows with the square of its length."""
    spend(4, bits)


def read(path: Path, budget: int | None = None) -> bytes:
    with _our_errors(""), metered(_meter(budget)):
        return read_bytes(str(path))


def examine(
    data: bytes, path: Path | None = None, map: Map = map, budget: int | Budget | None = None
) -> Established:
    """What the checker establishes: facts, and the lists behind them. Shards lie beside `path`.

    A certificate that we have just made needs no budget. Any other must be given one.
    """

    def with_progress(function: Callable[[Any], Any], parts: list[Any]) -> Iterable[Any]:
        return track(map(function, parts), "checking", len(parts))

    watcher.set(partial(report, "checking, cut by cut"))
    with _our_errors(f"{path}: " if path else ""), _charged_to(budget) as meter:
        _require_no_export(data)
        found = verify.examine(data, str(path.resolve().parent) if path else ".", with_progress)
    if not isinstance(budget, Integral) and meter.needed > CHECK_BUDGET:
        warn(f"to check this certificate again, give 'check' --budget {2 * meter.needed}")
    return found


def _require_no_export(data: bytes) -> None:
    if re.match(rb'\s*(null\s*$|\{\s*"variables":\s*\[)', data):
        what = "an export from '--format json', which 'polytope' reads"
    elif re.match(rb'\s*\{\s*"verdict":', data):
        what = "the output of '--json'"
    else:
        return
    raise errors.Malformed(f"this is not a certificate, but {what}; -o writes a certificate")


def examine_own(
    data: bytes, path: Path | None = None, map: Map = map, budget: int | Budget | None = None
) -> Checked:
    """Checks what a finder has just written. If that is refused, the outcome is Undecided."""
    with _our_own_work():
        certificate = Checked(data, examine(data, path, map, budget), path)
    certificate.is_own = True
    return certificate


def statement_of(established: Established) -> dict[str, Any]:
    """What the facts are about: the variables, the objective, the projection and so on."""
    with _our_errors(""):
        return statement(established)


def establish(data: bytes, path: Path | None = None, map: Map = map) -> dict[str, Any]:
    """The facts alone."""
    return examine(data, path, map).facts


def list_edges(instance: dict[str, int]) -> list[tuple[int, int]]:
    from ..checker.paper import unlisted

    return unlisted.list_edges(instance)


def confirm_vertices(instance: dict[str, int], block: dict[str, Any], numbers: range) -> None:
    from ..checker.paper import unlisted

    with _our_own_work():
        unlisted.check_vertices(instance, block, numbers)


def establish_vertex(instance: dict[str, int], t: int, block: dict[str, Any]) -> "Vertex":
    from ..checker.paper import unlisted

    with _our_own_work():
        return unlisted.check_vertex(
            instance, t, block, lambda levels: track(levels, "checking levels", len(levels))
        )
