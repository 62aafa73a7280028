"""The facets of a cone that grows by one generator after another.

Each generator comes with a facet that it violates, and the work stays among that one's neighbours.
Facets are not cut into simplices, so many generators on one of them do no harm.
"""

from collections.abc import Sequence

from ..._support.budget import STEP_MICROSECONDS, Budget
from ..geometry.rays import edges_by_narrowing
from ..model.linear import Integers, dot, mix


class Facet:
    __slots__ = ("beside", "normal", "tight")

    def __init__(self, normal: Integers, tight: set[int]) -> None:
        self.normal, self.tight = normal, tight  # the numbers of the generators on it
        self.beside: dict[Facet, None] = {}


class IncrementalHull:
    """A cone that starts with k independent generators. Normal j is zero on all but generator j."""

    def __init__(
        self, generators: Sequence[Integers], normals: Sequence[Integers], budget: Budget
    ) -> None:
        self.generators, self.k, self.budget = list(generators), len(normals), budget
        first = [Facet(normal, set(range(self.k)) - {j}) for j, normal in enumerate(normals)]
        for facet in first:
            facet.beside = {other: None for other in first if other is not facet}
        self.facets = dict.fromkeys(first)

    def add(self, generator: Integers, violated: Facet) -> list[Facet]:
        """Adds the generator, and returns the new facets."""
        number, height = len(self.generators), {violated: dot(violated.normal, generator)}
        self.generators.append(generator)
        lost, new = [violated], []
        for facet in lost:
            for other in facet.beside:
                if other not in height:
                    height[other] = dot(other.normal, generator)
                    if height[other] < 0:
                        lost.append(other)
                if height[other] >= 0:
                    del other.beside[facet]
                if height[other] > 0:
                    normal = mix(height[other], facet.normal, -height[facet], other.normal)
                    new.append(heir := Facet(normal, facet.tight & other.tight))
                    heir.beside[other] = other.beside[heir] = None
        for facet in lost:
            del self.facets[facet]
            facet.beside = {}
        self.facets.update(dict.fromkeys(new))
        through = new + [facet for facet in height if height[facet] == 0]
        for facet in through:
            facet.tight.add(number)
        self.budget.spend("building the image", (len(height) + len(new) * self.k) / 50)
        self._join(through)
        return new

    def _join(self, through: list[Facet]) -> None:
        """Finds the neighbours among the facets through the new generator, from those alone."""
        unpaired: dict[frozenset[int], Facet] = {}
        degenerate = []
        for v, facet in enumerate(through):
            if len(facet.tight) >= self.k:
                degenerate.append(v)
                continue
            corners = frozenset(facet.tight)
            for i in corners - {len(self.generators) - 1}:
                if (other := unpaired.setdefault(corners - {i}, facet)) is not facet:
                    facet.beside[other] = other.beside[facet] = None
        if not degenerate or len(through) < 2:
            return
        # A generator on just one of them tells nothing, and a large facet has many such.
        *others, largest = sorted((facet.tight for facet in through), key=len)
        seen, shared = set[int](), set[int]()
        for own in others:
            shared |= seen & own
            seen |= own
        bit = {i: 1 << place for place, i in enumerate(shared | (seen & largest))}
        tight = [sum(map(bit.__getitem__, bit.keys() & facet.tight)) for facet in through]
        for pairs, cost in edges_by_narrowing(degenerate, (1 << len(through)) - 1, tight):
            self.budget.spend("building the image", cost / STEP_MICROSECONDS)
            for v, u in pairs:
                through[v].beside[through[u]] = through[u].beside[through[v]] = None

    def extreme(self) -> tuple[list[int], list[int]]:
        """The numbers of one generator for each extreme ray, and of those that lie in lines."""
        facets_at: list[list[Facet]] = [[] for _ in self.generators]
        for facet in self.facets:
            for i in facet.tight:
                facets_at[i].append(facet)
        lines = {i for i, own in enumerate(facets_at) if len(own) == len(self.facets)}
        everyone, extreme = set(range(len(facets_at))), []
        for i, own in enumerate(facets_at):
            sets = sorted((facet.tight for facet in own), key=len) or [everyone]
            face = set.intersection(*sets) - lines
            if i == min(face, default=None) and all(len(facets_at[j]) == len(own) for j in face):
                extreme.append(i)
        return extreme, sorted(lines)
