"""The parts of a checked program in words. `check` shows them too, so this loads no FLINT."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from .._support.checking import Solution, charge_number, charge_text, show_name
from .._support.text import SHORT, bit_size, counted, decimal, exact_text, number_text, sum_text
from .description import Section
from .view import View, show_label


class ProgramWords:
    def __init__(self, solution: Solution, view: View) -> None:
        self.solution, self.view = solution, view

    def name(self, j: int) -> str:
        charge_text(len(name := show_name(self.solution.names[j])))
        return name

    def exact(self, x: Fraction) -> str:
        charge_number(bit_size(x))
        return exact_text(x)

    def number(self, x: Fraction) -> str:
        charge_number(bit_size(x) if self.view.whole else 0)
        return number_text(x, self.view.whole)

    def coefficient(self, x: Fraction) -> str:
        """The exact number, as a decimal if it is one: that is how a program's file has it."""
        text, is_exact = decimal(x, 30)
        return text if is_exact else self.exact(x)

    def sum(self, terms: Sequence[tuple[tuple[int, ...], Fraction]]) -> str:
        return sum_text(terms, self.name, self.view.whole, self.coefficient)

    def objective(self) -> str:
        objective = self.solution.objective
        sign, f = objective.sign, objective.original or objective.f
        order = sorted(f, key=lambda key: (not key[0], not key[1], key))
        text = self.sum([(tuple(k - 1 for k in key if k), sign * f[key]) for key in order])
        if not objective.added:
            return text
        curved = sorted({k - 1 for key in f if key[0] for k in key})
        squares = self.sum([((j, j), Fraction(1)) for j in curved])
        return f"{text} {'+' if sign > 0 else '-'} {self.coefficient(objective.added)} ({squares})"

    def vector(self, title: str, x: list[Fraction]) -> Iterator[Section | str]:
        used = [j for j in range(len(self.solution.names)) if x[j]]
        if not used:
            yield f"{title}: all variables are 0"
            return
        lines = list(self.view.listing(used, lambda j: f"{self.name(j)} = {self.number(x[j])}", 0))
        has_zeros = len(used) < len(self.solution.names)
        yield Section(title, lines + ["all other variables are 0"] * has_zeros)

    def form(self, form: dict[int, Fraction]) -> str:
        return self.sum([((j,), a) for j, a in sorted(form.items())])

    def row(self, i: int, upper: bool) -> str:
        name, form, sides = self.solution.given.rows[i]
        return f"{self.relation(self.form(form), *sides, upper)}  [{show_label(name)}]"

    def constraint(self, kind: str, k: int, upper: bool) -> str:
        """One side of a row, or of a variable's bounds."""
        if kind == "row":
            return self.row(k, upper)
        return f"{self.relation(self.name(k), *self.solution.given.bounds[k], upper)}  [bound]"

    def relation(self, left: str, low: Fraction | None, high: Fraction | None, upper: bool) -> str:
        relation = "=" if low == high else "<=" if upper else ">="
        return f"{left} {relation} {self.coefficient((high if upper else low) or Fraction(0))}"

    def statement(self, stated: dict[str, Any]) -> Iterator[Section | str]:
        """The set that the answer is about."""
        names, given = self.solution.names, self.solution.given
        if self.solution.is_by_rows:
            limits = sum(limit is not None for sides in given.bounds for limit in sides)
            sizes = {"row": len(given.rows), "bound": limits}
            entries = [("row", i) for i in range(len(given.rows))]
            entries += [("bound", j) for j, b in enumerate(given.bounds) if b != (None, None)]
        else:
            sizes = {"point": len(stated["points"]), "ray": len(stated["rays"])}
            entries = [(kind, i) for kind, size in sizes.items() for i in range(size)]

        def text(entry: tuple[str, int]) -> str:
            kind, k = entry
            if kind == "row":
                name, form, sides = given.rows[k]
                return f"{self.between(self.form(form), *sides)}  [{show_label(name)}]"
            if kind == "bound":
                return self.between(self.name(k), *given.bounds[k])
            return f"{kind} ({', '.join(stated[f'{kind}s'][k])})"

        content = " and ".join(counted(size, noun) for noun, size in sizes.items() if size)
        listed = f" ({self.view.in_a_row(range(len(names)), self.name)})" if names else ""
        none = "no constraints" if self.solution.is_by_rows else "no points"
        about = f"{content or none} in {counted(len(names), 'variable')}{listed}"
        title = f"the certificate is about {about}"
        return self.view.input_section(title, sum(sizes.values()), lambda: entries, text)

    def between(self, middle: str, low: Fraction | None, high: Fraction | None) -> str:
        if low is None and high is None:
            return f"{middle} has no limit"
        if low is None or high is None or low == high:
            return self.relation(middle, low, high, upper=low is None)
        return f"{self.coefficient(low)} <= {middle} <= {self.coefficient(high)}"

    def binding_rows(self) -> Iterator[Section | str]:
        solution = self.solution
        duals, rows = solution.dual_values, solution.user_rows
        binding = [i for i, row in enumerate(rows) if solution.activities[i] in row.sides]
        if duals is None or not binding:
            return

        def line(i: int) -> str:
            upper = solution.activities[i] == rows[i].sides.upper
            return f"{self.row(i, upper)}  dual value {self.number(duals[i])}"

        yield from self.view.section("binding rows", binding, line)

    def binding_bounds(self) -> Iterator[Section | str]:
        """The bounds that the proof uses. A large program has many at 0, which wait for --all."""
        costs, point = self.solution.reduced_costs or [], self.solution.point or []
        binding = [j for j, cost in enumerate(costs) if cost and (point[j] or self.view.whole)]

        def line(j: int) -> str:
            bounds = self.solution.given.bounds[j]
            relation = self.relation(self.name(j), *bounds, point[j] == bounds.upper)
            return f"{relation}  reduced cost {self.number(costs[j])}"

        yield from self.view.section("binding bounds", binding, line)

    def conflict(self) -> Iterator[Section | str]:
        solution = self.solution
        if not solution.is_by_rows:
            yield "  the set is given by points, and there is none"
            return

        def line(entry: tuple[str, int, Fraction]) -> str:
            kind, k, weight = entry
            return f"{self.constraint(kind, k, upper=weight < 0)}  weight {self.number(weight)}"

        lines = list(self.view.listing(solution.conflict, line, 0))
        total = Fraction(0)
        for kind, k, weight in solution.conflict:
            sides = solution.given.rows[k].sides if kind == "row" else solution.given.bounds[k]
            total += weight * ((sides.upper if weight < 0 else sides.lower) or 0)
        title = "with these weights, these constraints add up to a contradiction"
        yield Section(title, [*lines, f"their sum is 0 >= {self.number(total)}"])
        yield from self.irreducibility()

    def irreducibility(self) -> Iterator[Section | str]:
        solution, view = self.solution, self.view
        title = "the conflict is irreducible: without any one of them, a point satisfies the others"
        variables = {j for _, move in solution.moves for j in move}
        if not solution.moves:
            reason = ": the budget ended first; raise it with --budget" * view.just_found
            yield f"the conflict is not shown to be irreducible{reason}"
        elif not view.whole and max(len(solution.moves), len(variables)) > SHORT:
            yield title + "; --all shows these points" * view.has_flags
        else:
            yield Section(title, (self.without(*entry) for entry in solution.conflict_points()))

    def without(self, member: tuple[str, int], point: dict[int, Fraction]) -> str:
        kind, k = member
        rows = self.solution.given.rows
        name = f"[{show_label(rows[k].name)}]" if kind == "row" else f"the bound of {self.name(k)}"
        values = [f"{self.name(j)} = {self.number(a)}" for j, a in sorted(point.items())]
        if len(values) < len(self.solution.names):
            values.append("the rest 0" if values else "all variables 0")
        return f"without {name}:  {', '.join(values)}"
