"""A checked program in words and as JSON. `check` shows it too, so this loads no FLINT."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from .._support.checking import Checked, Solution, charge_number, charge_text, show_name
from .._support.text import bit_size, counted, decimal, exact_text, number_text, sum_text
from .description import Description, Section
from .view import View, show_label


def describe_program(certificate: Checked, view: View) -> Description:
    solution = certificate.established.details
    assert isinstance(solution, Solution)
    words = _Words(solution._replace(names=list(view.names or solution.names)), view)
    if view.as_json:
        return Description(keys=_keys(words))
    return Description([_verdict(words)], _sections(words, certificate.document["input"]))


def _verdict(words: "_Words") -> str:
    solution, sense = words.solution, words.solution.objective.sense
    best = "minimum" if sense == "minimize" else "maximum"
    if solution.point is None:
        return "verified: the program is infeasible: no point satisfies its constraints"
    if sense is None:
        return "verified: the constraints can be satisfied; there is no objective"
    if solution.value is None:
        return f"verified: the program is unbounded: {words.objective()} has no {best}"
    return f"verified: the {best} of {words.objective()} is {words.number(solution.value)}"


def _sections(words: "_Words", stated: dict[str, Any]) -> Iterator[Section | str]:
    solution, view = words.solution, words.view
    if solution.point is None:
        yield from words.conflict()
    elif solution.ray is not None:
        yield from words.vector("a feasible point", solution.point)
        yield from words.vector("a ray along which the objective improves for ever", solution.ray)
    else:
        title = "a feasible point" if solution.value is None else "an optimal point"
        yield from words.vector(title, solution.point)
        yield from words.binding_rows()
        yield from words.binding_bounds()
    view.cut_advice = "--all shows them whole, with exact numbers"
    yield from view.last_line()
    if view.with_input:
        yield from words.statement(stated)


def _keys(words: "_Words") -> dict[str, Any]:
    keys = {"rows": [row.name for row in words.solution.user_rows]}
    if words.view.whole and (costs := words.solution.reduced_costs) is not None:
        keys["reduced_costs"] = list(map(words.exact, costs))
    return keys


class _Words:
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
        sign, f = self.solution.objective.sign, self.solution.objective.f
        order = sorted(f, key=lambda key: (not key[0], not key[1], key))
        return self.sum([(tuple(k - 1 for k in key if k), sign * f[key]) for key in order])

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
            if kind == "row":
                text = self.row(k, upper=weight < 0)
            else:
                bounds = solution.given.bounds[k]
                text = f"{self.relation(self.name(k), *bounds, weight < 0)}  [bound]"
            return f"{text}  weight {self.number(weight)}"

        lines = list(self.view.listing(solution.conflict, line, 0))
        total = Fraction(0)
        for kind, k, weight in solution.conflict:
            sides = solution.given.rows[k].sides if kind == "row" else solution.given.bounds[k]
            total += weight * ((sides.upper if weight < 0 else sides.lower) or 0)
        title = "with these weights, these constraints add up to a contradiction"
        yield Section(title, [*lines, f"their sum is 0 >= {self.number(total)}"])
