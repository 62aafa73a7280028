"""The kind "minimal": the relations that are kept describe the same set, and each is needed.

Points and rays are the rows of their hull's polar, so one check serves both forms.
"""

from typing import Any

from ..errors import Rejected, require
from ..established import Established
from ..linear import integers
from ..polyhedra.given import read_table
from ..polyhedra.table import sign_words
from ..programs.constraints import Constraints, Sides, read_variables
from ..programs.forms import ONE, ZERO, combination, total
from ..programs.multipliers import check_contradiction, check_multipliers
from ..reading import Object, fields, items, top_level, whole
from . import charge
from .hulls import Hull, read_set
from .relations import Relation, relations_of, require_implied, require_satisfied, slacks

AT_ONCE = 1024  # points


def check_minimal(document: Object) -> Established:
    top_level(document, "variables input witness", "names")
    n = read_variables(document, "input")
    described = read_set(document["input"], "input", n)
    given = described.polar() if isinstance(described, Hull) else described
    relations, witness = relations_of(given), document["witness"]
    empty = type(witness) is dict and "contradiction" in witness
    proofs = "contradiction" if empty else "multipliers inside hidden"
    fields(witness, "witness", f"kept points {proofs}")
    kept = read_kept(witness["kept"], len(relations))
    dropped = sorted(set(range(len(relations))) - set(kept))
    rest = without(given, [relations[i] for i in dropped])

    require_needed([relations[i] for i in kept], witness["points"], given.variables)
    if empty:
        check_contradiction(witness["contradiction"], "witness.contradiction", rest)
        hidden = []
    else:
        gone = [relations[i] for i in dropped]
        require_implied(gone, rest, witness["multipliers"], "witness.multipliers")
        hidden = check_hidden(relations, given, witness)
    if isinstance(described, Hull):
        return Established(facts_of_points(described, dropped, hidden), document=document)
    return Established(facts_of_rows(relations, dropped, hidden, empty), document=document)


def read_kept(value: Any, count: int) -> list[int]:
    kept = [whole(i, "witness.kept", 0, count - 1) for i in items(value, "witness.kept")]
    require(kept == sorted(set(kept)), "witness.kept: the numbers must increase")
    return kept


def without(given: Constraints, dropped: list[Relation]) -> Constraints:
    """The constraints without the dropped sides, so that no multiplier can use those."""
    sides = {"row": [row.sides for row in given.rows], "bound": list(given.bounds)}
    for relation in dropped:
        lower, upper = sides[relation.of][relation.number]
        sides[relation.of][relation.number] = Sides(
            lower if relation.side == "upper" else None, upper if relation.side == "lower" else None
        )
    rows = [row._replace(sides=own) for row, own in zip(given.rows, sides["row"], strict=True)]
    return Constraints(given.variables, rows, sides["bound"])


def require_needed(kept: list[Relation], stated: Any, n: int) -> None:
    """Point k violates relation k, and satisfies all the others."""
    where = "witness.points"
    points = read_table(items(stated, where, len(kept)), where, n, lead=("1",))
    charge.dense_rows(len(kept), n)
    rows = [integers([-e.limit, *(e.form.get(j, ZERO) for j in range(n))]) for e in kept]
    for start in range(0, len(kept), AT_ONCE):
        words = sign_words([*rows], points[start : start + AT_ONCE])
        for i, (relation, word) in enumerate(zip(kept, words, strict=True)):
            violated = word.replace("+", "-") if relation.is_equation else word
            if start <= i < start + AT_ONCE:
                require(violated[i - start] == "-", f"{where}[{i}]: does not violate {relation}")
                violated = violated[: i - start] + "0" + violated[i - start + 1 :]
            if "-" in violated:
                raise Rejected(f"{where}[{start + violated.index('-')}]: also violates {relation}")


def check_hidden(
    relations: list[Relation], given: Constraints, witness: Object, where: str = "witness"
) -> list[int]:
    """The inequalities that are tight on the whole set are those that are tight at one point of
    it: the multipliers show that the sum of their slacks is nowhere positive."""
    inside = read_table([witness["inside"]], f"{where}.inside", given.variables, lead=("1",))
    require_satisfied(relations, inside, f"{where}.inside")
    tight = [i for i, [slack] in enumerate(slacks(relations, inside)) if slack == 0]
    hidden = [i for i in tight if not relations[i].is_equation]
    form = combination((-ONE, relations[i].form) for i in hidden)
    limit = total([(-ONE, relations[i].limit) for i in hidden])
    least = check_multipliers(witness["hidden"], f"{where}.hidden", given, form).least
    require(least >= limit, f"{where}.hidden: a row that is tight at the inside point may be slack")
    return hidden


def facts_of_rows(
    relations: list[Relation], dropped: list[int], hidden: list[int], empty: bool
) -> Object:
    """The facts for an input of rows. Inequalities and equations are numbered separately."""
    inequalities = [i for i, relation in enumerate(relations) if not relation.is_equation]
    equations = [i for i, relation in enumerate(relations) if relation.is_equation]
    return {
        "status": "empty" if empty else "feasible",
        "redundant": places(dropped, inequalities),
        "redundant_equations": places(dropped, equations),
        "redundant_rays": [],
        "hidden_equations": places(hidden, inequalities),
        "hidden_lines": [],
    }


def facts_of_points(hull: Hull, dropped: list[int], hidden: list[int]) -> Object:
    """The facts for an input of points. A ray that is tight on the whole polar lies in a line."""
    points = [i for i, y in enumerate(hull.generators) if y[0] == 1]
    rays = [i for i, y in enumerate(hull.generators) if y[0] == 0]
    return {
        "status": "feasible" if points else "empty",
        "redundant": places(dropped, points),
        "redundant_equations": [],
        "redundant_rays": places(dropped, rays),
        "hidden_equations": [],
        "hidden_lines": places([i for i in hidden if any(hull.generators[i])], rays),
    }


def places(chosen: list[int], among: list[int]) -> list[int]:
    members = set(chosen)
    return [place for place, i in enumerate(among) if i in members]
