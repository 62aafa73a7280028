"""The check of a certificate that exists already."""

from os import PathLike

from .._kinds.any_kind import opened
from .._kinds.table import kind_of
from .._polyhedra.formats.pairing import Named
from .._support.budget import CHECK_BUDGET, Budget
from .._support.errors import warn
from .arguments import as_path, problem_in
from .certificate import Certificate
from .polyhedron import Polyhedron

_Input = Polyhedron | Certificate | str | PathLike[str]


def check(
    source: str | PathLike[str] | bytes,
    *,
    input: _Input | tuple[_Input, ...] | None = None,
    budget: int = CHECK_BUDGET,
) -> Certificate:
    """Checks a file or its bytes, and that it is about `input`. Raises unless it is verified.

    Any description of the same set will do, with a warning if the rows are not those of `input`.
    For a containment, `input` may be (outer, inner). Raises Undecided after `budget` steps, which
    bound the memory too.
    """
    checked = opened(source if isinstance(source, bytes) else as_path(source), budget)
    if input is not None:
        from .._polyhedra.certificates.same_input import OTHER_DESCRIPTION

        files = list(map(_named, input if isinstance(input, tuple) and input else [input]))
        matches = kind_of(checked).compare(checked, files, Budget(budget))
        if not all(match.same_rows for match in matches):
            warn(OTHER_DESCRIPTION)
    return Certificate(checked)


def _named(given: object) -> Named:
    if isinstance(given, str | PathLike):
        return Named(Polyhedron.read(given)._problem, str(given))
    return Named(problem_in(given, "input"), "the input")
