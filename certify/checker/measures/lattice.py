"""One step down in the lattice of faces. A face is the set of the vertices and rays on it.

Each facet of a face F is where F meets another facet of any face of which F is a facet. So a
face is kept with the facets of one such face, its siblings, and needs nothing else.
"""

from collections.abc import Iterable

from ..polyhedra.sets import Bits
from . import charge


def facets_of(face: Bits, siblings: list[Bits], vertices: Bits) -> dict[int, Bits]:
    """The largest proper parts that the siblings cut from the face, each by the place of a sibling
    that does so. A part with none of the `vertices` is no face."""
    charge.cutting(face, len(siblings))
    parts = [face & sibling for sibling in siblings]
    sizes = [part.bit_count() for part in parts]
    facets: dict[int, Bits] = {}
    for i in sorted(range(len(parts)), key=sizes.__getitem__, reverse=True):
        part = parts[i]
        if part != face and part & vertices and not is_within(part, facets.values()):
            facets[i] = part
    charge.choosing_largest(face, len(siblings), len(facets))
    return facets


def is_within(part: Bits, others: Iterable[Bits]) -> bool:
    return part in map(part.__and__, others)


def key(face: Bits) -> bytes:
    """A face as a key of a dictionary. As integers, many faces would have the same hash."""
    return face.to_bytes(face.bit_length() // 8 + 1)
