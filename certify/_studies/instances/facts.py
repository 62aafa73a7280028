"""The facts that a claim may state of a set. Each is read off a checked certificate."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpq

from ..._polyhedra.certificates import run_setting
from ..._polyhedra.certificates.containment import certify_containment, outside_text
from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.certificates.face import certify_face
from ..._polyhedra.certificates.program import NotConvex, certify_optimum
from ..._polyhedra.certificates.run import certify_run
from ..._polyhedra.formats.problem import Labels, Problem
from ..._polyhedra.inclusions.containment import Outside
from ..._polyhedra.model.circuit import Circuit
from ..._polyhedra.model.constraints import Constraints, Row
from ..._polyhedra.model.linear import ONE, ZERO, Vector
from ..._polyhedra.model.polyhedron import Generators
from ..._polyhedra.model.polynomial import Polynomial
from ..._support.budget import Budget
from ..._support.checking import Checked
from ..._support.errors import Undecided
from ..notation.study import IMAGE, MAIN
from .certificates import Certificates


class NoValue(Exception):
    """A certificate shows that the fact does not exist, as the optimum of an empty set does not."""


class Refusal(NamedTuple):
    """A fact that is false, with the reason."""

    reason: str


class Fact(NamedTuple):
    read: Callable[..., Any]  # from the certificates, the set's name, and the word's arguments
    extras: tuple[str, ...] = ()  # what it asks of the certificate with the set's lists


def _pointed(lists: Contents, word: str) -> dict[str, Any]:
    if lists.status == "empty":
        raise NoValue(f"the set is empty, so it has no {word}")
    if lists.facts["lines"]:
        raise Undecided(f"the set holds a line, so it has no vertex to give its {word}")
    return lists.facts


def _count(word: str) -> Callable[[Certificates, str], int]:
    def read(certificates: Certificates, of: str) -> int:
        lists = certificates.lists(of)
        return 0 if lists.status == "empty" else int(_pointed(lists, word)[word])

    return read


def _facets(certificates: Certificates, of: str) -> int:
    return int(certificates.lists(of).facts.get("facets", 0))


def _dimension(certificates: Certificates, of: str) -> int:
    return int(certificates.lists(of).facts.get("dimension", -1))


def _cube(certificates: Certificates, of: str) -> bool | Refusal:
    lists = certificates.lists(of, cube=True)
    if lists.status != "bounded":
        return Refusal(f"the set is {lists.status}")
    counts = "it has dimension {dimension}, {facets} facets and {vertices} vertices"
    return lists.facts["cube"] is True or Refusal(counts.format(**lists.facts))


def _volume(certificates: Certificates, of: str) -> fmpq:
    facts = certificates.lists(of, volume=True).facts
    if facts["volume"] is None:
        raise NoValue("the set is unbounded, so it has no volume")
    if "relative_volume_squared" in facts:  # a paper may mean any of several volumes then
        raise Undecided("the set is flat; claim the volume of an image that has full dimension")
    return fmpq(facts["volume"])


def _faces(certificates: Certificates, of: str, k: int) -> int:
    """The empty face has dimension -1, and the set is a face of itself."""
    facts = certificates.lists(of, f_vector=True).facts
    counts = [1] if facts["status"] == "empty" else [1, *facts["f_vector"], 1]
    return int(counts[k + 1]) if -1 <= k < len(counts) - 1 else 0


def _facet(certificates: Certificates, of: str, slack: Polynomial) -> bool | Refusal:
    """Nothing is listed, not even of an image: the inequality is put in the set's own variables."""
    problem = certificates.instance.problem(MAIN if of == IMAGE else of)
    onto = certificates.instance.image if of == IMAGE else None
    if onto is not None:
        forms = [Polynomial([((0, 0), ONE)]), *onto]
        slack = Polynomial(
            (key, a * b) for (_, j), a in slack.terms.items() for key, b in forms[j].terms.items()
        )
    name = "face" if of == MAIN else f"face-of-{of}"
    found = certificates.once(name, slack, lambda b: certify_face(problem, slack, b, onto))
    if isinstance(found, Outside):
        point, row = outside_text(found, problem.names)
        return Refusal(f"the point {point} violates {row}")
    dimensions = "its face has dimension {face_dimension}, and the set {dimension}"
    return found.facts["facet"] is True or Refusal(dimensions.format(**found.facts))


