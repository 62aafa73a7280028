"""The one way from a finder's draft to a checked certificate. No finder or writer is trusted."""

import json
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from flint import fmpq

from ..._support.budget import Budget
from ..._support.checking import Checked, Established, FinderFault, examine_own
from ..._support.errors import InputError
from ..._support.parallel import Map
from ..formats.problem import Problem
from ..model.linear import Vector
from ..model.polyhedron import Generators
from ..model.polynomial import Polynomial
from .contents import Contents
from .layout import MAX_FILE_BYTES, encode, read_function, read_monomials, read_rows, size_text
from .questions import Objective
from .sparse import constraints_of
from .stated import stated_names

Json = dict[str, Any]
# What the user asked, under the name of the certificate's field that must state it. The values are
# the model's own objects for the fields in COMPARISONS, and plain JSON for any other field.
Question = dict[str, Any]
FINDERS_CHOICE = object()  # in a question: the field is part of the answer


class Draft(NamedTuple):
    """An unchecked certificate, as each finder returns it."""

    kind: str
    version: int  # the oldest that has all its fields
    about: str  # a legend for people, which the checker ignores
    statement: Json
    proof: Json

    def encoded(self) -> bytes:
        body = {"meta": {"about": self.about}, **self.statement, **self.proof}
        data = encode(self.kind, body, self.version)
        if (size := len(data)) > MAX_FILE_BYTES:
            raise InputError(f"the certificate takes {size_text(size)}: past the limit of 1 GiB")
        return data

    def nested(self) -> Json:
        """The draft as a field of another certificate."""
        return dict(json.loads(self.encoded()))


def checked(
    draft: Draft, question: Question, share: Map = map, budget: int | Budget | None = None
) -> Checked:
    """Encodes the draft, runs the checker, and compares what that read with the question.

    A failure says nothing about the user's problem, and so it is Undecided.
    """
    data = draft.encoded()
    del draft  # it may be large, and the checker reads its own copy
    certificate = examine_own(data, map=share, budget=budget)
    _require_as_asked(certificate.established, question)
    return certificate


def _require_as_asked(found: Established, question: Question) -> None:
    document = found.document or {}
    for key in COMPARISONS | question:
        asked = question.get(key)
        if asked is FINDERS_CHOICE:
            continue
        if key != "variables" and (asked is None or key not in document):
            agrees = asked is None and key not in document
        else:
            agrees = COMPARISONS.get(key, _same_json)(found, key, asked)
        if not agrees:
            raise FinderFault(f"its certificate is not about your {key}")


def _field(found: Established, key: str) -> Any:
    return (found.document or {})[key]


def _same_json(found: Established, key: str, asked: Any) -> bool:
    return bool(_field(found, key) == json.loads(json.dumps(asked)))  # tuples become lists


def _same_variables(found: Established, _: str, names: Sequence[str]) -> bool:
    return stated_names(found.document or {}) == tuple(names)


def _same_set(found: Established, key: str, problem: Problem) -> bool:
    """Entry for entry, so that the numbers in the facts are those of the user's input."""
    if "bounds" in _field(found, key):
        return _same_constraints(_field(found, key), problem)
    if isinstance(given := problem.description, Generators):
        tables = {"points": given.points, "rays": given.rays}
    else:
        tables = {"inequalities": given.rows, "equations": given.equations}
    stated = {part: read_rows(table) for part, table in _field(found, key).items()}
    return stated == {part: tuple(map(tuple, table)) for part, table in tables.items()}


def _same_constraints(stated: Json, problem: Problem) -> bool:
    """Reads each row back. A large program has few different numbers, so each is read once."""
    given, labels = constraints_of(problem), problem.sparse.given_labels.rows
    number = cache(lambda text: None if text is None else fmpq(text))
    column = {f"x{j + 1}": j for j in range(given.variables)}.get
    if [row["name"] for row in stated["rows"]] != list(labels):
        return False
    for row, (terms, lower, upper) in zip(stated["rows"], given.rows, strict=True):
        own = dict(zip(map(column, row["terms"]), map(number, row["terms"].values()), strict=True))
        if (own, number(row["lower"]), number(row["upper"])) != (terms, lower, upper):
            return False
    return [(number(low), number(high)) for low, high in stated["bounds"]] == list(given.bounds)


def _same_function(found: Established, key: str, f: Polynomial) -> bool:
    return read_monomials(_field(found, key)) == f


def _same_map(found: Established, key: str, forms: Sequence[Polynomial]) -> bool:
    stated = _field(found, key)["projection"] if key == "shadow" else _field(found, key)
    return list(map(read_monomials, stated)) == list(forms)


def _same_objective(found: Established, key: str, goal: Objective) -> bool:
    stated = _field(found, key)
    if goal.sense not in stated or read_function(stated[goal.sense]) != goal.written:
        return False
    return goal.start is None or "start" not in stated or _is(found, stated["start"], goal.start)


def _same_ends(found: Established, key: str, ends: Sequence[int | Vector]) -> bool:
    return all(_is(found, v, end) for v, end in zip(_field(found, key), ends, strict=True))


def _is(found: Established, v: int, asked: int | Vector) -> bool:
    """Whether vertex v is the one that was asked for, by its number or by its coordinates."""
    return asked in (v, Contents(found.document or {}, found).vertex(v))


def _same_image(found: Established, _: str, question: Question) -> bool:
    if isinstance(image := found.details, Established):
        _require_as_asked(image, question_for(image.facts["status"], question))
    return isinstance(image, Established)


def question_for(status: str, question: Question) -> Question:
    """The certificate of an empty polyhedron states nothing but the set and its measures."""
    kept = ("variables", "input", "volume", "f_vector") if status == "empty" else question
    return {key: question[key] for key in kept if key in question}


# A field that stands here must be absent unless it was asked for.
COMPARISONS: dict[str, Callable[[Established, str, Any], bool]] = {
    "variables": _same_variables,
    "input": _same_set,
    "outer": _same_set,
    "inner": _same_set,
    "objective": _same_objective,
    "auxiliary": _same_function,
    "lexicographic": _same_json,
    "onto": _same_map,
    "shadow": _same_map,
    "diameter": _same_json,
    "distance": _same_ends,
    "cube": _same_json,
    "volume": _same_json,
    "f_vector": _same_json,
    "image": _same_image,
}
