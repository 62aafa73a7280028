"""The theorem about a projection: that about the image's lists, and that they are the image's."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from flint import fmpq

from ..certificates.contents import Contents
from ..certificates.layout import read_monomials
from ..model.constraints import Terms
from ..model.linear import ZERO, Vector, plus, times
from ..model.polyhedron import Generators
from ..model.polynomial import Polynomial
from . import numerals
from .containment import empty
from .lists import lists_draft
from .numerals import column, comment, hint_table
from .polynomials import constant, linear_terms
from .sets import Hint, SetByPoints, SetByRows, denominator, set_in, variables_in, weights_in
from .theorem import Theorem, TheoremDraft

_STATEMENTS = "StatementProgram StatementInclusion"


def projection_theorem(document: dict[str, Any], image: Contents) -> Theorem:
    onto, witness = list(map(read_monomials, document["onto"])), document["witness"]
    if image.kind == "empty":
        draft = TheoremDraft("a projection", "", "")
        source = _add_source(draft, document, onto)
        rule = f"empty_image onto ({empty(draft, source, witness.get('contradiction', {}))})"
        draft.conclude("no_point (image onto source)", rule)
        return draft.theorem(("status",), "the image is empty")

    lists, rows = lists_draft(image)
    lists.claim[0] = comment("A claim about a projection, whose image is P. Proof.v proves it.")
    source = _add_source(lists, document, onto)
    scale = denominator(a for f in onto for a in f.terms.values())  # of Coq's forms of the map
    multipliers = (
        source.bound_hint(_pulled_back(row, onto), weights, scale * denominator(row))
        for row, weights in zip(rows.rows, _row_weights(image, witness), strict=False)
    )
    preimages = list(_preimages(source, image, witness, scale))
    lists.hints += [
        hint_table("multipliers", multipliers),
        hint_table("preimages", (preimage for preimage, _ in preimages)),
        hint_table("preimage_weights", (weights for _, weights in preimages)),
    ]
    lists.conclude(
        "same (image onto source) P",
        f"projection_sound onto {source.sound} n ({rows.term}) input_points input_rays"
        " multipliers preimages preimage_weights by_its_rows _",
    )
    theorem = lists.finished()
    return replace(theorem, says=("the map takes the input onto this polyhedron", *theorem.says))


def _add_source(
    draft: TheoremDraft, document: dict[str, Any], onto: list[Polynomial]
) -> SetByRows | SetByPoints:
    source, definition = set_in(document, "input", "source", "m")
    draft.uses(f"{_STATEMENTS} {source.statements}", f"Projection {source.checks}")
    coordinates = (
        f"({numerals.form(linear_terms(f))}, {numerals.number(constant(f))})" for f in onto
    )
    draft.claim += [
        comment("The set that is projected, in m variables."),
        variables_in(document, "m"),
        definition,
        comment("The map: for each coordinate of the image, a linear form and a constant."),
        f"Definition onto : list (list term * Q) := {column(coordinates)}%Q.\n",
    ]
    return source


def _pulled_back(row: Vector, onto: list[Polynomial]) -> Terms:
    form: Terms = defaultdict(fmpq)
    for a, f in zip(row[1:], onto, strict=True):
        for j, b in linear_terms(f).items():
            form[j] += a * b
    return form


def _row_weights(image: Contents, witness: dict[str, Any]) -> list[Terms]:
    """The multipliers for the image's facets, its equations, and then their opposites."""
    count = image.inequality_count
    stated = list(map(weights_in, witness.get("multipliers", ())))
    stated = stated or [{}] * (count + 2 * len(image.hull))  # points need none
    return [*(stated[i] for i in image.facets), *stated[count::2], *stated[count + 1 :: 2]]


def _preimages(
    source: SetByRows | SetByPoints, image: Contents, witness: dict[str, Any], scale: int
) -> Iterator[tuple[Hint, Hint]]:
    """The hints for the preimages, as `check_preimage` in Projection.v takes them."""
    assert isinstance(image.input, Generators)
    for k, generator in enumerate(SetByPoints("", image.input).generators):
        weights: Terms = {}
        if isinstance(source, SetByRows):
            y = (generator[0], *map(fmpq, witness["preimages"][k]))
        else:
            weights, y = weights_in(witness["weights"][k]), (ZERO,) * (source.variables + 1)
            for i, w in weights.items():
                y = plus(y, times(w, source.generators[i]))
        size = denominator(y) * denominator(generator)
        whole = times(size, y)
        hint = source.member_hint(whole, {i: w * size for i, w in weights.items()})
        yield [scale * denominator(y), *map(int, whole)], hint
