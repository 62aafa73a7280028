"""The derivative of a rational function, by the rules of Steps.v."""

from typing import NamedTuple

from ..formulas.ratio import Ratio
from ..notation.expression import Expression
from ..notation.study import Study
from .printing import small_exponent
from .reasoning import Reasoning
from .trees import MOVING, Stuck, inlined
from .values import ARITHMETIC, constant, shown


class Tangent(NamedTuple):
    value: Ratio
    slope: Ratio
    proof: str


def tangent(script: Reasoning, study: Study, e: Expression, place: Expression, at: str) -> Tangent:
    """The value and the slope of an expression in MOVING, where that is `place`."""
    if MOVING.parts[0] not in e.names():
        term, text = script.term(e, at), script.printer.text(place, at)
        return Tangent(term.value, constant(0), f"(tangent_fixed ({text}) {term.proof})")
    if e == MOVING:
        term = script.term(place, at)
        return Tangent(term.value, constant(1), f"(tangent_moving {term.proof})")
    if e.head == "call":
        return tangent(script, study, inlined(study, e), place, at)
    exponent = small_exponent(e) if e.head == "^" else None
    if e.head not in ("negative", "/", *ARITHMETIC) and not exponent:
        raise Stuck("Coq takes the first derivatives of rational functions only")
    u, k, first = tangent(script, study, e.parts[0], place, at)
    if exponent:
        proof = f"(tangent_pow {first} {exponent - 1} {exponent} eq_refl)"
        return Tangent(u**exponent, exponent * u ** (exponent - 1) * k, proof)
    if e.head == "negative":
        return Tangent(-u, -k, f"(tangent_opposite {first})")
    v, l, second = tangent(script, study, e.parts[1], place, at)
    if e.head == "/":
        script.divide_by(v := script.now(v))
        proof = f"(tangent_over {first} {second} ({shown(v)}) {script.identity} ltac:(divides))"
        return Tangent(u / v, (k * v - l * u) / (v * v), proof)
    rule, operation = ARITHMETIC[e.head]
    slope = k * v + u * l if e.head == "*" else operation(k, l)
    return Tangent(operation(u, v), slope, f"(tangent_{rule} {first} {second})")
