"""A study's report.html."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..._support.checking import examine_own
from ..._support.errors import CertifyError
from ..instances.certificates import contents_of
from ..instances.ranges import as_ranges
from ..instances.trials import Verdict
from ..notation.expression import Expression
from ..notation.instance import values_text
from ..notation.latex import Notation, letter
from ..notation.study import MAIN, Array, Study
from ..outcomes import range_text
from ..results import StudyResults
from ..steps import Status
from .page import fill, image
from .study_summary import fault_text

MAX_DRAWN = 64  # vertices
_latex = Notation({}, displayed=True).latex


class Line(NamedTuple):
    """A line of the construction, as it was read."""

    word: str
    latex: str
    depth: int = 0  # within loops


class Picture(NamedTuple):
    source: str
    caption: str


def page(results: StudyResults) -> bytes:
    return fill(
        __package__,
        "study.html",
        results,
        study=results.study,
        anchor="claim-",
        supports=results.support,
        cell=_cell,
        construction=list(_construction(results.study)),
        parameters=range_text(results.study),
        listed=as_ranges([row.values for row in results.rows if row.listed]),
        tried=[o for o in results.outcomes if any(o.name in row.verdicts for row in results.rows)],
        methods={step.method for outcome in results.outcomes for step in outcome.steps},
        picture=_picture(results),
        values_text=values_text,
        fault_text=fault_text,
    )


def _cell(verdict: Verdict) -> str:
    """A tick with the values of the facts, where they are few and short."""
    if verdict.status != Status.CERTIFIED:
        return "false" if verdict.status == Status.REFUTED else "undecided"
    values = ", ".join(re.findall(r"= (-?[0-9/]+)(?:, |$)", verdict.seen))
    return f"\N{CHECK MARK} {values}" if len(values) <= 24 else "\N{CHECK MARK}"


def _construction(study: Study) -> Iterator[Line]:
    for name, (arguments, body) in study.functions.items():
        listed = f"({', '.join(map(letter, arguments))})" if arguments else ""
        yield Line("Let", f"{letter(name)}{listed} = {_latex(body)}")
    for piece in (piece for pieces in study.sequences.values() for piece in pieces):
        where = ", ".join(map(_latex, [piece.loop] if piece.loop else piece.conditions))
        where = rf"\quad \text{{for }} {where}" if where else ""
        yield Line("Let", f"{_latex(piece.entry)} = {_latex(piece.body)}{where}")
    for name, own in study.sets.items():
        yield Line(
            "Variables" if name == MAIN else f"Set {name}", ", ".join(map(_array, own.arrays))
        )
        yield from _statements(own.statements, 0)
    sense = "Minimize" if study.minimize else "Maximize"
    for word, part in (("Image", study.image), (sense, study.objective), ("Start", study.start)):
        if part:
            yield Line(word, _latex(part))


def _array(array: Array) -> str:
    ranges = (
        r" \ldots ".join(map(_latex, own.parts)) if own.head == "range" else _latex(own)
        for own in array.ranges
    )
    return f"{{{letter(array.name)}}}" + rf"_{{{', '.join(ranges)}}}" * bool(array.ranges)


def _statements(statements: Sequence[Expression], depth: int) -> Iterator[Line]:
    for statement in statements:
        if statement.head == "block":
            yield Line("With", rf"\text{{for }} {_latex(statement.parts[0])}:", depth)
            yield from _statements(statement.parts[1:], depth + 1)
        else:
            yield Line("With", _latex(statement), depth)


def _picture(results: StudyResults) -> Picture | None:
    """A shadow if one was certified; or else a set in three variables, or in two."""
    preference = {0: 3, 3: 2, 2: 1}
    drawable = [
        ((preference[written.shape[1]], written.shape[0]), row, written)
        for row in results.rows
        for written in row.certificates.values()
        if written.shape and written.shape[0] <= MAX_DRAWN and written.shape[1] in preference
    ]
    if not drawable:
        return None
    from ..._polyhedra.pictures.sets import set_figure
    from ..._polyhedra.pictures.shadows import shadow_figure

    _, row, written = max(drawable, key=lambda entry: entry[0])
    certificate = examine_own(written.data)
    lists = contents_of(certificate)
    what = "image" if certificate.document["kind"] == "projection" else "set"
    caption = f"The {what} in {', '.join(lists.names)}"
    if lists.projection:
        caption = f"The shadow of the {what} on {' and '.join(lists.axes)}"
    at = f", at {values_text(row.values)}" if row.values else ""
    try:
        figure = shadow_figure(lists) if lists.projection else set_figure(lists, None, None)
        return Picture(image(figure), f"{caption}{at}.")
    except (ArithmeticError, CertifyError):  # its numbers are past the range of floats
        return None
