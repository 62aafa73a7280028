"""Polynomials of any degree, kept as they were written: with their shared parts."""

from typing import Literal, TypeAlias

from flint import fmpq

Operation = Literal["+", "-", "*"]
Operand: TypeAlias = "Circuit | fmpq | int"


class Circuit:
    """A polynomial as an arithmetic circuit: a number, a variable, or an operation on two circuits.

    A part that is used twice is one object, and is evaluated once. Nothing is expanded, so two
    circuits are equal only if they are the same object.
    """

    __slots__ = ("degree", "leaf", "operands", "operation")

    def __init__(
        self,
        operation: Operation | Literal["number", "variable"],
        operands: tuple["Circuit", ...] = (),
        leaf: fmpq | int = 0,
    ) -> None:
        self.operation, self.operands = operation, operands
        self.leaf = leaf  # the value of a number, or the j of the variable x_j
        degrees = [operand.degree for operand in operands] or [int(operation == "variable")]
        # As written: the true degree is lower if leading terms cancel.
        self.degree: int = sum(degrees) if operation == "*" else max(degrees)

    @classmethod
    def variable(cls, j: int) -> "Circuit":
        """The variable x_j, for j from 1."""
        return cls("variable", leaf=j)

    @classmethod
    def of(cls, value: Operand) -> "Circuit":
        """A number as a constant polynomial. A circuit stays as it is."""
        return value if isinstance(value, Circuit) else cls("number", leaf=fmpq(value))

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
        power = self if exponent else Circuit.of(1)
        for digit in bin(exponent)[3:]:
            power = power * power * self if digit == "1" else power * power
        return power

    def parts(self) -> list["Circuit"]:
        """Each part once, and after its operands. The last is the circuit itself."""
        done: dict[Circuit, None] = {}
        waiting = [self]
        while waiting:
            if missing := [operand for operand in waiting[-1].operands if operand not in done]:
                waiting += reversed(missing)
            else:
                done[waiting.pop()] = None
        return list(done)


def _joined(operation: Operation, left: Operand, right: Operand) -> Circuit:
    return Circuit(operation, (Circuit.of(left), Circuit.of(right)))
