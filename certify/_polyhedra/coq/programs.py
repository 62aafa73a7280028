"""The theorem about a linear or quadratic program: its optimum, no bound, or no point."""

from typing import Any

from flint import fmpq

from ..certificates.layout import read_monomials
from ..model.constraints import sparse
from ..model.linear import ONE, ZERO
from ..model.polynomial import Polynomial
from .convexity import convexity_hints
from .numerals import hint_list, number, rational_list
from .polynomials import linear_terms, polynomial_definition
from .sets import Hint, SetByPoints, SetByRows, denominator, set_in, variables_in, weights_in
from .theorem import Theorem, TheoremDraft

_FACTS = ("status", "optimum")


def program_theorem(document: dict[str, Any], facts: dict[str, Any]) -> Theorem:
    given, definition = set_in(document, "input", "P")
    draft, witness = TheoremDraft("a program", "StatementProgram", "Program"), document["witness"]
    draft.uses(given.statements, given.checks)
    draft.claim += [variables_in(document), definition]
    if witness["status"] == "infeasible":
        draft.hints.append(hint_list("multipliers", given.empty_hint(witness["multipliers"])))
        draft.conclude("no_point P", f"empty_sound {given.sound} multipliers _")
        return draft.theorem(_FACTS, "no point satisfies the constraints")

    sense, f = "minimize", Polynomial()
    if "objective" in document:
        [(sense, monomials)] = document["objective"].items()
        f = read_monomials(monomials)
        if added := document.get("convexified"):
            f = f.with_squares(fmpq(added) if sense == "minimize" else -fmpq(added))
        draft.claim.append(polynomial_definition("objective", f))
    point = add_generator(draft, given, "the_point", ONE, witness["point"])
    if "objective" not in document:
        rule = f"point_sound {given.sound} the_point the_point_weights _"
        draft.conclude("P (vector the_point)", rule)
        return draft.theorem(_FACTS, "the point lies in the set")

    least = sense == "minimize"
    arguments = f"{given.sound} {'Minimise' if least else 'Maximise'} objective the_point"
    about = "P (value objective) (vector the_point)"
    if witness["status"] == "unbounded":
        add_generator(draft, given, "the_ray", ZERO, witness["ray"])
        verb = "falls" if least else "rises"
        rule = f"unbounded_sound {arguments} the_ray the_point_weights the_ray_weights _"
        draft.conclude(f"{verb}_without_bound {about} (vector the_ray)", rule)
        return draft.theorem(
            _FACTS, f"the objective {verb} without bound on a half-line in the set"
        )

    draft.claim.append(f"Definition optimum : Q := {number(fmpq(facts['optimum']['value']))}.\n")
    minimised = f if least else -f
    draft.hints.append(hint_list("multipliers", _multipliers(given, minimised, point, witness)))
    arguments += " optimum the_point_weights multipliers"
    if f.degree < 2:
        rule = f"linear_sound {arguments} _"
    else:
        draft.uses("", "Quadratic")
        draft.hints += convexity_hints(given, minimised, witness["convexity"])
        rule = f"quadratic_sound {arguments} (Build_convexity squares zeros factors bounds) _"
    word = "minimum" if least else "maximum"
    draft.conclude(f"has_{word} {about} (Q2R optimum)", rule)
    return draft.theorem(_FACTS, f"this value is the {word} on the set, and this point attains it")


def add_generator(
    draft: TheoremDraft, given: SetByRows | SetByPoints, name: str, lead: fmpq, stated: list[str]
) -> list[fmpq]:
    """Define a point or a ray in the claim, with the hint that the set holds it."""
    numbers, n = list(map(fmpq, stated)), given.variables
    draft.claim.append(rational_list(name, numbers[:n]))
    hint = given.member_hint((lead, *numbers[:n]), sparse(numbers[n:]))
    draft.hints.append(hint_list(f"{name}_weights", hint))
    return numbers[:n]


def _multipliers(
    given: SetByRows | SetByPoints, f: Polynomial, point: list[fmpq], witness: dict[str, Any]
) -> Hint:
    """The hint that bounds f if it is linear, and else its tangent plane at the point."""
    form, scale = linear_terms(f), denominator(f.terms.values())
    if f.degree == 2:
        form, scale = sparse(f.gradient(tuple(point))), scale * denominator(point)
    return given.bound_hint(form, weights_in(witness["multipliers"]), scale)
