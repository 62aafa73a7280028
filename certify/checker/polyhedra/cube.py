"""Whether a checked polyhedron is combinatorially a cube."""

from ..parts import Map
from ..reading import Object
from .answer import Answer
from .optimum import Description
from .sets import first
from .table import sign_table


def is_cube(document: Object, answer: Answer, map: Map) -> bool:
    """Whether its vertices lie on its facets just as those of a cube of its dimension d do.

    Let the 2d facets form d pairs, with each vertex on just one facet of each pair. A vertex is
    determined by its facets, so 2^d vertices make each of the 2^d choices once.
    """
    d, count = answer.dimension, len(answer.vertices)
    if answer.rays or answer.lines or len(answer.facets) != 2 * d or count != 2**d:
        return False
    on_facets = set(sign_table(Description(document, answer).facets, answer.vertices, map).of_first)
    return on_facets == {first(count) ^ vertices for vertices in on_facets}
