"""The questions "volume" and "f_vector"."""

from ..parts import Map
from ..polyhedra.answer import Answer
from ..polyhedra.optimum import Description
from ..reading import Object, is_asked
from .f_vector import f_vector
from .volume import volume_facts


def check_measures(document: Object, answer: Answer | None, map: Map) -> Object:
    """The facts that are asked for. The empty set has no `answer`."""
    facts: Object = {}
    facets = Description(document, answer).facets if answer else []
    if is_asked(document, "volume"):
        facts |= volume_facts(answer, facets, map) if answer else {"volume": "0"}
    if is_asked(document, "f_vector"):
        facts["f_vector"] = f_vector(answer, facets, map) if answer else []
    return facts