def _vertex_list(certificates: Certificates, of: str) -> list[Vector]:
    """The vertices, sorted, so that a counterexample does not depend on how they were found."""
    lists = certificates.lists(of)
    if lists.status == "empty" or lists.facts["lines"]:
        raise Undecided("the set has no vertex, so that any formula would hold at each")
    return sorted(lists.vertices())


def _diameter(certificates: Certificates, of: str) -> int:
    return int(_pointed(certificates.lists(of, diameter=True), "diameter")["diameter"])


def _shadow_vertices(certificates: Certificates, of: str, *forms: Polynomial) -> int:
    return int(certificates.lists(of, shadow=forms).facts.get("shadow_vertices", 0))


def _with_optimum(lists: Contents, word: str) -> dict[str, Any]:
    facts = _pointed(lists, word)
    if facts["optimum"]["status"] == "unbounded":
        raise Undecided(f"the objective is unbounded, so no optimum ends the {word}")
    return facts


def _monotone_diameter(certificates: Certificates, of: str) -> int:
    lists = certificates.lists(of, objective=True, diameter=True)
    if (found := _with_optimum(lists, "monotone diameter")["monotone_diameter"]) is None:
        raise NoValue("from some vertex, no improving path comes to an end")
    return int(found)


def _longest_path(certificates: Certificates, of: str) -> int:
    lists = certificates.lists(of, objective=True, start=True)
    if (path := _with_optimum(lists, "path")["longest_path"]) is None:
        raise NoValue("the improving edges lead into a cycle, so no path is the longest")
    return len(path) - 1


def _shortest_path(certificates: Certificates, of: str) -> int:
    """The checker's path is the shortest to a vertex that no edge improves."""
    lists = certificates.lists(of, objective=True, start=True)
    facts = _with_optimum(lists, "path")
    path, best = facts["shortest_path"], facts["optimum"]["value"]
    if not path or not best or certificates.goal().written(lists.vertex(path[-1])) != fmpq(best):
        raise Undecided("the shortest improving path is not shown to end at an optimum")
    return len(path) - 1


def _optimum(certificates: Certificates, of: str) -> fmpq:
    """Vertices are listed only for an objective that curves the wrong way."""
    problem, goal = certificates.instance.problem(of), certificates.goal()
    try:
        facts = certificates.checked("solve", of, lambda b: certify_optimum(problem, goal, b)).facts
    except NotConvex:
        facts = certificates.lists(of, objective=True).facts
    if facts["status"] == "empty":
        raise NoValue("the set is empty, so it has no optimum")
    if facts["optimum"]["status"] == "unbounded":
        raise NoValue("the objective is unbounded, so it has no optimum")
    if facts["optimum"]["status"] != "attained":
        raise Undecided("the optimum of this quadratic was not found")
    return fmpq(facts["optimum"]["value"])


def _run(certificates: Certificates, method: str, rule: str) -> dict[str, Any]:
    problem, start = certificates.instance.problem(), certificates.instance.start
    f = certificates.instance.objective
    if isinstance(problem.given, Generators):
        problem = replace(certificates.lists(MAIN).by_rows, minimize=problem.minimize)

    def make(budget: Budget) -> Checked:
        request = run_setting.Request(f, problem.minimize, start, method, budget=budget.limit)
        setting = run_setting.of_problem(problem, request)
        # Finding a pivot and checking it both go through the whole table of rows.
        cost = 0.5 + len(setting.method.polyhedron.rows) * len(start) / 200
        cost += len(f.gates) / 25 if isinstance(f, Circuit) else 0
        return certify_run(
            setting,
            setting.rule(rule, 0),
            4 * budget.limit,
            lambda _: budget.spend("pivoting", cost),
        )

    name = "forced-run" if rule == "all" else f"{method}-{rule}"
    return certificates.checked(name, None, make).facts


def _pivots(certificates: Certificates, _: str, rule: str) -> int:
    if isinstance(certificates.instance.problem().given, Generators):
        raise Undecided("a count of pivots depends on the rows, but this set is given by points")
    facts = _run(certificates, "simplex", rule)
    if not facts["rule_confirmed"]:
        raise Undecided(f"the checker cannot confirm the choices of the rule {rule}")
    return _length(facts)


