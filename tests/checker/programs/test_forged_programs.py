"""Each field of a program's certificate is forged, and each rule of its check fails once."""

from fractions import Fraction
from itertools import product

import pytest
from support import changes, document, edited, facts_of, places, refusal

import certify
from certify import Polyhedron

PLAN = Polyhedron.from_matrix([[1, 2], [3, 2], [1, 1]], [14, 22, 20], bounds=(0, None))
# x2 <= x1 <= x2 is an equation in disguise, and x3 is fixed.
DIAGONAL = Polyhedron.from_matrix(
    [[1, -1, 0], [-1, 1, 0]], [0, 0], bounds=[(None, 3), (None, None), (2, 2)]
)
LINEAR = document(certify.solve(PLAN, objective="3*x1 + 5*x2 + 1"))
CONVEX = document(certify.solve(PLAN, objective="(x1 - 6)^2 + (x2 - 6)^2", minimize=True))
ON_THE_HULL = document(certify.solve(DIAGONAL, objective="x1*x2 - x1 - x3^2", minimize=True))
UNBOUNDED = document(certify.solve(DIAGONAL, objective="x1 + x3", minimize=True))
INFEASIBLE = document(certify.solve(Polyhedron.from_matrix([[1, 1]], [-1], bounds=(0, None))))
BY_POINTS = document(certify.solve(Polyhedron.from_points([[0, 0], [2, 1]]), objective="x1 - x2"))
NO_POINTS = edited(BY_POINTS, ("input", "points"), []) | {
    "witness": {"status": "infeasible", "multipliers": {"rows": [2], "weights": ["1"]}}
}
# x1 * x2 outweighs the squares by a millionth.
ROUNDED = "x1^2 + 2.000001*x1*x2 + x2^2 - 4*x1 - 4*x2"
CONVEXIFIED = document(certify.solve(PLAN, objective=ROUNDED, minimize=True, convexify=True))
COMPARED = document(certify.solve(PLAN, objective="3*x1 + 5*x2 + 1", compare=[0, 7]))
ALL = [LINEAR, CONVEX, ON_THE_HULL, UNBOUNDED, INFEASIBLE, BY_POINTS]
WEIGHTS, CONVEXITY = ("witness", "multipliers"), ("witness", "convexity")
POINTS, STEPS = ("witness", "points"), INFEASIBLE["witness"]["points"]


def test_the_facts():
    assert facts_of(LINEAR) == {
        "status": "feasible",
        "optimum": {
            "sense": "maximize",
            "status": "attained",
            "value": "38",
            "point": ["4", "5"],
            "by": "multipliers",
            "dual_values": ["9/4", "1/4", "0"],
        },
    }
    values = [facts_of(doc)["optimum"]["value"] for doc in ALL]
    assert values == ["38", "64/13", "-17/4", None, None, "1"]
    conflict = {"rows": ["A[0]"], "bounds": ["x1", "x2"], "irreducible": True}
    assert facts_of(INFEASIBLE)["optimum"]["conflict"] == conflict
    assert [doc["version"] for doc in [*ALL, CONVEXIFIED, COMPARED]] == [3, 3, 3, 3, 4, 3, 4, 4]


def test_a_conflict_without_points_is_not_called_irreducible():
    witness = {key: part for key, part in INFEASIBLE["witness"].items() if key != "points"}
    bare = INFEASIBLE | {"version": 3, "witness": witness}
    assert facts_of(bare)["optimum"]["conflict"]["irreducible"] is False


def test_no_points_pass_for_a_conflict_with_a_needless_row():
    twice = document(certify.solve(Polyhedron.from_matrix([[1], [1], [-1]], [0, 0, -1])))
    twice["witness"]["multipliers"] = {"rows": [0, 1, 2], "weights": ["-1", "-1", "-2"]}
    for moves in product([{}, {"x1": "1"}, {"x1": "-1"}], repeat=3):
        twice["witness"]["points"] = [{"row": i, "move": move} for i, move in enumerate(moves)]
        assert "also violates" in refusal(twice)


