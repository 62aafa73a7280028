"""The theorem that the entries which are kept describe the same set, and are all needed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq

from ..._support.budget import Budget
from ..certificates.layout import read_rows
from ..certificates.minimal_witnesses import by_programs
from ..certificates.stated import stated_set
from ..model.linear import ONE, Vector
from ..model.polyhedron import Generators
from .containment import empty, points_within, rows_within
from .numerals import comment, hint_table, listing
from .programs import add_generator
from .sets import (
    SetByPoints,
    SetByRows,
    Side,
    cleared,
    form_hint,
    scale_of,
    set_in,
    sides_of,
    variables_in,
    weights_in,
)
from .theorem import Theorem, TheoremDraft


def minimal_theorem(document: dict[str, Any]) -> Theorem:
    statements, checks = "StatementProgram StatementInclusion", "Containment Redundancy"
    draft, witness = TheoremDraft("what is redundant", statements, checks), document["witness"]
    given, definition = set_in(document, "input", "P")
    draft.uses(given.statements, given.checks)
    draft.claim += [variables_in(document), definition]
    if isinstance(given, SetByRows):
        _minimal_rows(draft, given, witness)
    elif given.generators:
        _minimal_points(draft, given, witness)
    else:
        draft.conclude("no_point P", empty(draft, given, {}))
    return draft.theorem(
        ("status", "redundant", "redundant_equations", "redundant_rays"),
        "the entries that are kept describe the same set",
        "it changes if any one of them is left out",
    )


def _without(name: str, what: str, kept: Iterable[int], count: int) -> str:
    dropped = listing(map(str, sorted(set(range(count)) - set(kept))))
    return f"Definition kept_{what} := without {dropped}%N {name}_{what}.\n"


def _minimal_rows(draft: TheoremDraft, given: SetByRows, witness: dict[str, Any]) -> None:
    kept = SetByRows("kept", given.variables, [given.halves[i] for i in witness["kept"]])
    draft.claim.append(
        comment("These numbers count inequalities and equations together, as they stand above.")
        + f"\n{_without(given.name, 'constraints', witness['kept'], len(given.halves))}"
        + f"Definition kept := region n {kept.constraints}.\n"
    )
    itself = (given.sum_hint({side: ONE}, scale_of(half)) for side, (_, half) in kept.sides.items())
    forward = rows_within(draft, given, kept, itself)
    if "contradiction" in witness:
        is_empty = empty(draft, kept, witness["contradiction"])
        back = f"empty_within _ _ ({is_empty})"
        draft.conclude("no_point kept", is_empty)
    else:
        sums = _sums_of_kept(given, kept, witness)
        hints = (
            kept.sum_hint(sums[side], scale_of(half)) for side, (_, half) in given.sides.items()
        )
        back = rows_within(draft, kept, given, hints)
        add_generator(draft, given, "inside", ONE, witness["inside"])
        draft.conclude("P (vector inside)", f"point_sound {given.sound} inside inside_weights _")
    draft.conclude("same P kept", f"both_within _ _ ({forward}) ({back})")
    points = _outside_points(witness, [half.relation == "=" for half in kept.halves])
    outside = (cleared([ONE, *point]) for point in points)
    draft.hints.append(hint_table("outside", outside))
    rule = f"constraints_needed n {kept.constraints} outside _"
    draft.conclude(f"each_needed (region n) {kept.constraints}", rule)


def _sums_of_kept(
    given: SetByRows, kept: SetByRows, witness: dict[str, Any]
) -> dict[Side, dict[Side, fmpq]]:
    """Each side as a sum of kept ones. A certificate may also use those that it dropped before."""
    sums = {side: {side: ONE} for side in kept.sides}
    dropped = sorted(set(range(len(given.halves))) - set(witness["kept"]))
    stated = map(weights_in, witness["multipliers"])
    for half in (given.halves[i] for i in witness.get("order", dropped)):
        for side in sides_of(half):
            summed: dict[Side, fmpq] = defaultdict(fmpq)
            for used, weight in given.side_weights(given.form(side), next(stated, {})).items():
                for own, share in sums.get(used, {}).items():
                    summed[own] += weight * share
            sums[side] = summed
    return sums


def _outside_points(witness: dict[str, Any], is_equation: list[bool]) -> Sequence[Vector]:
    """The point or the row that each kept entry alone violates. Coq has no other test."""
    if "steps" in witness:
        [inside] = read_rows([witness["inside"]])
        return [
            tuple(x + fmpq(step.get(f"x{j}", 0)) for j, x in enumerate(inside, 1))
            for step in witness["steps"]
        ]
    if "lists" not in witness:
        return read_rows(witness["points"])
    found = read_rows(by_programs(stated_set(witness["lists"]).description, Budget())["points"])
    places = sorted(range(len(found)), key=is_equation.__getitem__)  # the lists have these last
    return [point for _, point in sorted(zip(places, found, strict=True))]


def _minimal_points(draft: TheoremDraft, given: SetByPoints, witness: dict[str, Any]) -> None:
    points, rays = given.given.points, given.given.rays
    of_points = [i for i in witness["kept"] if i < len(points)]
    of_rays = [i - len(points) for i in witness["kept"] if i >= len(points)]
    lists = tuple(points[i] for i in of_points), tuple(rays[i] for i in of_rays)
    kept = SetByPoints("kept", Generators(given.variables, *lists))
    draft.claim.append(
        _without(given.name, "points", of_points, len(points))
        + _without(given.name, "rays", of_rays, len(rays))
        + f"Definition kept := generated {kept.lists}.\n"
    )
    place, stated = {i: k for k, i in enumerate(witness["kept"])}, iter(witness["multipliers"])
    weights = (
        {place[i]: ONE}
        if i in place
        else {place[k]: w for k, w in weights_in(next(stated)).items() if k in place}
        for i in range(len(given.generators))
    )
    forward = points_within(draft, given, kept, weights)
    back = points_within(draft, kept, given, ({i: ONE} for i in witness["kept"]))
    add_generator(draft, given, "inside", ONE, [*map(str, points[0]), "1"])
    draft.conclude("P (vector inside)", f"point_sound {given.sound} inside inside_weights _")
    draft.conclude("same P kept", f"both_within _ _ ({forward}) ({back})")
    rows = map(cleared, _outside_points(witness, [False] * len(witness["kept"])))
    cuts = [form_hint(b, dict(enumerate(map(fmpq, normal)))) for b, *normal in rows]
    draft.hints.append(hint_table("point_cuts", cuts[: len(of_points)]))
    draft.hints.append(hint_table("ray_cuts", cuts[len(of_points) :]))
    draft.conclude(
        "each_needed (fun points => generated points kept_rays) kept_points /\\\n"
        "  each_needed (fun rays => generated kept_points rays) kept_rays",
        f"generators_needed {kept.lists} point_cuts ray_cuts _",
    )
