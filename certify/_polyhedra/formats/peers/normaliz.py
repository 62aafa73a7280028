"""Reads Normaliz's input files, for the types that describe a rational cone or polyhedron."""

from collections import defaultdict
from dataclasses import replace

from ...._support.errors import InputError
from ...model.linear import ONE, ZERO, Vector
from ...model.polyhedron import Inequalities
from ..entries import (
    Entry,
    both_ways,
    by_points,
    by_rows,
    dehomogenised,
    origin,
    unit,
    with_constant_zero,
)
from ..names import default_names, names_text
from ..numbers import Numbers
from ..problem import Problem
from .normaliz_items import ItemReader

_RAYS = ("cone", "cone_and_lattice", "extreme_rays", "rees_algebra")
_LINES = ("subspace", "maximal_subspace")
_GENERATORS = (*_RAYS, *_LINES, "polytope", "vertices")
_INEQUALITIES = ("inequalities", "inhom_inequalities")
_CONSTRAINTS = (*_INEQUALITIES, "equations", "inhom_equations")


class NormalizReader(ItemReader):
    format = "an input file of Normaliz"

    def parse(self) -> Problem:
        self.items: dict[str, list[Entry]] = defaultdict(list)
        self.read_items()
        generators = [kind for kind in _GENERATORS if kind in self.items]
        constraints = [kind for kind in _CONSTRAINTS if self.items.get(kind)]
        if "support_hyperplanes" in self.items and "extreme_rays" not in self.items:
            raise InputError("support_hyperplanes needs extreme_rays; write inequalities instead")
        if generators and constraints:
            raise self.error(
                self.items[constraints[0]][0].line,
                f"the intersection of {generators[0]} with constraints is not supported",
            )
        if self.ignored:
            self.note(f"ignored, since the set stays the same: {names_text(list(self.ignored))}")

        problem = self.generators(generators) if generators else self.constraints()
        if "dehomogenization" in self.items:
            form = self.items["dehomogenization"][0]
            self.line = form.line
            if self.items.keys() & {"vertices", "polytope"} or self.inhomogeneous:
                raise InputError("dehomogenization cannot be combined with inhomogeneous input")
            if is_unit(form.vector):
                self.note(f"coordinate {form.vector.index(ONE) + 1} is set to 1, and left out")
            return section(problem, form.vector)
        if self.old_syntax and not self.inhomogeneous and "polytope" not in self.items:
            grading = self.items.get("grading")  # Normaliz writes its .cst files so
            return with_section(problem, grading[0].vector if grading else ())
        return problem

    def constraints(self) -> Problem:
        n = self.dimension
        rows, equations = (
            with_constant_zero(self.items.get(kind, ())) + self.last_first(f"inhom_{kind}")
            for kind in ("inequalities", "equations")
        )
        if not self.items.keys() & _INEQUALITIES:
            self.note("there is no inequality, so all variables are >= 0, as in Normaliz")
            rows = [Entry(unit(j, n + 1), "default sign") for j in range(1, n + 1)]
        return by_rows(n, rows, equations)

    def last_first(self, kind: str) -> list[Entry]:
        return [e.with_vector((e.vector[-1], *e.vector[:-1])) for e in self.items.get(kind, ())]

    def generators(self, kinds: list[str]) -> Problem:
        if "polytope" in kinds or "rees_algebra" in kinds:
            if len(kinds) > 1 or self.inhomogeneous:
                raise InputError("polytope and rees_algebra go with no other generators")
        elif len(set(kinds) & set(_RAYS)) > 1:
            raise InputError(f"{kinds[0]} and {kinds[1]} exclude each other")
        n = self.dimension - ("polytope" in kinds)
        points = self.items["polytope"] if "polytope" in kinds else self.vertices()
        rays = [entry for kind in _RAYS for entry in self.items.get(kind, ())]
        if "rees_algebra" in kinds:
            rays = [entry.with_vector((*entry.vector, ONE)) for entry in rays]
            rays += (Entry(unit(j, n), "rees_algebra") for j in range(n - 1))
        rays += both_ways([e for kind in _LINES for e in self.items.get(kind, ())], self.numbers)
        if not points and (rays or not self.items.keys() & {"polytope", "vertices"}):
            points = origin(n)
        return by_points(n, points, rays)

    def vertices(self) -> list[Entry]:
        points = []
        for entry in self.items.get("vertices", ()):
            self.line, denominator = entry.line, entry.vector[-1]
            if denominator <= 0:
                raise InputError("the last number of a vertex is its denominator, and is positive")
            points.append(entry.with_vector(self.numbers.divided(entry.vector[:-1], denominator)))
        return points


def is_unit(form: Vector) -> bool:
    return [a for a in form if a] == [ONE]


def with_section(cone: Problem, grading: Vector) -> Problem:
    """Normaliz prints a polytope as the cone over it, so we keep both readings."""
    n = len(cone.names)
    try:
        return replace(cone, section=section(cone, grading if is_unit(grading) else unit(n - 1, n)))
    except InputError:
        return cone


def section(cone: Problem, form: Vector) -> Problem:
    """The points of a cone at which the linear form is 1. A coordinate that is 1 is left out."""
    given, labels, n = cone.description, cone.labels, len(form)
    gone = form.index(ONE) if is_unit(form) else None
    names = default_names(n - (gone is not None))
    if isinstance(given, Inequalities):
        if gone is None:
            whole = replace(given, equations=(*given.equations, (-ONE, *form)))
            labels = replace(labels, equations=[*labels.equations, "dehomogenization"])
            return Problem(whole, names, labels)
        rows, equations = (
            tuple((row[gone + 1], *row[1 : gone + 1], *row[gone + 2 :]) for row in part)
            for part in (given.rows, given.equations)
        )
        return Problem(Inequalities(n - 1, rows, equations), names, labels)

    rays, used = [], [j for j, a in enumerate(form) if a]
    for ray, label in zip(given.rays, labels.rays, strict=True):
        if (height := sum((form[j] * ray[j] for j in used), ZERO)) < 0:
            raise InputError(f"the dehomogenization is negative on the generator of {label}")
        rays.append(
            Entry((height, *(ray if gone is None else ray[:gone] + ray[gone + 1 :])), label)
        )
    return dehomogenised(len(names), rays, Numbers())
