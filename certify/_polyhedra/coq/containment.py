"""The theorem that one set lies in another."""

from collections.abc import Iterable, Iterator
from typing import Any

from flint import fmpq

from ..certificates.contents import Contents
from ..model.constraints import Half, Terms, sparse
from ..model.linear import Vector, times
from ..model.polyhedron import Generators
from .list_draft import ListDraft
from .numerals import hint_list, hint_table
from .sets import Hint, SetByPoints, SetByRows, scale_of, set_in, variables_in, weights_in
from .theorem import Theorem, TheoremDraft


def containment_theorem(document: dict[str, Any]) -> Theorem:
    draft, witness = (
        TheoremDraft("two sets", "StatementProgram", "Containment"),
        document["witness"],
    )
    inner, inner_definition = set_in(document, "inner", "inner")
    outer, outer_definition = set_in(document, "outer", "outer")
    draft.claim += [variables_in(document), inner_definition, outer_definition]
    for given in (inner, outer):
        draft.uses(given.statements, given.checks)
    if isinstance(inner, SetByPoints):
        rule = points_within(draft, inner, outer, map(weights_in, witness.get("weights", ())))
    elif "contradiction" in witness:
        rule = f"empty_within _ _ ({empty(draft, inner, witness['contradiction'])})"
    elif isinstance(outer, SetByRows):
        hints = _implied(outer, inner, map(weights_in, witness["multipliers"]))
        rule = rows_within(draft, inner, outer, hints)
    else:
        rule = _rows_within_points(draft, inner, outer, witness)
    draft.conclude("subset inner outer", rule)
    return draft.theorem(("status",), "each point of the inner set lies in the outer set")


def empty(draft: TheoremDraft, given: SetByRows | SetByPoints, multipliers: dict[str, Any]) -> str:
    draft.hints.append(hint_list("contradiction", given.empty_hint(multipliers)))
    return f"empty_sound {given.sound} contradiction _"


def _implied(outer: SetByRows, inner: SetByRows, weights: Iterable[Terms]) -> Iterator[Hint]:
    """A hint for each side of the outer set."""
    for (side, (_, half)), own in zip(outer.sides.items(), weights, strict=False):
        yield inner.bound_hint(outer.form(side), own, scale_of(half))


def rows_within(
    draft: TheoremDraft, inner: SetByRows, outer: SetByRows, hints: Iterable[Hint]
) -> str:
    name = f"{inner.name}_in_{outer.name}"
    draft.hints.append(hint_table(name, hints))
    return f"rows_within n {inner.constraints} {outer.constraints} {name} _"


def points_within(
    draft: TheoremDraft,
    inner: SetByPoints,
    outer: SetByRows | SetByPoints,
    weights: Iterable[Terms],
) -> str:
    name, each = f"{inner.name}_in_{outer.name}", iter(weights)
    hints = (outer.member_hint(generator, next(each, {})) for generator in inner.generators)
    draft.hints.append(hint_table(name, hints))
    return f"points_within {outer.sound} {inner.lists} {name} _"


def _rows_within_points(
    draft: TheoremDraft, inner: SetByRows, outer: SetByPoints, witness: dict[str, Any]
) -> str:
    """Prove that a set by rows lies in one by points, through a set that is only a hint."""
    between = Contents(witness["between"])
    rows = [between.row(i) for i in range(between.inequality_count)]
    rows += (times(sign, e.row(inner.variables)) for e in between.equations for sign in (1, -1))
    generators = _generators_of(between)
    lists = Generators(
        inner.variables,
        tuple(times(1 / y[0], y[1:]) for y in generators if y[0]),
        tuple(y[1:] for y in generators if not y[0]),
    )
    pair = ListDraft(between)
    pair.examine(
        "between",
        pair.table("between_rows", rows, hint=True),
        pair.table("between_points", lists.points, hint=True),
        pair.table("between_rays", lists.rays, hint=True),
    )
    draft.uses("", "Descriptions Lists")
    draft.hints += pair.hints
    halves = (Half("row", i, sparse(a), ">=", -b) for i, (b, *a) in enumerate(rows))
    by_rows = SetByRows("between", inner.variables, halves)
    by_rows.constraints = "(map as_constraint between_rows)"
    hints = _implied(by_rows, inner, map(weights_in, witness["multipliers"]))
    stated = zip(generators, map(weights_in, witness["weights"]), strict=True)
    points_first = (weights for _, weights in sorted(stated, key=lambda pair: not pair[0][0]))
    return (
        f"rows_within_points n {inner.constraints} between_rows _ _ outer"
        "\n    (same_generated between _)"
        f"\n    ({rows_within(draft, inner, by_rows, hints)})"
        f"\n    ({points_within(draft, SetByPoints('between', lists), outer, points_first)})"
    )


def _generators_of(between: Contents) -> list[Vector]:
    """Positive multiples of (1, x) and (0, r), in the order of the certificate's weights."""
    if isinstance(between.input, Generators):
        return SetByPoints("", between.input).generators
    found = between.document["found"]
    listed, lines = (
        [tuple(map(fmpq, y.split())) for y in found[k]] for k in ("generators", "lines")
    )
    return listed + [times(sign, line) for line in lines for sign in (1, -1)]
