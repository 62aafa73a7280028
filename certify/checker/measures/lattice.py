"""One step down in the lattice of faces. A face is the set of the vertices and rays on it.

Each facet of a face F is where F meets another facet of any face of which F is a facet. So a
face is kept with the facets of one such face, its siblings, and needs nothing else.
"""

from collections import defaultdict

from ..polyhedra.sets import Bits
from . import charge


def facets_of(face: Bits, siblings: list[Bits], vertices: Bits) -> dict[int, Bits]:
    """The largest proper parts that the siblings cut from the face, each by the place of a sibling
    that does so. A part with none of the `vertices` is no face."""
    charge.cutting(face, len(siblings))
    by_size: dict[int, dict[bytes, tuple[int, Bits]]] = defaultdict(dict)
    for i, sibling in enumerate(siblings):
        part = face & sibling
        if part & vertices and part != face:
            by_size[part.bit_count()][key(part)] = i, part
    facets: dict[int, Bits] = {}
    for size in sorted(by_size, reverse=True):
        larger = list(facets.values())
        charge.comparing(face, len(by_size[size]), len(larger))
        facets |= {i: part for i, part in by_size[size].values() if not is_within(part, larger)}
    return facets


def is_within(part: Bits, others: list[Bits]) -> bool:
    return part in map(part.__and__, others)


def key(face: Bits) -> bytes:
    """A face as a key of a dictionary. As integers, many faces would have the same hash."""
    return face.to_bytes(face.bit_length() // 8 + 1)
