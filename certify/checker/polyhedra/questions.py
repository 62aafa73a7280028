"""What a certificate asks about its polyhedron, once that is known whole."""

from typing import NamedTuple

from ..errors import require
from ..reading import Object
from .answer import Answer, facts_of
from .objective import check_objective
from .shadow import check_shadow


class Established(NamedTuple):
    """All that the checker found out. The rest of certify shows this, and no list of its own."""

    facts: Object
    answer: Answer | None = None  # None if the set is empty, the paper's, or not known whole
    improving: list[list[int]] | None = None  # for each vertex, the far ends of such edges


def check_questions(document: Object, answer: Answer) -> Established:
    facts, improving = facts_of(answer), None
    listed = document["version"] == 1  # that format also writes out what the checker works out
    if "objective" in document or "shadow" in document:
        require(facts["status"] == "bounded", "an objective or a shadow needs a bounded set")
    if "objective" in document:
        more, improving = check_objective(document["objective"], answer, listed)
        facts |= more
    if "shadow" in document:
        facts |= check_shadow(document["shadow"], answer.vertices, listed)
    return Established(facts, answer, improving)
