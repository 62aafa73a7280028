"""The result of a check, for a certificate of any kind."""

from typing import TYPE_CHECKING, NamedTuple

from .reading import Object

if TYPE_CHECKING:
    from .polyhedra.answer import Answer
    from .polyhedra.objective import Slopes


class Established(NamedTuple):
    """All that the checker found out. The rest of certify shows this, and no list of its own."""

    facts: Object
    answer: "Answer | None" = None  # None if the set is empty, the paper's, or not known whole
    slopes: "Slopes | None" = None  # with an objective
    document: Object | None = None  # the certificate as it was read, unless it is the paper's
    details: object = None  # what another kind of certificate establishes beyond its facts
