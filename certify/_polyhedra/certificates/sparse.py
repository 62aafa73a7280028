"""The fields that certificates of sparse input share: the input itself, and multipliers."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq

from ..formats.problem import Problem
from ..model.constraints import Constraints, Terms
from ..model.polyhedron import Generators
from .layout import rows, strings


def constraints_of(problem: Problem) -> Constraints:
    """The set as sparse rows. Points and rays each get a further variable, for their weight."""
    given = problem.sparse.given
    if isinstance(given, Generators):
        return Constraints.hull_of(given)
    return given if isinstance(given, Constraints) else Constraints.of(given)


def sparse_rows(problem: Problem) -> list[list[Any]]:
    """The rows, the bounds and the rows' labels, to compare with those of another problem."""
    return list(map(list, (*constraints_of(problem), problem.sparse.given_labels.rows)))


def scaled_bits(numbers: Sequence[fmpq]) -> int:
    """A bound on how much longer the numbers get, all together, on a common denominator."""
    return len(numbers) * sum(q.bit_length() for q in {int(a.q) for a in numbers} - {1})


def input_field(problem: Problem) -> dict[str, Any]:
    """Rows and bounds as the user had them, or points and rays."""
    if isinstance(problem.given, Generators):
        return {"points": rows(problem.given.points), "rays": rows(problem.given.rays)}
    given, text = constraints_of(problem), _Texts()
    keys = [f"x{j + 1}" for j in range(given.variables)]
    listed = [
        {
            "name": name,
            "terms": {keys[j]: text(terms[j]) for j in sorted(terms)},
            "lower": text(lower),
            "upper": text(upper),
        }
        for name, (terms, lower, upper) in zip(
            problem.sparse.given_labels.rows, given.rows, strict=True
        )
    ]
    return {"rows": listed, "bounds": [[text(low), text(high)] for low, high in given.bounds]}


def multipliers_field(weights: Terms) -> dict[str, Any]:
    chosen = sorted(weights)
    return {"rows": chosen, "weights": strings(map(weights.__getitem__, chosen))}


def form_field(terms: Terms) -> dict[str, str]:
    return {f"x{j + 1}": str(a) for j, a in sorted(terms.items())}


def squares_field(squares: list[tuple[fmpq, Terms]]) -> list[dict[str, Any]]:
    return [{"weight": str(weight), "form": form_field(form)} for weight, form in squares]


class _Texts(dict[int, str]):
    """Readers share one object among equal numbers, so most are printed once."""

    def __call__(self, number: fmpq | None) -> str | None:
        if number is None:
            return None
        return self.get(id(number)) or self.setdefault(id(number), str(number))
