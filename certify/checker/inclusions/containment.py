"""The kind "containment": each point of the inner set lies in the outer one."""

from typing import Any

from ..established import Established
from ..programs.constraints import Constraints, read_variables
from ..programs.multipliers import check_contradiction
from ..reading import Object, fields, top_level
from .hulls import Hull, read_set
from .lists import Check, check_lists, require_input
from .relations import relations_of, require_implied, require_satisfied


def check_containment(document: Object, check: Check) -> Established:
    top_level(document, "variables outer inner witness", "names")
    n = read_variables(document, "outer", "inner")
    outer, inner = (read_set(document[key], key, n) for key in ("outer", "inner"))
    witness = document["witness"]
    has_lists = document["version"] >= 4 and type(witness) is dict and "between" in witness
    if isinstance(inner, Hull) and isinstance(outer, Constraints) and has_lists:
        check_points_within_lists(inner, outer, witness, check)
    elif isinstance(inner, Hull):
        check_points_within(inner, outer, witness)
    elif type(witness) is dict and "contradiction" in witness:
        fields(witness, "witness", "contradiction")
        check_contradiction(witness["contradiction"], "witness.contradiction", inner)
    elif isinstance(outer, Constraints):
        fields(witness, "witness", "multipliers")
        require_implied(relations_of(outer), inner, witness["multipliers"], "witness.multipliers")
    else:
        check_rows_within_points(inner, outer, witness, check)
    return Established({"status": "contained"}, document=document)


def check_points_within(inner: Hull, outer: Constraints | Hull, witness: Any) -> None:
    if isinstance(outer, Constraints):
        fields(witness, "witness", "")
        require_satisfied(relations_of(outer), inner.vectors(), "inner generators")
    else:
        require_weights(inner, outer, fields(witness, "witness", "weights")["weights"])


def check_points_within_lists(inner: Hull, outer: Constraints, witness: Any, check: Check) -> None:
    """The outer set comes with its vertices, so that no point is held against all of its rows."""
    fields(witness, "witness", "between weights")
    between = check_lists(witness["between"], "witness.between", inner.variables, check)
    require_input(witness["between"], "witness.between", inner.variables, relations_of(outer))
    require_weights(inner, between.hull, witness["weights"])


def check_rows_within_points(inner: Constraints, outer: Hull, witness: Any, check: Check) -> None:
    """Neither form says anything about the other, so a set that has both stands between them."""
    fields(witness, "witness", "between multipliers weights")
    between = check_lists(witness["between"], "witness.between", outer.variables, check)
    require_implied(between.rows, inner, witness["multipliers"], "witness.multipliers")
    require_weights(between.hull, outer, witness["weights"])


def require_weights(inner: Hull, outer: Hull, weights: Any) -> None:
    """Each generator of the inner hull is a weighted sum of those of the outer one."""
    require_implied(relations_of(inner.polar()), outer.polar(), weights, "witness.weights")
