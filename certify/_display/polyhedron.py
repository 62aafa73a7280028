"""A listed polyhedron: the answers to the questions about it, and its vertices and facets."""

from collections.abc import Iterator
from typing import Any

from .description import Description, Section
from .listing import answer_sections, incidence_section, named_vertices, redundancy_line
from .sets import set_section
from .verdict import verdict_lines
from .wording import Wording


def describe_polyhedron(words: Wording, subject: str = "") -> Description:
    """The answers and the lists. A `subject`, such as "the image", shows both descriptions."""
    if words.view.as_json:
        return Description(keys=_keys(words))
    return Description(_summary(words, subject), _sections(words, subject))


def _lists_answer(words: Wording) -> bool:
    return words.view.with_answer and words.contents.has_vertex_list


def _summary(words: Wording, subject: str) -> Iterator[str]:
    yield from verdict_lines(words, words.view.goal or words.contents.goal, subject)
    if not (_lists_answer(words) or subject):
        yield from redundancy_line(words)


def _sections(words: Wording, subject: str) -> Iterator[Section | str]:
    contents, view = words.contents, words.view
    if view.with_input and not subject:
        sizes = {part: len(entries) for part, entries in contents.document["input"].items()}
        names, about = view.names or contents.names, "the certificate is about"
        yield from set_section(view, about, names, sizes, lambda: contents.problem)
    if view.incidences:
        yield from incidence_section(words)
    if _lists_answer(words):
        yield from answer_sections(words, contents.input, both=bool(subject))
    if view.whole and view.just_found and not view.incidences:
        yield from incidence_section(words)
    yield from named_vertices(words)
    yield from view.last_line()


def _keys(words: Wording) -> dict[str, Any]:
    contents, view = words.contents, words.view
    keys: dict[str, Any] = {"optimum": contents.optimum} if view.goal else {}
    if contents.slopes:
        witness = contents.convexity_witness()
        keys["objective"] = {
            "maximize": str(contents.objective),
            "squares": witness if isinstance(witness, str) else None,
            "concave_direction": None if isinstance(witness, str) else list(map(str, witness)),
            "improving": contents.slopes.edges,
            "improving_rays": contents.slopes.rays,
        }
    if view.whole or view.incidences:
        from .._polyhedra.certificates.answer import answer_json

        keys["answer"] = answer_json(contents)
    return keys
