"""What solvers' formats have in common: bounds, large numbers for infinity, integer variables."""

from collections.abc import Sequence
from contextlib import suppress

from flint import fmpq

from ...._support.errors import InputError, quote
from ...model.constraints import Bounds, sides
from ...model.linear import ZERO
from ..grammar import CONSTANT
from ..names import as_label, names_text
from ..problem import Problem
from ..reader import Reader
from ..relations import Link, Side, System, is_constant

Limit = fmpq | int  # the ints 1 and -1 stand for the infinities


class SolverReader(Reader):
    infinity = fmpq(10**20)  # the least number that may stand for it
    on_second_bound = ""  # what solvers do with it, if they differ
    may_be_typed = False  # then a file that breaks the rules is tried as plain relations

    def read(self) -> Problem:
        try:
            return super().read()
        except InputError as error:
            if self.may_be_typed and "past the limit" not in str(error):
                from ..typed.plain import PlainReader

                with suppress(InputError):
                    return PlainReader(self.text, self.name, self.options).read()
            raise

    def unsupported(self, cause: str) -> InputError:
        """An error that no other reading of the file can mend."""
        self.may_be_typed = False
        return InputError(cause)

    def parse(self) -> Problem:
        """The file in the first dialect that fits, or else the error that came latest in it."""
        failures = []
        for dialect in self.dialects():
            self.notes, self.line = {}, 1
            self.lower: dict[str, tuple[fmpq | None, int]] = {}  # each bound with its line
            self.upper: dict[str, tuple[fmpq | None, int]] = {}
            try:
                return self.parse_as(dialect)
            except InputError as error:
                failures.append((self.line, str(error)))
        raise self.error(*max(reversed(failures), key=lambda failure: failure[0]))

    def dialects(self) -> list[str]:
        return [""]

    def parse_as(self, dialect: str) -> Problem:
        raise NotImplementedError

    def relax(self, cause: str) -> None:
        if not self.options.relax:
            raise self.unsupported(f"{cause}, which is not supported; --relax reads the relaxation")
        self.note_here("integer variables are read as continuous: this is the linear relaxation")
        self.format = f"the linear relaxation of {type(self).format}"

    def limit(self, value: fmpq) -> Limit:
        """Infinity is written as a large power of ten, its nearest double, or the last double."""
        if abs(value) < self.infinity:
            return value
        digits = str(abs(value).floor())
        power = 10 ** (len(digits) - (digits[0] == "1"))
        is_last_double = len(digits) == 309 and digits.startswith("17976")
        if is_last_double or abs(value) in (power, len(digits) < 309 and int(float(power))):
            self.note_here("a bound such as 1e20 or 1e30 is read as infinite, as by most solvers")
            return 1 if value > 0 else -1
        self.note_here("a bound of this size is read as it stands; solvers may take it as infinite")
        return value

    def set_bound(self, name: str, relation: str, value: Limit) -> None:
        for bounds, other, infinity in ((self.lower, "<=", -1), (self.upper, ">=", 1)):
            if relation == other:
                continue
            if isinstance(value, int) and value != infinity:
                raise InputError(f"this would make {quote(name)} infinite")
            earlier, line = bounds.get(name, (None, 0))
            bounds[name] = finite(value), self.line
            if line and earlier != finite(value):
                remark = f"this bound on {name} replaces that of line {line}{self.on_second_bound}"
                self.note_here(remark)


class RelationsReader(SolverReader):
    """What CPLEX's LP format shares with lp_solve's."""

    system: System

    def as_label(self, word: str) -> str:
        if word.startswith(("#", "%", "//")):
            self.note_here(f"{quote(word)} is a label, and starts no comment in this format")
        return as_label(word)

    def side(self, side: Side) -> Side:
        if isinstance(side, int) or not is_constant(side):
            return side
        return limit if isinstance(limit := self.limit(side[CONSTANT]), int) else side

    def chain(self, tokens: list[str]) -> list[Link]:
        if "<" in tokens or ">" in tokens:
            self.note_here("in the LP format, < means <= and > means >=")
        links = self.system.chain(tokens)
        return [(self.side(a), sign[0] + "=" * (sign != "="), self.side(b)) for a, sign, b in links]

    def problem(self, order: Sequence[str]) -> Problem:
        if default := [name for name in self.system if name not in self.lower]:
            self.note(f"{names_text(default)} >= 0, by the default of the LP format")
        bounds, places = [], []
        for name in self.system:
            lower, lower_line = self.lower.get(name, (ZERO, 0))
            upper, upper_line = self.upper.get(name, (None, 0))
            if not lower_line and upper is not None and upper < 0:
                self.note(f"{name} keeps its lower bound 0, so the set is empty", upper_line)
            bounds.append(Bounds(lower, upper))
            first = f"line {lower_line}" if lower_line else "default bound"
            places.append((first, f"line {upper_line}"))
            self.system.relations += 0 if self.options.sparse else len(sides(lower, upper))
        self.system.require_size()
        return self.system.problem(order, bounds, places)


def finite(value: Limit) -> fmpq | None:
    return None if isinstance(value, int) else value
