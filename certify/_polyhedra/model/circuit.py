"""Polynomials of any degree, kept as they were written: with their shared parts."""

import operator
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

from flint import fmpq, fmpq_poly

from .linear import ONE, ZERO, Vector
from .polynomial import Polynomial

MAX_DEGREE = 1000
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul}
Operand: TypeAlias = "Circuit | fmpq | int"
# ("number", a, 0), ("variable", j, 0), ("^", place, exponent), or "+", "-" or "*" with two places
Gate = tuple[str, Any, int]


class Circuit:
    """A polynomial as an arithmetic circuit: a number, a variable, a power, or an operation on two
    circuits. A part that is used twice is one object, and is evaluated once. Nothing is expanded,
    so two circuits are equal only if they are written alike."""

    def __init__(self, operation: str, operands: tuple["Circuit", ...] = (), own: Any = 0) -> None:
        self.operation, self.operands = operation, operands
        self.own = own  # the value of a number, the j of the variable x_j, or a power's exponent
        degrees = [operand.degree for operand in operands] or [int(operation == "variable")]
        # As written: the true degree is lower if leading terms cancel.
        self.degree: int = sum(degrees) if operation == "*" else max(degrees)
        self.degree *= own if operation == "^" else 1

    @classmethod
    def variable(cls, j: int) -> "Circuit":
        """The variable x_j, for j from 1."""
        return cls("variable", own=j)

    @classmethod
    def of(cls, value: Operand) -> "Circuit":
        """A number as a constant polynomial. A circuit stays as it is."""
        return value if isinstance(value, Circuit) else cls("number", own=fmpq(value))

    def __add__(self, other: Operand) -> "Circuit":
        return _joined("+", self, other)

    def __radd__(self, other: Operand) -> "Circuit":
        return _joined("+", other, self)

    def __sub__(self, other: Operand) -> "Circuit":
        return _joined("-", self, other)

    def __rsub__(self, other: Operand) -> "Circuit":
        return _joined("-", other, self)

    def __mul__(self, other: Operand) -> "Circuit":
        return _joined("*", self, other)

    def __rmul__(self, other: Operand) -> "Circuit":
        return _joined("*", other, self)

    def __neg__(self) -> "Circuit":
        return 0 - self

    def __pow__(self, exponent: int) -> "Circuit":
        if exponent < 0:
            raise ValueError("a polynomial has no negative power")
        if exponent == 0 or self.operation == "number":
            return Circuit.of(self.own**exponent)
        return self if exponent == 1 else Circuit("^", (self,), exponent)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Circuit) and self.gates == other.gates

    def __reduce__(self) -> tuple[Any, ...]:
        return Circuit.from_gates, (self.gates,)  # pickle would recurse on the depth

    @cached_property
    def gates(self) -> list[Gate]:
        """Each part once, and after its operands, which it names by their places."""
        places: dict[int, int] = {}  # by the identity of a part
        leaves: dict[Gate, int] = {}
        gates: list[Gate] = []
        waiting = [self]
        while waiting:
            part = waiting[-1]
            if missing := [operand for operand in part.operands if id(operand) not in places]:
                waiting += reversed(missing)
            elif id(waiting.pop()) not in places:
                a, b, *_ = *(places[id(operand)] for operand in part.operands), part.own, 0
                gate, place = (part.operation, a, b), len(gates)
                places[id(part)] = place if part.operands else leaves.setdefault(gate, place)
                gates += [gate] * (places[id(part)] == place)
        return gates

    @classmethod
    def from_gates(cls, gates: Sequence[Gate]) -> "Circuit":
        parts: list[Circuit] = []
        for operation, a, b in gates:
            if operation in OPERATIONS:
                parts.append(cls(operation, (parts[a], parts[b])))
            elif operation == "^":
                parts.append(cls("^", (parts[a],), b))
            else:
                parts.append(cls(operation, (), a))
        return parts[-1]

    def __call__(self, point: Sequence[fmpq]) -> fmpq:
        return fmpq(self._values(point)[-1])

    def along(self, point: Vector, direction: Vector) -> fmpq_poly:
        """The polynomial in t that it is at point + t * direction."""
        return fmpq_poly(self._values(_line(point, direction))[-1])

    def gradient(self, point: Sequence[Any]) -> tuple[Any, ...]:
        """The partial derivatives, by the chain rule from the last gate back."""
        values, gradient = self._values(point), [ZERO] * len(point)
        rates = [ZERO] * (len(values) - 1) + [ONE]
        for k, (operation, a, b) in reversed(list(enumerate(self.gates))):
            if operation == "variable":
                gradient[a - 1] += rates[k]
            elif operation == "^":
                rates[a] += rates[k] * b * values[a] ** (b - 1)
            elif operation == "*":
                rates[a] += rates[k] * values[b]
                rates[b] += rates[k] * values[a]
            elif operation != "number":
                rates[a] += rates[k]
                rates[b] += rates[k] if operation == "+" else -rates[k]
        return tuple(gradient)

    def bend_at(self, point: Vector, direction: Vector) -> Vector:
        """The Hessian at the point, times the direction."""
        return tuple(fmpq_poly(g)[1] for g in self.gradient(_line(point, direction)))

    def _values(self, point: Sequence[Any]) -> list[Any]:
        values: list[Any] = []
        for operation, a, b in self.gates:
            if operation in OPERATIONS:
                values.append(OPERATIONS[operation](values[a], values[b]))
            elif operation == "^":
                values.append(values[a] ** b)
            else:
                values.append(point[a - 1] if operation == "variable" else a)
        return values


Function: TypeAlias = Polynomial | Circuit


def _line(point: Vector, direction: Vector) -> list[fmpq | fmpq_poly]:
    return [fmpq_poly([x, z]) if z else x for x, z in zip(point, direction, strict=True)]


def _joined(operation: str, one: Operand, other: Operand) -> Circuit:
    """The operation on two parts, as one would write it: without + 0, * 1 or two signs in a row."""
    left, right = Circuit.of(one), Circuit.of(other)
    if left.operation == right.operation == "number":
        return Circuit.of(OPERATIONS[operation](left.own, right.own))
    if operation == "*" and (size := _without_minus(left)):
        return -(size * right)
    if operation != "*" and (size := _without_minus(right)):
        return left - size if operation == "+" else left + size
    if operation == "*" and _is_same_variable(left, right):
        return left**2
    if operation == left.operation == "*" and _is_same_variable(left.operands[1], right):
        return left.operands[0] * right**2
    neutral = int(operation == "*")
    if _is_number(right, neutral):
        return left
    if _is_number(left, neutral) and operation != "-":
        return right
    return Circuit(operation, (left, right))


def _without_minus(part: Circuit) -> Circuit | None:
    """The a of a part that is written -a."""
    if part.operation == "number":
        return Circuit.of(-part.own) if part.own < 0 else None
    return part.operands[1] if part.operation == "-" and _is_number(part.operands[0], 0) else None


def _is_same_variable(one: Circuit, other: Circuit) -> bool:
    return one.operation == other.operation == "variable" and bool(one.own == other.own)


def _is_number(part: Circuit, value: int) -> bool:
    return part.operation == "number" and bool(part.own == value)
