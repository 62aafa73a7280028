"""The kind "program": the optimum of a linear or convex quadratic program, or why there is none.

Here f is what is minimised: the objective, or the negative of one that is maximised.
"""

from typing import Any

from ..errors import Malformed, require, show
from ..reading import Object, fields, polynomial, rational, top_level, vector
from . import charge
from .comparison import compare
from .conflict import check_irreducible
from .constraints import read_constraints, read_variables, require_direction, require_point
from .convexity import check_convexity
from .forms import ONE, ZERO, text, total, value
from .multipliers import check_contradiction, check_multipliers
from .solution import Objective, Solution


def check_program(document: Object) -> tuple[Object, Solution]:
    is_new = document["version"] >= 4
    later = " convexified compared" if is_new else ""
    top_level(document, "variables input witness", "names objective" + later)
    n = read_variables(document, "input")
    given = read_constraints(document["input"], "input", n)
    names = document.get("names") or [f"x{j + 1}" for j in range(n)]
    objective = read_objective(document, n)
    if "convexified" in document:
        objective = convexified(objective, document["convexified"])
    asked = Solution(names, given, "rows" in document["input"], objective)
    witness = document["witness"]
    match witness.get("status") if type(witness) is dict else None:
        case "attained":
            solution = check_attained(witness, asked)
        case "unbounded":
            solution = check_unbounded(witness, asked)
        case "infeasible":
            solution = check_infeasible(witness, asked, is_new)
        case other:
            raise Malformed(f"witness.status: {show(other)} is not known")
    status = "empty" if solution.point is None else "feasible"
    facts: Object = {"status": status, "optimum": optimum_facts(witness, solution)}
    if "convexified" in document:
        facts["optimum"]["convexified"] = document["convexified"]
    if "compared" in document:
        facts["compared"] = compare(document["compared"], solution, witness["status"])
    return facts, solution


def read_objective(document: Object, n: int) -> Objective:
    if "objective" not in document:
        return Objective(None, {})
    stated = fields(document["objective"], "objective", "", "minimize maximize")
    require(len(stated) == 1, "objective: needs either 'minimize' or 'maximize'", Malformed)
    [(sense, written)] = stated.items()
    terms = polynomial(written, f"objective.{sense}", n, 2)
    return Objective(sense, {key: a if sense == "minimize" else -a for key, a in terms.items()})


def convexified(objective: Objective, stated: Any) -> Objective:
    """f plus the stated multiple of x^2, for each variable x of its quadratic terms."""
    amount = rational(stated, "convexified")
    require(amount > 0, "convexified: is not positive", Malformed)
    require(objective.quadratic_part, "convexified: needs a quadratic objective", Malformed)
    f = dict(objective.f)
    for k in {k for key in objective.quadratic_part for k in key}:
        f[k, k] = total([(ONE, f.get((k, k), ZERO)), (ONE, amount)])
        charge.keeping_a_coefficient(f[k, k])
    return Objective(objective.sense, {key: a for key, a in f.items() if a}, objective.f, amount)


def check_attained(witness: Object, asked: Solution) -> Solution:
    """A convex f lies above its tangent plane at x, and the multipliers show that this plane is
    least at x."""
    given, objective = asked.given, asked.objective
    curved = objective.quadratic_part
    fields(witness, "witness", "status point multipliers" + (" convexity" if curved else ""))
    if curved:
        check_convexity(witness["convexity"], curved, given)
    x = vector(witness["point"], "witness.point", len(given.bounds))
    activities = require_point(given, x, "witness.point")
    slope = objective.gradient(x)
    proved = check_multipliers(witness["multipliers"], "witness.multipliers", given, slope)
    tight = value(slope, x) == proved.least
    require(tight, "witness.multipliers: the bound that they prove is not reached at the point")

    # For any quadratic, f(x) = f(0) + (gradient at 0 + gradient at x) . x / 2.
    least = objective.f.get((0, 0), ZERO) + (value(objective.linear_part, x) + proved.least) / 2
    best = objective.sign * least if objective.sense else None
    return asked._replace(point=x, activities=activities, value=best, proved=proved)


def check_unbounded(witness: Object, asked: Solution) -> Solution:
    """The half-line stays in the set. Along it f curves downward, or is straight and falls."""
    fields(witness, "witness", "status point ray")
    given, objective = asked.given, asked.objective
    x, r = (vector(witness[key], f"witness.{key}", len(given.bounds)) for key in ("point", "ray"))
    activities = require_point(given, x, "witness.point")
    require_direction(given, r, "witness.ray")
    curvature = value(objective.bend(r), r)
    falls = curvature < 0 or (curvature == 0 and value(objective.gradient(x), r) < 0)
    require(falls, "witness.ray: the objective is bounded along it")
    return asked._replace(point=x, activities=activities, ray=r)


def check_infeasible(witness: Object, asked: Solution, is_new: bool) -> Solution:
    fields(witness, "witness", "status multipliers", "points" if is_new else "")
    proved = check_contradiction(witness["multipliers"], "witness.multipliers", asked.given)
    solution = asked._replace(proved=proved)
    if "points" not in witness:
        return solution
    return solution._replace(moves=check_irreducible(witness["points"], solution))


def optimum_facts(witness: Object, solution: Solution) -> Object:
    """The optimum as facts. Numbers are copied from the witness, since long ones print slowly."""
    n, sense = len(solution.names), solution.objective.sense
    facts = {"sense": sense, "status": witness["status"], "value": text(solution.value)}
    facts["point"] = None
    facts |= {key: witness[key][:n] for key in ("point", "ray") if key in witness}
    facts["by"] = "ray" if "ray" in witness else "multipliers"
    if solution.dual_values is not None:
        facts["dual_values"] = duals = ["0"] * len(solution.given.rows)
        stated = witness["multipliers"]
        for i, weight in zip(stated["rows"], stated["weights"], strict=True):
            duals[i] = weight if sense == "minimize" else f"-{weight}".removeprefix("--")
    if conflict := solution.conflict:
        rows = dict.fromkeys(i for kind, i, _ in conflict if kind == "row")
        bounds = dict.fromkeys(j for kind, j, _ in conflict if kind == "bound")
        facts["conflict"] = {
            "rows": [solution.given.rows[i].name for i in rows],
            "bounds": [solution.names[j] for j in bounds],
            "irreducible": bool(solution.moves),
        }
    return facts
