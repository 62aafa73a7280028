"""What a run is about: numbered rows, and a function f to maximise.

A point x is kept as (1, x) and a direction d as (0, d), in integers and up to a positive factor.
The product of a row with the one is its slack, and with the other the rate at which that changes.
"""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from ..budget import longest
from ..errors import Malformed, require
from ..linear import combine, integers
from ..polyhedra.given import MAX_VARIABLES
from ..polyhedra.objective import one_of
from ..polyhedra.quadratic import Quadratic
from ..polyhedra.span import Vector, dot, primitive, without_factor
from ..reading import Object, fields, matrix, polynomial, vector, whole
from . import charge
from .circuit import Circuit, read_parts
from .roots import Number, Univariate, first_root_before, has_positive_root, trimmed, value_at


def read_objective(document: Object, sense: str, sign: int, n: int) -> Quadratic | Circuit:
    """The function to maximise: from its monomials, or from version 4 on from its parts."""
    stated, where = document["objective"][sense], f"objective.{sense}"
    if type(stated) is list and document["version"] >= 4:
        return Circuit(read_parts(stated, where, n), sign)
    return Quadratic({key: sign * a for key, a in polynomial(stated, where, n, 2).items()}, n)


class Program:
    def __init__(self, document: Object) -> None:
        self.n = n = whole(document["variables"], "variables", 0, MAX_VARIABLES)
        given = fields(document["input"], "input", "inequalities equations")
        inequalities = matrix(given["inequalities"], "input.inequalities", n + 1)
        equations = matrix(given["equations"], "input.equations", n + 1)
        # Each row is multiplied by its scale, which leaves no denominator.
        scaled = [integers([Fraction(1), *row]) for row in inequalities]
        self.scales = [row[0] for row in scaled]
        self.rows = [row[1:] for row in scaled]
        self.columns = [[row[j] for row in self.rows] for j in range(n + 1)]
        self.equations = [integers(row) for row in equations]
        self.bits = longest(*scaled, *self.equations)  # of the longest integer so far
        # Most edges are the same from one step to the next.
        self.is_blocked = lru_cache(maxsize=2 * n)(self.meets_a_row)
        self.rates = lru_cache(maxsize=1)(self.values)  # a step asks for them several times

        stated = fields(document["objective"], "objective", "", "maximize minimize")
        self.sense = one_of(stated, "maximize", "minimize")
        self.sign = 1 if self.sense == "maximize" else -1
        self.f = read_objective(document, self.sense, self.sign, n)
        self.is_linear = isinstance(self.f, Quadratic) and not self.f.quadratic_part

    def measured(self, vector: Vector) -> Vector:
        self.bits = max(self.bits, longest(vector))
        return vector

    def mix(self, a: int, u: Vector, b: int, v: Vector) -> Vector:
        """A positive multiple of a u + b v."""
        charge.mixing(len(u), self.bits)
        return self.measured(without_factor([a * x + b * y for x, y in zip(u, v, strict=True)]))

    def values(self, y: Vector) -> list[int]:
        """The product of each inequality with y."""
        charge.all_rows_at(len(y), len(self.rows), self.bits)
        return combine(y, self.columns)

    def meets_a_row(self, d: Vector) -> bool:
        return min(self.rates(d), default=0) < 0

    def require_equations(self, y: Vector, where: str) -> None:
        charge.all_equations_at(len(y), len(self.equations), self.bits)
        for k, equation in enumerate(self.equations):
            require(dot(equation, y) == 0, f"{where}: violates equation {k}")

    def read_point(self, value: Any, where: str) -> Vector:
        x = self.measured(integers([Fraction(1), *vector(value, where, self.n)]))
        for i, slack in enumerate(self.values(x)):
            require(slack >= 0, f"{where}: violates row {i}")
        self.require_equations(x, where)
        return x

    def read_direction(self, value: Any, where: str) -> Vector:
        stated = vector(value, where, self.n)
        d = self.measured(primitive([0, *integers(stated)]))
        require(list(d[1:]) == stated, f"{where}: must be in coprime integers", Malformed)
        self.require_equations(d, where)
        return d

    def read_row(self, value: Any, where: str) -> int:
        return whole(value, where, 0, len(self.rows) - 1)


class Position:
    """A feasible point x, and what f does on the way x + t d.

    Slopes and gains are right up to a positive factor that depends on x alone.
    """

    def __init__(self, program: Program, x: Vector) -> None:
        self.program, self.x, self.slacks = program, x, program.values(x)
        self.tight = [i for i, slack in enumerate(self.slacks) if slack == 0]
        self.gradient = program.measured(program.f.polar(x))

    def slope(self, d: Vector) -> int:
        charge.slope(len(d), self.program.bits)
        return dot(self.gradient, d)

    def slopes(self, d: Vector) -> Univariate:
        """The slope at x + t d, as a polynomial in t. The direction d improves."""
        f = self.program.f
        if isinstance(f, Circuit):
            return f.slopes(self.x, d)
        return trimmed([self.slope(d), f.pair(d, d) if f.quadratic_part else 0])

    def has_end(self, d: Vector) -> bool:
        """Whether a row blocks the way, or f stops rising on it."""
        charge.looking_up(len(d), self.program.bits)
        return self.program.is_blocked(d) or has_positive_root(self.slopes(d))

    def step(self, d: Vector) -> Fraction:
        """The least t at which a row blocks, or the slope is zero. The way has an end."""
        falling = {i: rate for i, rate in enumerate(self.program.rates(d)) if rate < 0}
        charge.ratios(len(falling), self.program.bits)
        limits = [Fraction(self.slacks[i], -rate) for i, rate in falling.items()]
        if self.program.is_linear:
            return min(limits)
        return first_root_before(self.slopes(d), min(limits, default=None)) or min(limits)

    def gain(self, d: Vector) -> Number:
        """The rise of f in the step: the integral of the slope."""
        integral = [Fraction(a, k) for k, a in enumerate(self.slopes(d), 1)]
        return value_at([0, *integral], self.step(d))

    def after(self, d: Vector) -> "Position":
        """Where the step ends."""
        t = self.step(d)
        if t == 0:
            return self
        return Position(self.program, self.program.mix(t.denominator, self.x, t.numerator, d))