def test_a_changed_point_is_judged_anew():
    assert facts_of(COMPARED)["compared"]["gap"] == "2"
    for point, feasible, optimal in [
        ("4 5", True, True),
        ("4 6", False, False),
        ("0 0", True, False),
    ]:
        found = facts_of(edited(COMPARED, ("compared", "point"), point.split()))["compared"]
        assert (found["feasible"], found["optimal"], found["agrees"]) == (
            feasible,
            optimal,
            optimal,
        )
    claimed = edited(COMPARED, ("compared",), {"claim": "infeasible or unbounded"})
    assert facts_of(claimed)["compared"]["agrees"] is False


FORGERIES = {
    "a point outside a row": (LINEAR, ("witness", "point"), ["4", "6"], "violates row 0"),
    "a point outside a bound": (LINEAR, ("witness", "point"), ["-1", "5"], "a bound of x1"),
    "a point that is not best": (LINEAR, ("witness", "point"), ["0", "7"], "is not reached"),
    "a weaker bound": (LINEAR, WEIGHTS, {"rows": [2], "weights": ["-5"]}, "is not reached"),
    "a side that is absent": (LINEAR, (*WEIGHTS, "weights", 0), "9/4", "lower limit of row 0"),
    "a bound that is absent": (LINEAR, WEIGHTS, {"rows": [], "weights": []}, "upper limit of x1"),
    "a row twice": (LINEAR, (*WEIGHTS, "rows"), [0, 0], "stands twice"),
    "a row from the end": (LINEAR, (*WEIGHTS, "rows"), [0, -2], "no integer from 0"),
    "a weight of zero": (LINEAR, (*WEIGHTS, "weights", 0), "0", "one is zero"),
    "the other sense": (LINEAR, ("objective",), {"minimize": {"x1": "3", "x2": "5"}}, "reached"),
    "no sense": (LINEAR, ("objective",), {}, "needs either"),
    "a curved objective": (LINEAR, ("objective", "maximize", "x1*x1"), "1", "'convexity' is"),
    "another status": (LINEAR, ("witness", "status"), "optimal", "is not known"),
    "a foreign variable": (LINEAR, ("input", "rows", 0, "terms", "x3"), "1", "is not allowed"),
    "a constant in a row": (LINEAR, ("input", "rows", 0, "terms", "1"), "1", "is not allowed"),
    "terms in a list": (LINEAR, ("input", "rows", 0, "terms"), ["1"], "an object of terms"),
    "a name of two lines": (LINEAR, ("input", "rows", 0, "name"), "a\nverified", "is no text"),
    "an older version": (LINEAR, ("version",), 2, "no kind of certificate of version 2"),
    "a square too few": (CONVEX, (*CONVEXITY, "squares"), [], "not the quadratic part"),
    "a negative square": (CONVEX, (*CONVEXITY, "squares", 0, "weight"), "-1", "not positive"),
    "a product with a loose row": (
        ON_THE_HULL,
        (*CONVEXITY, "flat"),
        {"rows": [], "weights": []},
        "not shown to be tight",
    ),
    "a product with a loose bound": (
        ON_THE_HULL,
        ("input", "bounds", 2),
        ["2", "3"],
        "bound 2 is not shown to be tight",
    ),
    "a product with zero": (ON_THE_HULL, (*CONVEXITY, "products", 0, "form"), {}, "is zero"),
    "rows with room between": (ON_THE_HULL, ("input", "rows", 0, "upper"), "1", "not 0 >= 0"),
    "a ray against a row": (UNBOUNDED, ("witness", "ray"), ["-1", "0", "0"], "stopped by row 1"),
    "a ray against a bound": (UNBOUNDED, ("witness", "ray"), ["1", "1", "0"], "a bound of x1"),
    "no ray": (UNBOUNDED, ("witness", "ray"), ["0", "0", "0"], "is bounded along"),
    "a ray that turns up": (UNBOUNDED, ("objective", "minimize", "x1*x1"), "1/9", "is bounded"),
    "a ray from outside": (UNBOUNDED, ("witness", "point"), ["0", "1", "2"], "violates row"),
    "0 >= 0": (INFEASIBLE, ("input", "rows", 0, "upper"), "0", "no contradiction"),
    "no multipliers": (INFEASIBLE, WEIGHTS, {"rows": [], "weights": []}, "no contradiction"),
    "a point too few": (INFEASIBLE, POINTS, STEPS[:-1], "needs 3"),
    "no points": (INFEASIBLE, POINTS, [], "needs 3"),
    "one member twice": (INFEASIBLE, (*POINTS, 2), STEPS[1] | {"move": {}}, "has a point already"),
    "a point for no member": (
        INFEASIBLE,
        (*POINTS, 0),
        {"row": 1, "move": {}},
        "not in the conflict",
    ),
    "the first point astray": (
        INFEASIBLE,
        (*POINTS, 0, "move"),
        {"x1": "-1"},
        "also violates bound 0",
    ),
    "the second point astray": (INFEASIBLE, (*POINTS, 1, "move"), {}, "also violates row 0"),
    "the last point astray": (INFEASIBLE, (*POINTS, 2, "move"), {}, "also violates bound"),
    "the other side of a member": (
        INFEASIBLE,
        ("input", "bounds", 0),
        ["0", "-1"],
        "also violates",
    ),
    "points in version 3": (INFEASIBLE, ("version",), 3, "points"),
    "too little added": (CONVEXIFIED, ("convexified",), "1/1000000000", "not the quadratic part"),
    "nothing added": (CONVEXIFIED, ("convexified",), "0", "is not positive"),
    "a line convexified": (COMPARED, ("convexified",), "1", "needs a quadratic"),
    "convexified in version 3": (CONVEXIFIED, ("version",), 3, "convexified"),
    "a short solution": (COMPARED, ("compared", "point"), ["0"], "needs 2"),
    "a tolerance for anything": (COMPARED, ("compared", "tolerance"), "1", "is not from 0"),
    "a negative tolerance": (COMPARED, ("compared", "tolerance"), "-1/2", "is not from 0"),
    "a judgement of its own": (COMPARED, ("compared", "optimal"), True, "optimal"),
    "an unknown claim": (COMPARED, ("compared",), {"claim": "attained"}, "is not known"),
    "compared in version 3": (COMPARED, ("version",), 3, "compared"),
    "a solution for points": (
        BY_POINTS | {"version": 4},
        ("compared",),
        COMPARED["compared"],
        "by rows",
    ),
    "a conflict among points": (NO_POINTS | {"version": 4}, POINTS, [], "has no conflict"),
    "weights that add up to 2": (BY_POINTS, ("witness", "point"), ["4", "2", "0", "2"], "weights"),
}


