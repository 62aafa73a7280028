"""The theorem about the lists of a polyhedron: the same set, its faces and its graph."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq

from ..certificates.contents import Contents
from ..geometry.graph import neighbours
from ..model.linear import ONE, ZERO, Integers, Vector, echelon, mix, primitive, rationals
from ..model.polyhedron import Generators, Inequalities
from .eccentricities import search_batches
from .iterations import add_iterations
from .list_draft import ListDraft, NamedTable, both_ways, picked
from .numerals import hint_table, natural
from .replay_plan import dimension_frame
from .sets import cleared, denominator
from .theorem import Theorem

_COUNTS = ("vertices", "rays", "edges", "unbounded_edges")


def empty_theorem(contents: Contents) -> Theorem:
    draft, given = ListDraft(contents), contents.input
    rows = _state_input(draft, given)
    rule = "no_points input_rays"
    if rows is not None:
        draft.hints.append(hint_table("weights", _contradiction(contents, rows)))
        rule = f"empty_rows n {rows.argument} weights _"
    draft.prove("no_point", "forall x, ~ P x", rule, "the set is empty", "status")
    return draft.finished()


def _contradiction(contents: Contents, rows: NamedTable) -> list[list[int]]:
    """Positive weights of Coq's walls. Wall 0 is 1 >= 0, and the negated equations come last."""
    equations = len(contents.equations)
    stated = {i if w > 0 else i + equations: abs(w) for i, w in contents.multipliers.items()}
    weights = {i + 1: w / denominator(rows.rows[i]) for i, w in stated.items()}
    weights[0] = -sum((w * rows.rows[i][0] for i, w in stated.items()), ZERO)
    return [[i, w] for i, w in zip(weights, cleared(list(weights.values())), strict=True)]


def lists_theorem(contents: Contents) -> Theorem:
    """The theorem about a certificate of kind "polyhedron", "polytope" or "explicit"."""
    return lists_draft(contents)[0].finished()


def lists_draft(contents: Contents) -> tuple[ListDraft, NamedTable]:
    """The unfinished theorem, and the needed rows, of which its lemma `by_its_rows` speaks."""
    draft, facts = ListDraft(contents), contents.facts
    given = contents.input
    inequalities = _state_input(draft, given)
    facets, needed = _state_rows(draft, contents)
    vertices, rays, lines = _state_generators(draft, contents)
    directions = rays.then(both_ways(lines))

    generators = draft.examine("lists", needed, vertices, directions)
    if inequalities is not None:
        draft.hints.append(f"Definition of_P := by_rows lists {inequalities.argument}.\n")
    elif not lines.rows:
        draft.hints.append("Definition of_P := by_generators lists input_points input_rays.\n")
    else:
        assert isinstance(given, Generators)
        own = NamedTable("input_points", given.points), NamedTable("input_rays", given.rays)
        draft.examine("as_given", needed, *own)
        draft.hints.append("Definition of_P := by_those_of lists as_given.\n")

    spare = ["redundant", "redundant_equations", "redundant_rays"]
    draft.prove(
        "by_its_generators",
        f"same P (generated vertices {directions.argument})",
        "same_generated of_P _",
        "the input, the listed generators and the listed rows describe the same set",
        *(spare if inequalities is not None or not lines.rows else ()),
    )
    draft.prove("by_its_rows", f"same P (solutions n {needed.argument})", "same_set of_P lists _")
    _prove_status(draft, directions)
    _prove_dimension(draft, "P", generators, facts["dimension"])
    if facts["facets"]:  # for Statement.v, a point has the empty set as a facet
        count = natural(facts["facets"])
        draft.prove(
            "its_facets",
            f"facets_are n P facets {count}",
            f"all_facets of_P facets {count} _",
            "the listed facets are all the facets, once each",
            "facets",
        )
    pointed = _prove_lines(draft, facts, needed, vertices, rays, lines) if lines.rows else "P"
    _prove_counts(draft, facts, pointed)
    if "diameter" in facts:
        _prove_diameter(draft, contents, pointed)
    if not directions.rows:
        add_iterations(draft, contents, inequalities, facets, generators)
    return draft, needed


def _state_input(draft: ListDraft, given: Inequalities | Generators) -> NamedTable | None:
    """Defines the set P. Returns its rows, if it is given by rows."""
    if isinstance(given, Generators):
        draft.remark("The input: P is the convex hull of the points, plus the cone of the rays.")
        draft.table("input_points", given.points)
        draft.table("input_rays", given.rays)
        draft.claim.append("Definition P := generated input_points input_rays.\n")
        return None
    draft.remark("The input. A row [b; a1; a2] says b + a1 x_1 + a2 x_2 >= 0, or = 0.")
    rows = draft.table("inequalities", given.rows)
    if given.equations:
        rows = rows.then(both_ways(draft.table("equalities", given.equations)))
    draft.claim.append(f"Definition P := solutions n {rows.argument}.\n")
    return rows


def _state_rows(draft: ListDraft, contents: Contents) -> tuple[NamedTable, NamedTable]:
    """Define and return the facets, and all the rows that are needed."""
    given, facts = contents.input, contents.facts
    if isinstance(given, Generators):
        draft.remark("The rows that were found. [b; a1; a2] says b + a1 x_1 + a2 x_2 >= 0, or = 0.")
        facets = draft.table("facets", [contents.row(i) for i in contents.facets])
        if not contents.hull:
            return facets, facets
        return facets, facets.then(both_ways(draft.table("equalities", contents.hull)))

    draft.remark("The rows that are needed, by their numbers from 0. The others are redundant.")
    inequalities = NamedTable("inequalities", given.rows)
    needed = facets = draft.define("facets", picked(contents.facets, inequalities))
    if flat := _others(len(given.rows), [*contents.facets, *facts["redundant"]]):
        needed = needed.then(draft.define("always_tight", picked(flat, inequalities)))
    if kept := _others(len(given.equations), facts["redundant_equations"]):
        equations = picked(kept, NamedTable("equalities", given.equations))
        needed = needed.then(both_ways(draft.define("needed_equalities", equations)))
    return facets, needed


