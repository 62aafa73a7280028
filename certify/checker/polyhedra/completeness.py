"""The three witnesses that the found vectors are valid, extreme and all there are."""

from typing import Any, NamedTuple

from ..errors import Malformed, Rejected, require
from ..parts import Map
from ..reading import fields
from .faces import Edge, find_edges, maximal
from .neighbours import check_neighbours
from .replay import check_replay
from .sets import Bits, first, set_of
from .sides import Side
from .surface import check_surface
from .table import sign_table


class Complete(NamedTuple):
    extreme: list[int]  # the given vectors that are needed
    edges: list[Edge]  # between the vectors of the side that was asked for


class Incidence(NamedTuple):
    side: Side
    extreme: list[int]
    zeros: list[Bits]  # for each vector, those of the other side with which its product is zero


def check_witness(value: Any, given: Side, found: Side, edges_of: Side, map: Map) -> Complete:
    method = value.get("method") if type(value) is dict else None
    if method == "surface":
        surface = check_surface(value, given, found)
        edges = surface.given_edges if edges_of is given else surface.found_edges
        return Complete(surface.extreme, edges)
    require(method in ("neighbours", "replay"), "witness.method: is not known", Malformed)
    fields(value, "witness", "method walls order" if method == "replay" else "method walls")
    require(value["walls"] in ("given", "found"), 'witness.walls: "given" or "found"', Malformed)

    of_given, of_found = check_valid(given, found, map)
    # Each side cuts out the cone of the other, so either may play the walls.
    if value["walls"] == "given":
        walls, rays = of_given, of_found
    else:
        walls, rays = of_found, of_given
        require_extreme(of_found, of_given)
    if method == "replay":
        tight = {v: rays.zeros[v] for v in rays.extreme}
        check_replay(value["order"], walls.side, rays.side.noun, tight)
    else:
        needed = set_of(walls.extreme)
        tight = {v: rays.zeros[v] & needed for v in rays.extreme}
        edges = check_neighbours(walls.side, rays.side.noun, tight, map)
        if edges_of is rays.side:
            return Complete(of_given.extreme, edges)

    own, other = (of_given, of_found) if edges_of is given else (of_found, of_given)
    needed = set_of(other.extreme)
    on_facets = [zeros & needed for zeros in own.zeros]
    edges = find_edges(own.extreme, on_facets, other.zeros, len(given.basis), map)
    return Complete(of_given.extreme, edges)


def check_valid(given: Side, found: Side, map: Map) -> tuple[Incidence, Incidence]:
    """No product of a given and a found vector is negative, and no found vector is a line."""
    table = sign_table(given.vectors, found.vectors, map)
    if table.negative is not None:
        i, v = table.negative
        raise Rejected(f"{found.noun} {v} and {given.noun} {i} violate each other")
    everything = first(len(given.vectors))
    if everything in table.of_second:
        raise Rejected(f"{found.noun} {table.of_second.index(everything)} is tight everywhere")
    return (
        Incidence(given, maximal(table.of_first, table.of_second), table.of_first),
        Incidence(found, list(range(len(found.vectors))), table.of_second),
    )


def require_extreme(own: Incidence, other: Incidence) -> None:
    """Each found vector is extreme. Where they play the rays, the witness shows that."""
    spare = set(own.extreme) - set(maximal(own.zeros, other.zeros))
    if spare:
        raise Rejected(f"{own.side.noun} {min(spare)} is not extreme, or is listed twice")
