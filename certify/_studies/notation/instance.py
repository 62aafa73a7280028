"""One instance of a study: its sets, its image, its objective and its start."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, TypeVar

from flint import fmpq

from ..._polyhedra.formats.limits import MAX_SPARSE_VARIABLES
from ..._polyhedra.formats.problem import Labels, Problem
from ..._polyhedra.model.circuit import Circuit
from ..._polyhedra.model.constraints import Bounds, Constraints, Row
from ..._polyhedra.model.linear import ZERO, Vector
from ..._polyhedra.model.polyhedron import Generators
from ..._polyhedra.model.polynomial import Polynomial
from ..._support.errors import InputError, Undecided
from .evaluation import Evaluator, Key, Scope, Undefined, entry_name, past_limit
from .expression import Expression
from .study import MAIN, Mistake, Study

Values = Mapping[str, fmpq]
E = TypeVar("E", bound=Evaluator)


def values_text(values: Mapping[str, Any]) -> str:
    """Letters with their values, as in "d = 3, eps = 1/3", for a message."""
    return ", ".join(
        f"{name} = {'{' + ', '.join(map(str, value)) + '}' if isinstance(value, tuple) else value}"
        for name, value in values.items()
    )


class _Expansion(Evaluator):
    """Evaluates to polynomials, whose length counts towards the limit on steps."""

    def value(self, e: Expression, scope: Scope) -> Any:
        found = super().value(e, scope)
        self.spend(e, 1 + len(found.terms) if isinstance(found, Polynomial) else 0)
        return found

    def times(self, e: Expression, left: Any, right: Any) -> Any:
        if isinstance(left, Polynomial) and isinstance(right, Polynomial):
            self.spend(e, len(left.terms) * len(right.terms))
        return super().times(e, left, right)


class Instance:
    """A study at given parameters. Each part is built when it is first asked for. A fault of the
    study raises InputError, and a size past the limits raises Undecided."""

    def __init__(self, study: Study, values: Values) -> None:
        self.study, self.values = study, dict(values)
        self.constants = Evaluator(study, self.values)
        self._columns: dict[str, dict[Key, int]] = {}
        self._problems: dict[str, Problem] = {}
        self._expansions: dict[str, Evaluator] = {}

    def __str__(self) -> str:
        return values_text(self.values)

    @property
    def steps(self) -> int:
        """The work of evaluation so far, for a budget."""
        return self.constants.steps + sum(own.steps for own in self._expansions.values())

    @contextmanager
    def errors(self) -> Iterator[None]:
        """Adds the file's name and the instance to a message."""
        at = f" (at {self})" if self.values else ""
        try:
            yield
        except Mistake as error:
            raise InputError(f"{self.study.name}: {error}{at}") from None
        except RecursionError:
            raise Undecided(f"{self.study.name}: its definitions are nested too deeply") from None
        except Undecided as error:
            if str(error).startswith("line "):
                raise Undecided(f"{self.study.name}: {error}{at}") from None
            raise

    def columns(self, of: str = MAIN) -> dict[Key, int]:
        """The set's variables, each with its number from 0."""
        if of not in self._columns:
            keys: list[Key] = []
            for name, ranges in self.study.sets[of].arrays:
                indices = [[int(k.p) for k in self.constants.members(r, {})] for r in ranges]
                if len(keys) + prod(map(len, indices)) > MAX_SPARSE_VARIABLES:
                    limit = f"the variables are past the limit of {MAX_SPARSE_VARIABLES}"
                    raise past_limit(ranges[0], limit)
                keys += ((name, index) for index in product(*indices))
            self._require_no_overlap(keys)
            self._columns[of] = {key: j for j, key in enumerate(keys)}
        return self._columns[of]

    def _require_no_overlap(self, variables: list[Key]) -> None:
        """Refuses an entry that is defined twice, even if nothing reads it."""
        evaluator = self.constants
        for key in (key for key in variables if key[0] in self.study.sequences):
            for piece, _ in evaluator.pieces(key):
                raise Undefined(piece.entry.place, f"{entry_name(*key)} is a variable already")
        for name, pieces in self.study.sequences.items():
            for piece in pieces[: None if len(pieces) > 1 else 0]:
                once: list[Scope] = [] if piece.letters else [{}]
                for scope in evaluator.bindings(piece.loop, {}) if piece.loop else once:
                    indices = evaluator.entries(piece.entry, scope)
                    evaluator.pieces(
                        (name, tuple(evaluator.integer(piece.entry, k) for k in indices))
                    )

    def at(self, of: str, coordinate: Callable[[int], Any], kind: type[E]) -> E:
        """An evaluator in which the set's variable j, from 0, has the value `coordinate(j)`."""
        columns = self.columns(of)
        return kind(
            self.study,
            self.values,
            lambda key: coordinate(columns[key]) if key in columns else None,
        )

    def _expansion(self, of: str) -> Evaluator:
        if of not in self._expansions:
            self._expansions[of] = self.at(of, lambda j: Polynomial.variable(j + 1), _Expansion)
        return self._expansions[of]

    def forms(self, e: Expression, scope: Scope, of: str = MAIN) -> list[Polynomial]:
        """The entries of a vector or the sides of a row, which must be affine."""
        try:
            found = [Polynomial() + entry for entry in self._expansion(of).entries(e, scope)]
        except ValueError:  # the degree passes two
            found = None
        if found is None or any(form.degree > 1 for form in found):
            raise Undefined(e.place, f"{e.text} is not linear in the variables")
        return found

    def problem(self, of: str = MAIN) -> Problem:
        """A set as a problem, with its rows in their order and scale, and the objective."""
        if of not in self.study.sets:
            raise InputError(f"{self.study.name}: it has no line 'variables', and so no set")
        if of not in self._problems:
            with self.errors():
                names = tuple(entry_name(*key) for key in self.columns(of))
                goal = self.objective if of == MAIN else None
                self._problems[of] = Problem(
                    self._described(of, len(names), labels := Labels([], [], [], [])),
                    names,
                    labels,
                    goal if isinstance(goal, Polynomial) else None,
                    self.study.minimize and of == MAIN,
                    format="a study",
                )
        return self._problems[of]

    def _described(self, of: str, n: int, labels: Any) -> Constraints | Generators:
        rows, vectors = list[Row](), {"point": list[Vector](), "ray": list[Vector]()}
        statements = self.study.sets[of].statements
        for e, scope in self._unrolled(statements, {}):
            label = ", ".join(filter(None, [f"line {e.place.line}", values_text(scope)]))
            if e.head in vectors:
                vectors[e.head].append(self.point(e.parts[0], scope, n))
                getattr(labels, e.head + "s").append(label)
                continue
            left, right = self.forms(e, scope, of)
            terms = {j - 1: a for (_, j), a in (left - right).terms.items()}
            limit = -terms.pop(-1, ZERO)
            rows.append(
                Row(terms, None if e.head == "<=" else limit, None if e.head == ">=" else limit)
            )
            labels.rows.append(label)
        generators = [part for e in statements for part in e.walk() if part.head in vectors]
        if generators and not vectors["point"]:
            raise Undefined(generators[0].place, "a set that is given by points needs at least one")
        if generators:
            return Generators(n, tuple(vectors["point"]), tuple(vectors["ray"]))
        return Constraints(rows, [Bounds()] * n)

    def _unrolled(self, statements: Any, scope: Scope) -> Iterator[tuple[Expression, Scope]]:
        for statement in statements:
            if statement.head == "block":
                for inner in self.constants.bindings(statement.parts[0], scope):
                    yield from self._unrolled(statement.parts[1:], inner)
            else:
                yield from ((part, scope) for part in statement.conjuncts())

    def point(self, vector: Expression, scope: Scope, dimension: int) -> Vector:
        found = tuple(self.constants.entries(vector, scope))
        if len(found) != dimension:
            cause = f"this has {len(found)} coordinates, but its set has {dimension}"
            raise Undefined(vector.place, cause)
        return found

    @cached_property
    def objective(self) -> Polynomial | Circuit | None:
        """The objective as written, whatever its sense. Past degree two it is not expanded."""
        if not (e := self.study.objective):
            return None
        with self.errors():
            try:
                return Polynomial().__add__(self._expansion(MAIN).value(e, {}))
            except ValueError:  # the degree passes two
                unexpanded = self.at(MAIN, lambda j: Circuit.variable(j + 1), Evaluator)
                return Circuit.of(unexpanded.value(e, {}))

    @cached_property
    def image(self) -> list[Polynomial]:
        with self.errors():
            return self.forms(self.study.image, {}) if self.study.image else []

    @cached_property
    def start(self) -> Vector:
        with self.errors():
            n = len(self.columns())
            return self.point(self.study.start, {}, n) if self.study.start else (ZERO,) * n