def _state_generators(
    draft: ListDraft, contents: Contents
) -> tuple[NamedTable, NamedTable, NamedTable]:
    """Define the vertices, rays and lines. Along lines, some coordinates are moved to zero."""
    given, lines, count = contents.input, contents.lines, contents.count
    generators = contents.generators()
    if isinstance(given, Generators) and not lines:
        draft.remark("The points and rays that are needed, by their numbers from 0.")
        points, rays = (
            NamedTable("input_points", given.points),
            NamedTable("input_rays", given.rays),
        )
        return (
            draft.define(
                "vertices", _among(generators[:count], ONE, points, contents, "redundant")
            ),
            draft.define(
                "rays", _among(generators[count:], ZERO, rays, contents, "redundant_rays")
            ),
            NamedTable("lines", []),
        )
    for j, line in echelon(lines, contents.variables).items():
        along = (0, *primitive(line))
        generators = [mix(along[j + 1], y, -y[j + 1], along) for y in generators]
    draft.remark("The generators that were found.")
    return (
        draft.points("vertices", generators[:count]),
        draft.table("rays", [rationals(y[1:]) for y in generators[count:]]),
        draft.table("lines", lines) if lines else NamedTable("lines", []),
    )


def _among(
    found: list[Integers], lead: fmpq, given: NamedTable, contents: Contents, key: str
) -> NamedTable:
    kept = _others(len(given.rows), contents.facts[key])
    number = {primitive((lead, *given.rows[i])): i for i in kept}
    return picked([number[y] for y in found], given)


def _others(count: int, numbers: Sequence[int]) -> list[int]:
    return sorted(set(range(count)).difference(numbers))


def _prove_status(draft: ListDraft, directions: NamedTable) -> None:
    if not directions.rows:
        draft.prove("its_status", "polytope n P", "is_bounded of_P _", "it is bounded", "status")
        return
    j = next(j for j, x in enumerate(directions.rows[0]) if x)
    rule = f"is_unbounded of_P {natural(j)} _"
    draft.prove("its_status", "~ bounded P", rule, "it is unbounded", "status")


def _prove_dimension(draft: ListDraft, of: str, generators: list[Integers], dimension: int) -> None:
    frame, d = dimension_frame(generators, dimension), natural(dimension)
    draft.hints.append(hint_table(f"frame_{of}", [[frame.scale], *frame.rows, *frame.columns]))
    draft.prove(
        f"dimension_{of}",
        f"has_dimension {of} {d}",
        f"dimension_is of_{of} {d} frame_{of} _",
        f"it has dimension {dimension}" if of == "P" else "",
        "dimension",
    )


def _prove_lines(
    draft: ListDraft,
    facts: dict[str, Any],
    needed: NamedTable,
    vertices: NamedTable,
    rays: NamedTable,
    lines: NamedTable,
) -> str:
    """P is a set with vertices plus the span of the lines, and the dimensions add up."""
    draft.remark("P has lines, and so no vertices. It is this set plus the span of the lines.")
    draft.claim.append("Definition section := generated vertices rays.\n")
    n = draft.variables
    zero: list[Vector] = [
        rationals(int(i == j + 1) for i in range(n + 1)) for j in echelon(lines.rows, n)
    ]
    across = draft.table("across", zero, hint=True)
    generators = draft.examine("cut", needed.then(both_ways(across)), vertices, rays)
    draft.hints.append("Definition of_section := by_those_of cut cut.\n")
    count = natural(facts["lines"])
    draft.prove("its_lines", f"length lines = {count}%nat", f"length_is lines {count} _")
    _prove_dimension(draft, "section", generators, facts["dimension"] - facts["lines"])
    return "section"


def _prove_counts(draft: ListDraft, facts: dict[str, Any], of: str) -> None:
    vertices, rays, edges, unbounded = (int(facts.get(key, 0)) for key in _COUNTS)
    a, b, e, f = map(natural, (vertices, rays, edges - unbounded, unbounded))
    draft.hints.append(f"Definition graph := outlined of_{of}.\n")
    draft.prove(
        "its_counts",
        f"(vertices_are {of} vertices {a} /\\ rays_are {of} rays {b} /\\\n"
        f"   has_edges n {of} vertices {e} /\\ has_unbounded_edges n {of} vertices rays {f})",
        f"counts_are graph {a} {b} {e} {f} _",
        ("but for the lines, " if of != "P" else "")
        + "the listed vertices and rays are all there are, once each, and the edges are so many",
        "lines",
        *(key for key in _COUNTS if key in facts),
    )


def _prove_diameter(draft: ListDraft, contents: Contents, of: str) -> None:
    facts = contents.facts
    k, (v, w) = natural(facts["diameter"]), facts["diameter_pair"]
    links = neighbours(contents.count, contents.edges)
    draft.hints.append(hint_table("sources", search_batches(links, facts["diameter"])))
    draft.prove(
        "its_diameter",
        f"has_diameter n {of} {k}",
        f"diameter_is graph {k} {v} {w} sources _",
        f"its graph has diameter {facts['diameter']}",
        "diameter",
    )
    if facts["status"] == "bounded" and facts["diameter"] > facts["facets"] - facts["dimension"]:
        draft.prove(
            "a_counterexample",
            "~ hirsch_conjecture",
            "hirsch_fails its_status dimension_P its_facets its_diameter _",
            "so the Hirsch conjecture is false",
        )
