"""The kind "minimal": the relations that are kept describe the same set, and each is needed.

Points and rays are the rows of their hull's polar, so one check serves both forms.
"""

from itertools import islice
from typing import Any

from ..errors import require
from ..established import Established
from ..polyhedra.given import read_table
from ..polyhedra.sides import numbers
from ..programs.constraints import Constraints, Sides, read_variables
from ..programs.forms import ONE, combination, total
from ..programs.multipliers import check_contradiction, check_multipliers
from ..reading import Object, fields, items, top_level, whole
from .hulls import Hull, read_set
from .lists import Check
from .needed import check_listed, check_points, check_steps
from .relations import Relation, relations_of, require_implied, require_satisfied, slacks


def check_minimal(document: Object, check: Check) -> Established:
    top_level(document, "variables input witness", "names")
    n = read_variables(document, "input")
    described = read_set(document["input"], "input", n)
    given = described.polar() if isinstance(described, Hull) else described
    relations, witness = relations_of(given), document["witness"]
    fields(witness, "witness", witness_keys(document, isinstance(described, Hull)))
    kept, empty = read_kept(witness["kept"], len(relations)), "contradiction" in witness
    dropped = sorted(set(range(len(relations))) - set(kept))
    rest = without(given, [relations[i] for i in dropped])

    needed = [relations[i] for i in kept]
    if "points" in witness:
        check_points(needed, witness["points"], given.variables)
    elif "steps" in witness:  # check_hidden shows that their start lies in the set
        [inside] = read_table([witness["inside"]], "witness.inside", n, lead=("1",))
        check_steps(needed, witness["steps"], inside)
    elif isinstance(described, Hull):
        check_listed(Hull(n, [described.generators[i] for i in kept]), witness["lists"], n, check)
    else:
        check_listed(needed, witness["lists"], n, check)

    if empty:
        check_contradiction(witness["contradiction"], "witness.contradiction", rest)
    elif "order" in witness:
        check_in_order(relations, dropped, rest, witness)
    else:
        gone = [relations[i] for i in dropped]
        require_implied(gone, rest, witness["multipliers"], "witness.multipliers")
    hidden = [] if empty else check_hidden(relations, given, witness)
    if isinstance(described, Hull):
        return Established(facts_of_points(described, dropped, hidden), document=document)
    return Established(facts_of_rows(relations, dropped, hidden, empty), document=document)


def witness_keys(document: Object, by_points: bool) -> str:
    """The keys that the witness must have, by the form that it takes."""
    stated = document["witness"] if type(document["witness"]) is dict else {}
    if "contradiction" in stated:
        return "kept points contradiction"
    if document["version"] >= 4 and "lists" in stated:
        return "kept lists multipliers inside hidden"
    if document["version"] >= 4 and "steps" in stated and not by_points:
        return "kept steps order multipliers inside hidden"
    return "kept points multipliers inside hidden"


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


def check_in_order(
    relations: list[Relation], dropped: list[int], rest: Constraints, witness: Object
) -> None:
    """Each dropped relation follows from the kept ones, and from those before it in `order`."""
    order = numbers(witness["order"], "witness.order", len(relations))
    require(sorted(order) == dropped, "witness.order: needs just the dropped entries")
    count = sum(1 + relations[i].is_equation for i in order)
    proofs = iter(items(witness["multipliers"], "witness.multipliers", count))
    for i in order:
        own = list(islice(proofs, 1 + relations[i].is_equation))
        require_implied([relations[i]], rest, own, f"witness.multipliers of entry {i}")
        put_back(rest, relations[i])


def put_back(rest: Constraints, relation: Relation) -> None:
    """Undoes `without` for one relation, in place."""
    i = relation.number
    lower, upper = rest.rows[i].sides if relation.of == "row" else rest.bounds[i]
    match relation.side:
        case "lower":
            sides = Sides(relation.limit, upper)
        case "upper":  # the relation has the opposite form
            sides = Sides(lower, -relation.limit)
        case "both":
            sides = Sides(relation.limit, relation.limit)
    if relation.of == "row":
        rest.rows[i] = rest.rows[i]._replace(sides=sides)
    else:
        rest.bounds[i] = sides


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