def _iterations(certificates: Certificates, _: str, rule: str = "all") -> int:
    """Algorithm 1's count under every rule, by a forced run. Else it raises HasChoice."""
    return _length(_run(certificates, "active-set", rule))


def _length(facts: dict[str, Any]) -> int:
    if facts["end"] == "cycle":
        raise NoValue(f"the run cycles after {facts['iterations']} steps, and so never ends")
    return int(facts["iterations"])


def _as_problem(certificates: Certificates, of: str, inner: bool) -> Problem:
    """The set in the form that is cheaper to compare: an image by its points if it is inside."""
    if of != IMAGE:
        return replace(certificates.instance.problem(of), objective=None)
    lists = certificates.lists(IMAGE)
    return lists.by_generators if inner else lists.by_rows


def _equals(certificates: Certificates, of: str, other: str) -> bool | Refusal:
    for inside, outside in ((of, other), (other, of)):
        inner = _as_problem(certificates, inside, inner=True)
        outer = _as_problem(certificates, outside, inner=False)
        if len(inner.names) != len(outer.names):
            sizes = f"{len(inner.names)} coordinates, and {outside} {len(outer.names)}"
            return Refusal(f"{inside} has {sizes}")
        found = _containment(certificates, f"{inside}-in-{outside}", None, outer, inner)
        if isinstance(found, Outside):
            point, row = outside_text(found, outer.names)
            return Refusal(f"the point {point} of {inside} violates {row} of {outside}")
    return True


def _containment(
    certificates: Certificates, name: str, asked: object, outer: Problem, inner: Problem
) -> Checked | Outside:
    renamed = replace(inner, names=outer.names)  # the coordinates are paired in their order
    return certificates.once(name, asked, lambda b: certify_containment(outer, renamed, b))


def _contains(certificates: Certificates, of: str, point: Vector) -> bool:
    problem = certificates.instance.problem(MAIN if of == IMAGE else of)
    if of == IMAGE and isinstance(problem.given, Constraints):
        fibre = _fibre(problem, problem.given, certificates.instance.image, point)
        found = certificates.checked("preimage", point, lambda b: certify_optimum(fibre, None, b))
        return bool(found.facts["status"] == "feasible")
    outer, inner = (
        _as_problem(certificates, of, False),
        Problem.of(Generators(len(point), (point,))),
    )
    return isinstance(_containment(certificates, f"point-in-{of}", point, outer, inner), Checked)


def _fibre(problem: Problem, rows: Constraints, forms: list[Polynomial], point: Vector) -> Problem:
    """The points of the set that have this image."""
    equations = []
    for form, value in zip(forms, point, strict=True):
        level = value - form.terms.get((0, 0), ZERO)
        equations.append(Row({j - 1: a for (_, j), a in form.terms.items() if j}, level, level))
    labels = [*problem.given_labels.rows, *(f"image {k + 1}" for k in range(len(forms)))]
    given = Constraints([*rows.rows, *equations], rows.bounds)
    return Problem(given, problem.names, Labels(labels))


# By the words of the notation. Each gives a number, or true, or else false or a Refusal.
FACTS = {
    "vertices": Fact(_count("vertices")),
    "edges": Fact(_count("edges")),
    "facets": Fact(_facets),
    "dimension": Fact(_dimension),
    "cube": Fact(_cube, ("cube",)),
    "volume": Fact(_volume, ("volume",)),
    "faces": Fact(_faces, ("f_vector",)),
    "facet": Fact(_facet),
    "at": Fact(_vertex_list),
    "diameter": Fact(_diameter, ("diameter",)),
    "shadow_vertices": Fact(_shadow_vertices),
    "monotone_diameter": Fact(_monotone_diameter, ("objective", "diameter")),
    "longest_path": Fact(_longest_path, ("objective", "start")),
    "shortest_path": Fact(_shortest_path, ("objective", "start")),
    "optimum": Fact(_optimum),
    "pivots": Fact(_pivots),
    "iterations": Fact(_iterations),
    "equals": Fact(_equals),
    "contains": Fact(_contains),
}
