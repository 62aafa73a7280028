"""One face of a set, or the point that shows that there is no such face."""

from collections.abc import Iterator, Sequence
from typing import Any

from .._polyhedra.certificates.containment import outside_text
from .._polyhedra.certificates.layout import read_monomials, read_rows
from .._polyhedra.certificates.stated import stated_set
from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.readable import expression_text
from .._polyhedra.inclusions.containment import Outside
from .._polyhedra.model.constraints import Half, sparse
from .._polyhedra.model.polyhedron import Generators
from .._polyhedra.model.polynomial import Polynomial
from .._support.checking import Checked, show_name
from .._support.text import counted
from .description import Description, Section
from .sets import row_text, stated_section
from .view import View, show_label

Facts = dict[str, Any]


def describe_face(certificate: Checked, view: View) -> Description:
    document, facts = certificate.document, certificate.facts
    problem = stated_set(document)
    names = list(map(show_name, view.names or problem.names))
    if "where" in document:
        summary = _of_inequality(document, facts, names)
    else:
        summary = _of_points(document, facts, names, view)
    return Description(summary, _sections(problem, facts, names, view))


def inequality_text(slack: Polynomial, names: Sequence[str]) -> str:
    """The inequality slack >= 0, in the scale in which it was given."""
    constant, *normal = slack.row(len(names))
    return row_text(Half("row", 0, sparse(normal), ">=", -constant), names, scale=False)


def _face(facts: Facts, subject: str) -> str:
    """The word for such a face, if there is one. An edge of a polygon is called a facet."""
    k = facts["face_dimension"]
    if k == facts["dimension"]:
        return f"all of {subject}"
    return "a facet" if facts["facet"] else {0: "a vertex", 1: "an edge"}.get(k, "")


def _of_inequality(document: dict[str, Any], facts: Facts, names: list[str]) -> Iterator[str]:
    inequality = inequality_text(read_monomials(document["where"]), names)
    subject = "the image" if "onto" in document else "the set"
    if facts["facet"]:
        yield f"verified: {inequality} is valid, and defines a facet"
    else:
        yield f"verified: {inequality} is valid, but defines no facet"
    if facts["status"] == "empty":
        yield "  the set is empty, so any inequality is valid"
    elif facts["face_dimension"] < 0:
        yield f"  it is tight nowhere on {subject}, which has dimension {facts['dimension']}"
    else:
        own, whole = facts["face_dimension"], facts["dimension"]
        yield f"  its face has dimension {own}, and {subject} has dimension {whole}"
        if not facts["facet"] and (name := _face(facts, subject)):
            yield f"  so it is tight just on {name}"
    if "onto" in document:
        forms = (expression_text(read_monomials(form), names) for form in document["onto"])
        yield f"  all this is said of the image under the map to ({', '.join(forms)})"


def _of_points(
    document: dict[str, Any], facts: Facts, names: list[str], view: View
) -> Iterator[str]:
    points, face = read_rows(document["through"]), _face(facts, "the set")
    which = {1: "the point", 2: "both points"}.get(len(points), f"all {len(points)} points")
    dimension, name = facts["face_dimension"], face and f": it is {face}"
    yield f"verified: the least face through {which} has dimension {dimension}{name}"
    if facts.get("adjacent"):
        yield "  they are adjacent vertices"
    elif "adjacent" in facts and points[0] != points[1]:
        yield {
            (False, False): "  they are vertices, but not adjacent",
            (False, True): "  the second is no vertex",
            (True, False): "  the first is no vertex",
            (True, True): "  neither is a vertex",
        }[facts["point_dimensions"][0] > 0, facts["point_dimensions"][1] > 0]
    yield f"  the set has dimension {facts['dimension']}"
    given = view.in_a_row(points, tuple_text, first=3)
    yield f"  the face goes through ({view.in_a_row(names, str, first=2)}) = {given}"


def _sections(
    problem: Problem, facts: Facts, names: list[str], view: View
) -> Iterator[Section | str]:
    given, labels = problem.given, problem.given_labels
    if isinstance(given, Generators):
        for key, word, vectors, places in (
            ("points_on_face", "point", given.points, view.labels and view.labels.points),
            ("rays_on_face", "ray", given.rays, view.labels and view.labels.rays),
        ):
            entries = [(vectors[i], places[i] if places else None) for i in facts[key]]
            title = f"the face holds {len(entries)} of the {counted(len(vectors), word)}"
            yield from view.section(title, entries, lambda e: _labelled(tuple_text(e[0]), e[1]))
    else:
        halves = [half for half in problem.halves if half.relation != "="]
        count = counted(len(halves), "inequality", "inequalities")
        yield from view.section(
            f"tight on the whole face: {len(facts['tight'])} of the {count}",
            [halves[i] for i in facts["tight"]],
            lambda half: _labelled(row_text(half, names), labels.of_half(half)),
        )
    if view.with_input:
        yield from stated_section(view, "the certificate is about", problem)
    yield from view.last_line()


def _labelled(text: str, label: str | None) -> str:
    return text if label is None else f"{text}  [{show_label(label)}]"


def describe_no_face(found: Outside, problem: Problem, slack: Polynomial | None) -> Description:
    """A point of the set violates the inequality slack >= 0; or else one of the user's points lies
    outside the set."""
    point, relation = outside_text(found, problem.names)
    if slack is not None:
        message = f"{inequality_text(slack, list(map(show_name, problem.names)))} is not valid"
        detail = f"  the point {point} lies in the set, and violates it"
    else:
        message = f"the point {point} is not in the set"
        detail = f"  it violates {relation}, which holds on the whole set"
        if isinstance(found.violated, Half):
            label = problem.sparse.given_labels.of_half(found.violated)
            detail = _labelled(f"  it violates {relation}", label)
    keys = {"verdict": "rejected", "message": message, "point": list(map(str, found.point))}
    summary = [f"rejected: {message}", detail]
    return Description(summary, keys={**keys, "violates": {"relation": relation}})
