"""Certificates of any polyhedron."""

from collections.abc import Sequence
from typing import Any

from ..._support.budget import CHECK_BUDGET, DEFAULT_BUDGET, Budget
from ..._support.checking import Checked
from ..._support.errors import Undecided, warn
from ..._support.parallel import Map
from ..formats.names import default_names
from ..formats.problem import Problem
from ..geometry.enumeration import Empty, Enumerated, enumerate_vertices
from ..geometry.surface import Surface
from ..model.polyhedron import Description, Generators
from .contents import Contents
from .drafts import Draft, checked, question_for
from .layout import ROWS, monomials, rows, spaced, strings
from .questions import Objective, Questions, vertex_number
from .stated import variables_field

FOUND = 'Found vectors are in integers: "w y1 ... yn" is a row, the point y/w, or for w = 0 a ray.'
PAIRS_IN_A_STEP = 250_000  # of vertices, for each dimension


def certify_polytope(
    problem: Problem,
    questions: Questions,
    budget: Budget,
    guess: Description | None = None,
    share: Map = map,
) -> Checked:
    """Both descriptions of the set and the answers to the questions, or that the set is empty."""
    try:
        draft = draft_polytope(
            problem.description, budget, questions, names=problem.names, guess=guess
        )
    except Undecided as error:
        if questions.objective is None or budget.spent <= budget.limit:
            raise
        raise Undecided(f"{error}\n  for the optimum alone, 'solve' lists no vertices") from None
    question = {"variables": problem.names, "input": problem} | questions.by_field()
    # What is written by default can be checked by default.
    bound = CHECK_BUDGET if budget.limit <= DEFAULT_BUDGET else None
    paying = budget if questions.measures else bound
    return checked(draft, question_for(draft.kind, question), share, paying)


def list_vertices(problem: Problem, budget: Budget, goal: Objective | None = None) -> Contents:
    """The set's vertices, rays and facets, as the checker has accepted them."""
    certificate = certify_polytope(problem, Questions(goal), budget)
    return Contents(certificate.document, certificate.established)


def draft_polytope(
    given: Description,
    budget: Budget,
    questions: Questions | None = None,
    *,
    names: Sequence[str] = (),
    guess: Description | None = None,
    has_all: bool = False,
    boundary: Surface | None = None,
) -> Draft:
    """Lists the set. `guess` is another program's list, which may save work and changes no fact."""
    questions = questions or Questions()
    (objective, projection, diameter, distance, cube, *_), measures = questions, questions.measures
    statement = variables_field(names or default_names(given.variables))
    statement["input"] = dense_input_field(given)
    enumerated = enumerate_vertices(given, budget, guess, has_all, boundary)
    if isinstance(enumerated, Empty):
        if projection is not None or diameter or distance:
            warn("the set is empty, so it has no shadow, no diameter and no distances")
        proof: dict[str, Any] = {"multipliers": strings(enumerated.multipliers)}
        version = 4 if measures else 2 if "names" in statement else 1
        return Draft("empty", version, ROWS, statement, proof | measures)

    proof = _geometry(enumerated) | measures
    if objective is not None:
        from .objective import objective_field

        proof["objective"] = objective_field(objective, given, enumerated, budget)
    if projection is not None:
        proof["shadow"] = {"projection": list(map(monomials, projection))}
    if diameter:
        # The checker will search from each vertex.
        pairs = len(enumerated.generators()) ** 2
        budget.spend("finding the diameter", pairs * len(enumerated.found_basis) / PAIRS_IN_A_STEP)
        proof["diameter"] = True
    if distance:
        vertices = enumerated.vertices()
        proof["distance"] = [vertex_number(vertices, end, "distance") for end in distance]
    if cube:
        proof["cube"] = True
    version = 4 if cube or measures else 3 if distance else 2
    return Draft("polyhedron", version, f"{ROWS} {FOUND}", statement, proof)


def _geometry(enumerated: Enumerated) -> dict[str, Any]:
    keys = ("rows", "equations") if enumerated.by_points else ("generators", "lines")
    lists = (enumerated.found, enumerated.found_flat)
    return {
        "found": {key: list(map(spaced, listed)) for key, listed in zip(keys, lists, strict=True)},
        "flat": {
            "members": list(enumerated.flat),
            "weights": tuple(spaced([w]) for w in enumerated.flat.values()),
        },
        "basis": {"given": enumerated.given_basis, "found": enumerated.found_basis},
        "witness": enumerated.witness,
    }


def dense_input_field(given: Description) -> dict[str, Any]:
    if isinstance(given, Generators):
        return {"points": rows(given.points), "rays": rows(given.rays)}
    return {"inequalities": rows(given.rows), "equations": rows(given.equations)}
