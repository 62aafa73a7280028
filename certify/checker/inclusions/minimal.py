"""The kind "minimal": the entries that are kept describe the same set, and each is needed.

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
from .entries import Entry, entries_of, require_implied, require_satisfied, slacks
from .hulls import Hull, read_set

AT_ONCE = 1024  # points


def check_minimal(document: Object) -> Established:
    top_level(document, "variables input witness", "names")
    n = read_variables(document, "input")
    described = read_set(document["input"], "input", n)
    given = described.polar() if isinstance(described, Hull) else described
    entries, witness = entries_of(given), document["witness"]
    empty = type(witness) is dict and "contradiction" in witness
    proofs = "contradiction" if empty else "multipliers inside hidden"
    fields(witness, "witness", f"kept points {proofs}")
    kept = read_kept(witness["kept"], len(entries))
    dropped = sorted(set(range(len(entries))) - set(kept))
    rest = without(given, [entries[i] for i in dropped])

    require_needed([entries[i] for i in kept], witness["points"], given.variables)
    if empty:
        check_contradiction(witness["contradiction"], "witness.contradiction", rest)
        hidden = []
    else:
        gone = [entries[i] for i in dropped]
        require_implied(gone, rest, witness["multipliers"], "witness.multipliers")
        hidden = check_hidden(entries, given, witness)
    if isinstance(described, Hull):
        return Established(facts_of_points(described, dropped, hidden), document=document)
    return Established(facts_of_rows(entries, dropped, hidden, empty), document=document)


def read_kept(value: Any, count: int) -> list[int]:
    kept = [whole(i, "witness.kept", 0, count - 1) for i in items(value, "witness.kept")]
    require(kept == sorted(set(kept)), "witness.kept: the numbers must increase")
    return kept


def without(given: Constraints, dropped: list[Entry]) -> Constraints:
    """The constraints without the dropped sides, so that no multiplier can use those."""
    sides = {"row": [row.sides for row in given.rows], "bound": list(given.bounds)}
    for entry in dropped:
        lower, upper = sides[entry.of][entry.number]
        sides[entry.of][entry.number] = Sides(
            lower if entry.side == "upper" else None, upper if entry.side == "lower" else None
        )
    rows = [row._replace(sides=own) for row, own in zip(given.rows, sides["row"], strict=True)]
    return Constraints(given.variables, rows, sides["bound"])


def require_needed(kept: list[Entry], stated: Any, n: int) -> None:
    """Point k violates entry k, and satisfies all the others."""
    where = "witness.points"
    points = read_table(items(stated, where, len(kept)), where, n, lead=("1",))
    charge.dense_rows(len(kept), n)
    rows = [integers([-e.limit, *(e.form.get(j, ZERO) for j in range(n))]) for e in kept]
    for start in range(0, len(kept), AT_ONCE):
        words = sign_words([*rows], points[start : start + AT_ONCE])
        for i, (entry, word) in enumerate(zip(kept, words, strict=True)):
            violated = word.replace("+", "-") if entry.is_equation else word
            if start <= i < start + AT_ONCE:
                require(violated[i - start] == "-", f"{where}[{i}]: does not violate {entry}")
                violated = violated[: i - start] + "0" + violated[i - start + 1 :]
            if "-" in violated:
                raise Rejected(f"{where}[{start + violated.index('-')}]: also violates {entry}")


def check_hidden(entries: list[Entry], given: Constraints, witness: Object) -> list[int]:
    """The inequalities that are tight on the whole set are those that are tight at one point of
    it: the multipliers show that the sum of their slacks is nowhere positive."""
    inside = read_table([witness["inside"]], "witness.inside", given.variables, lead=("1",))
    require_satisfied(entries, inside, "witness.inside")
    tight = [i for i, [slack] in enumerate(slacks(entries, inside)) if slack == 0]
    hidden = [i for i in tight if not entries[i].is_equation]
    form = combination((-ONE, entries[i].form) for i in hidden)
    limit = total([(-ONE, entries[i].limit) for i in hidden])
    least = check_multipliers(witness["hidden"], "witness.hidden", given, form).least
    require(least >= limit, "witness.hidden: a row that is tight at the inside point may be slack")
    return hidden


def facts_of_rows(
    entries: list[Entry], dropped: list[int], hidden: list[int], empty: bool
) -> Object:
    """The facts for an input of rows. Inequalities and equations are numbered separately."""
    inequalities = [i for i, entry in enumerate(entries) if not entry.is_equation]
    equations = [i for i, entry in enumerate(entries) if entry.is_equation]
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
