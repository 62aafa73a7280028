"""What a user asks about a polyhedron, beyond its two descriptions."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..._support.errors import InputError
from ..._support.integers import plain_integer
from ..formats.numbers import Floats, tuple_text
from ..formats.problem import Problem
from ..model.linear import Vector
from ..model.polynomial import Polynomial


class Objective(NamedTuple):
    written: Polynomial
    minimize: bool = False
    start: int | Vector | None = None  # of the improving paths: a vertex's number, or the vertex

    @property
    def sense(self) -> str:
        return "minimize" if self.minimize else "maximize"

    @property
    def maximand(self) -> Polynomial:
        return -self.written if self.minimize else self.written


class Questions(NamedTuple):
    objective: Objective | None = None
    projection: Sequence[Polynomial] | None = None
    diameter: bool = False
    distance: tuple[int | Vector, int | Vector] | None = None  # each like a start
    cube: bool = False  # whether the set is combinatorially a cube
    volume: bool = False
    f_vector: bool = False

    @property
    def measures(self) -> dict[str, bool]:
        """The questions that need no witness, and so are the checker's work alone."""
        return {key: True for key in ("volume", "f_vector") if getattr(self, key)}

    def by_field(self) -> dict[str, Any]:
        """Each question under the name of the certificate's field that states it."""
        fields = ("objective", "shadow", "diameter", "distance", "cube", "volume", "f_vector")
        return {key: asked for key, asked in zip(fields, self, strict=True) if asked}


def read_vertex(vertex: Any, where: str, names: Sequence[str]) -> int | Vector:
    """A vertex by its number, or by its coordinates."""
    from ..formats.python.arrays import vector

    vertex = plain_integer(vertex)
    return vertex if isinstance(vertex, int) else vector(vertex, where, None, names)


def read_start(start: int | Iterable[object] | None, names: Sequence[str]) -> int | Vector | None:
    return None if start is None else read_vertex(start, "start", names)


def read_ends(ends: Any, names: Sequence[str]) -> tuple[int | Vector, int | Vector] | None:
    if ends is None:
        return None
    if isinstance(ends, str) or not hasattr(ends, "__getitem__") or len(ends) != 2:
        raise InputError("distance: expected two vertices")
    return read_vertex(ends[0], "distance", names), read_vertex(ends[1], "distance", names)


def vertex_number(vertices: list[Vector], vertex: int | Vector, where: str) -> int:
    """The place in the list of a vertex that is given by its number or by its coordinates."""
    if isinstance(vertex, int):
        if not 0 <= vertex < len(vertices):
            raise InputError(f"{where}: the vertices are numbered from 0 to {len(vertices) - 1}")
        return vertex
    if vertex not in vertices:
        raise InputError(f"{where}: {tuple_text(vertex)} is not a vertex")
    return vertices.index(vertex)


def require_sense(minimize: object) -> None:
    if minimize is not None and not isinstance(minimize, bool):
        raise InputError("minimize: expected True or False; the expression goes in `objective`")


def read_objective(
    default: Objective | None,
    names: Sequence[str],
    given: Any,
    minimize: bool | None,
    floats: Floats = None,
) -> Objective | None:
    """`given` is a text, a vector c, or a pair (Q, c) for x'Qx/2 + c'x. It overrides the default,
    and is maximised unless `minimize` says otherwise."""
    require_sense(minimize)
    if isinstance(given, Objective):
        return given
    if isinstance(given, str):
        return Objective(_expression(given, names, 2, "objective"), bool(minimize))
    if given is not None:
        from ..formats.python.python_input import objective

        return Objective(objective(given, names, floats), bool(minimize))
    if minimize is None:
        return default
    if default is None and minimize:
        raise InputError("there is no objective to minimise")
    return default and Objective(default.written, minimize)


def objective_of(problem: Problem) -> Objective | None:
    return None if problem.objective is None else Objective(problem.objective, problem.minimize)


def asked_objective(
    problem: Problem, given: Any, minimize: bool | None, floats: Floats = None
) -> Objective | None:
    """The objective that is given, or else the problem's own."""
    if given is None and problem.objective_text:
        raise InputError(
            "the objective has a degree above 2, which only 'walk' takes; give another objective"
        )
    return read_objective(objective_of(problem), problem.names, given, minimize, floats)


def read_questions(
    problem: Problem,
    objective: Any = None,
    minimize: bool | None = None,
    start: int | Iterable[object] | None = None,
    shadow: Sequence[str] | None = None,
    diameter: bool = False,
    floats: Floats = None,
) -> Questions:
    floats = floats or problem.floats
    f = asked_objective(problem, objective, minimize, floats)
    if start is not None and f is None:
        raise InputError("a start vertex needs an objective")
    start = problem.start if start is None else start
    if shadow is not None and (isinstance(shadow, str) or len(shadow) != 2):
        raise InputError("shadow: expected two expressions")
    forms = [_expression(text, problem.names, 1, "shadow") for text in shadow or ()]
    f = f and f._replace(start=read_start(start, problem.names))
    return Questions(f, forms or None, bool(diameter))


def _expression(text: str, names: Sequence[str], degree: int, name: str) -> Polynomial:
    from ..formats.expression import parse_expression  # most runs need no grammar

    return parse_expression(text, names, degree, name)
