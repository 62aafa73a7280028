"""The directions that leave one row of a basis and keep the others."""

from ..polyhedra.span import Span, Vector, dot, primitive
from . import charge
from .program import Program


class Tableau:
    """The edges and the lines of a basis: a set of inequalities that are independent, also of the
    equations.

    `edges[i]` raises the slack of row i, and keeps the rest of the basis. The `lines` keep all of
    it. Together they are a basis of the directions that keep the equations.

    With fewer rows than variables, that would take far more room than the file. Then only the span
    of the rows' normals is covered. All that is orthogonal to it consists of `unlisted` lines.
    """

    def __init__(self, program: Program) -> None:
        self.program, n = program, program.n
        rows = program.rows + program.equations
        self.edges: dict[int, Vector] = {}
        self.lines: list[Vector]
        if len(rows) < n:
            self.normals = Span([0, *row[1:]] for row in rows)
            self.lines = [program.measured(primitive(z)) for z in self.normals.basis.values()]
        else:
            charge.unit_vectors(n)
            self.lines = [tuple([int(k == j) for k in range(n + 1)]) for j in range(1, n + 1)]
        self.unlisted = n - len(self.lines)
        for equation in program.equations:
            self.pivot(equation)

    @property
    def line_count(self) -> int:
        """The dimension of the space of all lines. At a vertex it is 0."""
        return len(self.lines) + self.unlisted

    def slopes_on_unlisted_line(self, gradient: Vector) -> bool:
        return self.unlisted > 0 and any(self.normals.remainder([0, *gradient[1:]]))

    def pivot(self, row: Vector) -> Vector | None:
        """Takes out a line that crosses the row, and adds so much of it to each other direction
        that this keeps the row. Returns the half of it that raises the row, if there is one."""
        program = self.program
        charge.pivot(len(self.lines) + len(self.edges), len(row), program.bits)
        crossing = next((k for k, line in enumerate(self.lines) if dot(row, line) != 0), None)
        if crossing is None:
            return None
        line = self.lines.pop(crossing)
        edge = line if dot(row, line) > 0 else tuple([-x for x in line])
        rise = dot(row, edge)

        def keeping_the_row(d: Vector) -> Vector:
            rate = dot(row, d)
            return d if rate == 0 else program.mix(rise, d, -rate, edge)

        self.lines = [keeping_the_row(d) for d in self.lines]
        self.edges = {i: keeping_the_row(d) for i, d in self.edges.items()}
        return edge

    def move_to(self, rows: list[int]) -> None:
        """Makes the basis a largest independent part of these rows. From an empty basis, it is
        the first such part."""
        charge.changing_the_basis(len(rows), len(self.edges))
        for i in sorted(self.edges.keys() - rows):
            self.lines.append(self.edges.pop(i))
        for i in rows:
            if i not in self.edges and self.lines and (edge := self.pivot(self.program.rows[i])):
                self.edges[i] = edge
