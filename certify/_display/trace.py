"""The iterations of a run, as a table in the user's names and as JSON."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from .._polyhedra.certificates.moves import Move
from .._polyhedra.formats.numbers import fraction
from .._polyhedra.formats.readable import relation_text
from .._polyhedra.pivoting.setting import Setting
from .._support.checking import show_name
from .._support.text import exact_text
from .description import Description, Section
from .view import View

MAX_VARIABLES = 12  # with more, the table has no column for each
_PLACE = re.compile(r"line \d+.*|(default )?bound|\w+\[\d+\]")  # labels that are not the user's


def describe_moves(setting: Setting, moves: Sequence[Move], view: View) -> Description:
    if view.as_json:
        return Description(keys={"trace": list(map(_keys, moves))})
    if view.has_flags:
        return Description(sections=["", *Trace(setting).lines(moves)])
    trace, left_out = Trace(setting), len(moves) - view.cut_to
    rows = ["  ".join(row) for row in trace.table(moves[: view.cut_to])]
    rows += [f"... and {left_out} more"] * (left_out > 0)
    title = "the iterations, as walk computed them"
    return Description(sections=[Section(title, rows), *trace.legend_lines()])


def _keys(move: Move) -> dict[str, Any]:
    return {
        "direction": list(map(exact_text, move.direction)),
        "slope": exact_text(move.slope),
        "drop": move.drop,
        "step": exact_text(move.step),
        "add": move.add,
        "point": list(map(exact_text, move.point)),
        "active": sorted(move.active),
    }


def aligned(table: Sequence[Sequence[str]], left: Sequence[int]) -> Iterator[str]:
    """The table's lines. The columns in `left` hold words, and the others numbers."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = zip(row, widths, strict=True)
        yield "  ".join(
            x.ljust(w) if k in left else x.rjust(w) for k, (x, w) in enumerate(cells)
        ).rstrip()


class Trace:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.names = setting, list(map(show_name, setting.names))
        self.is_simplex = setting.method.name == "simplex"
        self.uses = Counter([*setting.labels, *setting.names])
        self.row_names: dict[int, str] = {}
        self.legend: dict[int, str] = {}

    def lines(self, moves: Sequence[Move]) -> Iterator[str]:
        yield from aligned(self.table(moves), left=(1, 2))
        if self.legend:
            yield from ["", *self.legend_lines()]

    def legend_lines(self) -> list[str]:
        return [self.legend[i] for i in sorted(self.legend)]

    def table(self, moves: Sequence[Move]) -> list[list[str]]:
        setting, sign = self.setting, -1 if self.setting.minimize else 1
        shown = len(self.names) if len(self.names) <= MAX_VARIABLES else 0
        head = ["pivot", "enters", "leaves"] if self.is_simplex else ["iteration", "drops", "adds"]
        table = [[*head, "slope", "step", *self.names[:shown], "f"]]
        value = fraction(setting.objective(setting.start))
        table.append(["start", "", "", "", "", *map(exact_text, [*setting.start[:shown], value])])
        for k, move in enumerate(moves, 1):
            value += sign * move.gain
            numbers = map(exact_text, [sign * move.slope, move.step, *move.point[:shown], value])
            table.append([str(k), self.row(move.drop), self.row(move.add), *numbers])
        return table

    def row(self, i: int | None) -> str:
        if i is not None and i not in self.row_names:
            self.row_names[i] = self._name(i)
        return "-" if i is None else self.row_names[i]

    def _name(self, i: int) -> str:
        """A label of the user's, a bound by itself, or else a number. For the simplex method it
        is the name of the row's slack, and that of x >= 0 is x."""
        row, labels = self.setting.method.polyhedron.rows[i], self.setting.labels
        label, used = labels[i] if labels else "", [j for j, a in enumerate(row[1:]) if a]
        relation = relation_text(row, self.names, scale=False, whole=False)
        if label and not _PLACE.fullmatch(label) and self.uses[label] == 1:
            name, place = show_name(label), ""
        elif len(used) == 1 and not self.is_simplex:
            return relation
        elif len(used) == 1 and row[0] == 0 and row[1 + used[0]] == 1:
            return self.names[used[0]]
        else:
            name = f"row {i}"
            place = f"  [{label if _PLACE.fullmatch(label) else show_name(label)}]" if label else ""
        verb = "is the slack of" if self.is_simplex else "is"
        self.legend[i] = f"{name} {verb} {relation}{place}"
        return name