@pytest.mark.parametrize(("doc", "path", "value", "cause"), FORGERIES.values(), ids=FORGERIES)
def test_forgery(doc, path, value, cause):
    assert cause in refusal(edited(doc, path, value))


def variants(path, value):
    if value is None:
        return ["1", "-1", 0]
    if path[-1] in ("status", "name"):
        return ["attained", "unbounded", "infeasible", 1, None]
    return changes(path, value)


def truth(doc):
    """The status and the value of the problem that the document states, solved anew."""
    n, given = doc["variables"], doc["input"]
    if "points" in given:
        polyhedron = Polyhedron.from_points(given["points"], given["rays"])
    else:
        halves = [[1] + [0] * n]
        units = [{f"x{j + 1}": "1"} for j in range(n)]
        sides = [(row["terms"], row["lower"], row["upper"]) for row in given["rows"]]
        for terms, lower, upper in sides + [
            (u, *b) for u, b in zip(units, given["bounds"], strict=True)
        ]:
            a = [Fraction(terms.get(f"x{j + 1}", 0)) for j in range(n)]
            halves += [[-Fraction(lower), *a]] if lower else []
            halves += [[Fraction(upper), *(-x for x in a)]] if upper else []
        polyhedron = Polyhedron.from_inequalities(halves)
    sense, terms = next(iter(doc.get("objective", {None: {}}).items()))
    f = " + ".join(f"({a})*{key}" for key, a in terms.items()) or "0"
    found = certify.solve(polyhedron, objective=f, minimize=sense == "minimize").optimum
    return found.status, str(found.value) if sense and found.value is not None else None


@pytest.mark.parametrize("doc", ALL, ids=range(len(ALL)))
def test_any_single_change_is_refused_or_is_true_of_what_it_then_states(doc):
    refused = 0
    for path, value in places(doc):
        for other in variants(path, value):
            changed = edited(doc, path, other)
            if refusal(changed):
                refused += 1
            elif changed["input"].get("points") != []:
                optimum = facts_of(changed)["optimum"]
                assert (optimum["status"], optimum["value"]) == truth(changed), path
    assert refused > 100
