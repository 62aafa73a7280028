"""What a certificate asks about its polyhedron, once that is known whole."""

from ..parts import Map
from ..reading import Object, is_asked
from .answer import Answer, facts_of
from .cube import is_cube
from .diameter import diameter, distance, monotone_diameter
from .objective import (
    Slopes,
    improving_edges,
    objective_facts,
    read_objective,
    require_stated_edges,
)
from .optimum import check_optimum, optimal_face
from .shadow import check_shadow

# With lines, a "vertex" is any point of a least face. These facts may change with that choice.
ABOUT_SLOPES = (
    *("unique_improving_edge", "critical_vertices", "local_maxima", "shortest_path"),
    *("longest_path", "path_length", "monotone_diameter", "monotone_pair"),
)


def check_questions(
    document: Object, answer: Answer, map: Map = map
) -> tuple[Object, Slopes | None]:
    """All the facts; and the improving edges, if there is an objective."""
    facts, slopes, version = facts_of(answer), None, document["version"]
    shifts_matter = False  # whether the slopes of f change, or are not zero, along the lines
    if "objective" in document:
        objective = read_objective(document["objective"], answer, version)
        slopes = improving_edges(objective.f, answer)
        if version == 1:
            require_stated_edges(document["objective"]["improving"], slopes.edges)
        facts["optimum"] = {"sense": objective.sense} | check_optimum(document, objective, answer)
        facts |= objective_facts(objective, answer, slopes)
        if not objective.f.quadratic_part:
            facts |= optimal_face(objective.f, answer, slopes)
        shifts_matter = any(any(objective.f.polar(line)) for line in answer.lines)
    if "shadow" in document:
        facts |= check_shadow(document["shadow"], answer, version)
    if is_asked(document, "cube"):
        facts["cube"] = is_cube(document, answer, map)
    if is_asked(document, "diameter"):
        facts |= diameter(answer, map)
        if slopes is not None:
            facts |= monotone_diameter(slopes)
    if "distance" in document:
        facts |= distance(document["distance"], answer)
    if shifts_matter:
        facts["depends_on_listed_points"] = [key for key in facts if key in ABOUT_SLOPES]
    return facts, slopes
