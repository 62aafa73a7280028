"""The certificate of the image of a polyhedron under an affine map."""

from collections.abc import Sequence
from typing import Any

from ..._support.budget import Budget
from ..._support.checking import Checked, FinderFault
from ..formats.onto import Onto
from ..formats.problem import Labels, Problem
from ..inclusions.containment import Outside, points_in_points
from ..inclusions.image import AffineMap, Image, Projector, image_of_points
from ..inclusions.minkowski_sum import product_and_sum
from ..model.linear import ONE, Integers, negated, primitive
from ..model.polyhedron import Generators
from ..optimisation.outcomes import Infeasible
from .drafts import FINDERS_CHOICE, Draft, checked
from .layout import lowest_terms, monomials, read_spaced
from .polytope import draft_polytope
from .questions import Questions
from .sparse import constraints_of, input_field, multipliers_field
from .stated import SPARSE_ROWS, variables_field

ABOUT = f"{SPARSE_ROWS} The image is a certificate of its own, in the coordinates of 'onto'."


def certify_projection(
    problem: Problem,
    onto: Onto,
    budget: Budget,
    questions: Questions | None = None,
) -> Checked:
    """The questions are about the image, in its own coordinates."""

    def both_lists(image: Image | None) -> dict[str, Any]:
        given, guess = image or (Generators(len(onto.names), ()), None)
        draft = draft_polytope(
            given, budget, questions, names=onto.names, guess=guess, has_all=True
        )
        return draft.nested()

    affine = AffineMap(onto.coordinates, len(problem.names))
    if isinstance(problem.given, Generators):
        mapped = affine.of_hull(problem.given)
        image = image_of_points(mapped, budget)
        proof = {"image": both_lists(image), "witness": _weights(image, mapped, budget)}
    else:
        projector = Projector(constraints_of(problem), affine, budget)
        if isinstance(found := projector.image(), Infeasible):
            contradiction = multipliers_field(found.multipliers)
            proof = {"image": both_lists(None), "witness": {"contradiction": contradiction}}
        else:
            lists = both_lists(found)
            proof = {"image": lists, "witness": _both_ways(projector, found, lists["found"])}
    statement = variables_field(problem.names) | {"input": input_field(problem)}
    statement["onto"] = list(map(monomials, onto.coordinates))
    of_image = {"variables": onto.names, "input": FINDERS_CHOICE}
    question: dict[str, Any] = {
        "variables": problem.names,
        "input": problem,
        "onto": onto.coordinates,
    }
    question["image"] = of_image | (questions or Questions()).by_field()
    draft = Draft("projection", max(3, proof["image"]["version"]), ABOUT, statement, proof)
    return checked(draft, question, budget=budget if questions and questions.measures else None)


def certify_minkowski_sum(sets: Sequence[Problem], budget: Budget) -> Checked:
    """The Minkowski sum. Variable x of the second set is called set2.x."""
    names, factors = sets[0].names, list(map(constraints_of, sets))
    product, sums = product_and_sum(factors, len(names))
    variables, labels = [], []
    for k, factor in enumerate(factors, 1):
        variables += [f"set{k}.{name}" for name in names]
        variables += [f"weight{k}.{i + 1}" for i in range(factor.variables - len(names))]
        labels += [f"set {k}"] * len(factor.rows)
    return certify_projection(
        Problem(product, tuple(variables), Labels(labels)), Onto(names, sums), budget
    )


def _weights(image: Image | None, mapped: Generators, budget: Budget) -> dict[str, Any]:
    if image is None:
        return {}
    if isinstance(weights := points_in_points(image.generators, mapped, budget), Outside):
        raise FinderFault("a vertex of the image is the image of no point")
    return {"weights": list(map(multipliers_field, weights))}


def _coordinates(point: Integers) -> tuple[str, ...]:
    return tuple(lowest_terms(point[1:], point[0]))


def _both_ways(projector: Projector, image: Image, found: dict[str, list[str]]) -> dict[str, Any]:
    sides = list(map(read_spaced, found["rows"]))
    for equation in map(read_spaced, found["equations"]):
        sides += [equation, negated(equation)]
    generators = [primitive((ONE, *y)) for y in image.generators.points]
    generators += [(0, *primitive(r)) for r in image.generators.rays]
    return {
        "multipliers": [multipliers_field(projector.proof(side)) for side in sides],
        "preimages": [_coordinates(projector.preimages[y]) for y in generators],
    }
