"""The one way in: bytes go in, and established facts come out or an error is raised."""

from typing import TYPE_CHECKING

from .digits import any_digits
from .errors import Malformed, show
from .established import Established
from .parts import Map
from .reading import Object, parse

if TYPE_CHECKING:
    from .polyhedra.answer import Answer


def verify(data: bytes, folder: str = ".", map: Map = map) -> Object:
    """The facts of a certificate. Shards lie in `folder`, and work is shared through `map`."""
    return examine(data, folder, map).facts


def examine(data: bytes, folder: str = ".", map: Map = map) -> Established:
    """The facts, and with them the lists that were checked on the way."""
    document = parse(data)
    try:
        with any_digits():
            return check_kind(document, folder, map)
    except RecursionError:
        raise Malformed("the certificate's lists are nested too deeply") from None


def check_kind(document: Object, folder: str, map: Map) -> Established:
    """Checks a certificate by its kind. Only that code is loaded, which saves time."""
    match document.get("kind"), document["version"]:
        case "explicit" | "sharded", 1:
            from .paper.explicit import check_explicit

            return Established(check_explicit(document, folder, map))
        case "succinct", 1:
            from .paper.succinct import check_succinct

            return Established(check_succinct(document))
        case "polyhedron", 2 | 3 | 4:
            from .polyhedra.polyhedron import check_polyhedron

            return with_questions(document, check_polyhedron(document, map), map)
        case "empty", 1 | 2 | 4:
            from .polyhedra.empty import check_empty

            facts = check_empty(document) | measures(document, None, map)
            return Established(facts, document=document)
        case "polytope", 1:
            from .polyhedra.version1.polytope import check_polytope

            return with_questions(document, check_polytope(document), map)
        case "unbounded", 1:
            from .polyhedra.version1.unbounded import check_unbounded

            return Established(check_unbounded(document), document=document)
        case "program", 3 | 4:
            from .programs.program import check_program

            facts, solution = check_program(document)
            return Established(facts, document=document, details=solution)
        case "projection", 3 | 4:
            from .inclusions.projection import check_projection

            return check_projection(document, lambda image: check_kind(image, folder, map))
        case "containment", 3 | 4:
            from .inclusions.containment import check_containment

            return check_containment(document, lambda between: check_kind(between, folder, map))
        case "minimal", 3 | 4:
            from .inclusions.minimal import check_minimal

            return check_minimal(document, lambda lists: check_kind(lists, folder, map))
        case "face", 4:
            from .inclusions.face import check_face

            return check_face(document)
        case "run", 3 | 4:
            from .runs.run import check_run

            return Established(check_run(document), document=document)
        case kind, version:
            raise Malformed(f"kind: {show(kind)} is no kind of certificate of version {version}")


def with_questions(document: Object, answer: "Answer", map: Map) -> Established:
    """The checked lists of a polyhedron, with the answers to what the certificate asks of it."""
    from .polyhedra.questions import check_questions

    facts, slopes = check_questions(document, answer, map)
    return Established(facts | measures(document, answer, map), answer, slopes, document)


def measures(document: Object, answer: "Answer | None", map: Map) -> Object:
    """The volume and the f-vector, if they are asked for. Only then is their folder loaded."""
    if "volume" not in document and "f_vector" not in document:
        return {}
    from .measures.questions import check_measures

    return check_measures(document, answer, map)
