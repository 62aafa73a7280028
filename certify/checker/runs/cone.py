"""The cone of the feasible directions at a point, and those of them that Algorithm 1 may take."""

from functools import cached_property

from ..budget import briefly
from ..polyhedra.double_description import Ray, cut
from ..polyhedra.sets import Bits, set_of
from ..polyhedra.span import Vector, dot
from . import charge
from .program import Position
from .tableau import Tableau


class Cone:
    """The feasible directions: the sum of the tableau's lines and of extreme rays. Each ray comes
    with the tight rows that it keeps."""

    def __init__(self, here: Position, tableau: Tableau) -> None:
        """The tableau's basis is a largest independent part of the tight rows."""
        self.here, self.tableau, self.program = here, tableau, here.program
        on_listed = any(here.slope(line) != 0 for line in tableau.lines)
        self.line_improves = on_listed or tableau.slopes_on_unlisted_line(here.gradient)
        self.improving: list[Ray] = []
        if not self.line_improves:
            self.improving = [ray for ray in self.rays if here.slope(ray.vector) > 0]

    @cached_property
    def rays(self) -> list[Ray]:
        return extreme_rays(self.here, self.tableau)

    @cached_property
    def orthogonal_lines(self) -> list[Vector]:
        """A basis of the listed lines, whose vectors are orthogonal to each other."""
        basis: list[Vector] = []
        for line in self.tableau.lines:
            basis.append(self.across(basis, line))
        return basis

    def most_kept(self, active: Bits) -> int | None:
        """How many active rows an improving direction can keep; None if there is none.

        Such a direction is a sum of lines and extreme rays. One of these improves, and it keeps
        each tight row that the sum keeps. So the most is kept by a line or by an extreme ray.
        """
        if self.line_improves:
            return active.bit_count()
        charge.set_operations(4 * len(self.improving), active.bit_length())
        return max(((ray.walls & active).bit_count() for ray in self.improving), default=None)

    def best_rays(self, active: Bits) -> list[tuple[Vector, Bits]]:
        """The improving rays that keep the most, each with the active rows that it leaves."""
        most = self.most_kept(active)
        best = [ray for ray in self.improving if (ray.walls & active).bit_count() == most]
        return [(self.across(self.orthogonal_lines, d), active & ~walls) for d, walls in best]

    def has_one_direction(self, active: Bits) -> bool:
        """Whether Algorithm 1 may take just one direction, up to its length. Some one improves.

        The allowed directions all keep the same active rows, and the feasible directions that keep
        those form one line or one ray.
        """
        kept = [active] if self.line_improves else [active ^ b for _, b in self.best_rays(active)]
        charge.set_operations(2 * len(self.rays), active.bit_length())
        keeping = sum(ray.walls & kept[0] == kept[0] for ray in self.rays)
        return len(kept) == 1 and self.tableau.line_count + keeping == 1

    def across(self, lines: list[Vector], d: Vector) -> Vector:
        """The part of d that is orthogonal to these lines, which are orthogonal to each other."""
        for line in lines:
            charge.projecting(len(d), self.program.bits)
            d = self.program.mix(dot(line, line), d, -dot(line, d), line)
        return d


def extreme_rays(here: Position, tableau: Tableau) -> list[Ray]:
    """The edges span the cone of the basis. Each further tight row cuts a part off."""
    program, basis, k = here.program, set_of(tableau.edges), len(tableau.edges)
    charge.set_operations(10 * k, len(program.rows))
    rays = [Ray(d, basis ^ 1 << i) for i, d in tableau.edges.items()]
    for i in here.tight:
        if i not in tableau.edges:
            with briefly():
                rays = cut(rays, program.rows[i], 1 << i, k, program.bits)
            for ray in rays:
                program.measured(ray.vector)
    return rays
