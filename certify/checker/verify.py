"""The one way in: bytes go in, and established facts come out or an error is raised."""

from .errors import Malformed, show
from .paper.explicit import Map, check_explicit
from .paper.succinct import check_succinct
from .polyhedra.polytope import check_empty, check_polytope, check_unbounded
from .reading import Object, digit_limit, parse


def verify(data: bytes, folder: str = ".", map: Map = map) -> Object:
    """Shards are looked for in `folder` and checked through `map`, which must keep their order."""
    document = parse(data)
    with digit_limit():
        match document.get("kind"):
            case "explicit" | "sharded":
                return check_explicit(document, folder, map)
            case "succinct":
                return check_succinct(document)
            case "polytope":
                return check_polytope(document)
            case "empty":
                return check_empty(document)
            case "unbounded":
                return check_unbounded(document)
            case kind:
                raise Malformed(f"kind: {show(kind)} is not a kind of certificate")
