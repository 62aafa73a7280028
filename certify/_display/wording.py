"""The points and rows of a listed polyhedron, in the user's own words."""

from collections.abc import Sequence

from .._polyhedra.certificates.contents import Contents
from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.formats.readable import expression_text
from .._polyhedra.model.linear import Vector
from .._polyhedra.model.polynomial import Polynomial
from .._support.checking import show_name
from .._support.text import SHORT, shortened
from .sets import row_text
from .view import View, show_label

MAX_INLINE = 40  # characters of a vertex that is named by its coordinates, and not by its number


class Wording:
    def __init__(self, contents: Contents, view: View, names: Sequence[str] = ()) -> None:
        self.contents, self.view = contents, view
        self.names = list(map(show_name, names or contents.names))
        curved = "optimal_vertices" not in contents.facts
        self.with_paths = contents.slopes is not None and (view.paths or curved)

    @property
    def coordinates(self) -> str:
        return f"({shortened(self.names, first=2)})"

    def point(self, point: Sequence[object]) -> str:
        if len(point) == 1:
            return f"{self.names[0]} = {point[0]}"
        return f"{self.coordinates} = {tuple_text(point)}"

    def vertex(self, v: int) -> str:
        text = tuple_text(self.contents.vertex(v))
        if len(text) <= MAX_INLINE:
            return text
        self.view.numbered.add(v)
        return f"#{v}"

    def vertices(self, numbers: Sequence[int], joint: str = ", ") -> str:
        self.view.has_cut |= len(numbers) > SHORT and not self.view.whole
        return self.view.in_a_row(numbers, self.vertex, joint, first=3)

    def expression(self, f: Polynomial) -> str:
        return expression_text(f, self.names)

    def relation(self, row: Vector, equation: bool = False) -> str:
        return row_text(row, self.names, equation)

    def label(self, part: str, i: int) -> str:
        """The label of an entry of the input, to stand behind it. Found rows have none."""
        places = getattr(self.view.labels, part, ())
        return f"  [{show_label(places[i])}]" if places else ""

    def row(self, i: int, scale: bool = True) -> str:
        """Row i with its label. The equations are numbered on from the inequalities."""
        count = self.contents.inequality_count
        text = row_text(self.contents.row(i), self.names, i >= count, scale)
        return text + (self.label("equations", i - count) if i >= count else self.label("rows", i))
