"""A polyhedron that an image is claimed to be. Unlike a list, it may have redundant entries."""

from flint import fmpq

from ...._support.budget import Budget
from ...formats.problem import Problem
from ...model.polyhedron import Generators
from ..contents import Contents
from ..same_input import difference
from .findings import Audit, ListEntry, audit


def audit_claimed(contents: Contents, claimed: Problem, tolerance: fmpq, budget: Budget) -> Audit:
    """Where the lists differ, containment both ways decides whether the sets do."""
    if contents.status == "empty" and not isinstance(claimed.given, Generators):
        found = difference(contents, claimed, budget)
        points = [ListEntry("point", found[1].point, why="the image is empty")] if found else []
        return Audit("vertices", [], points, [], 0, [])
    listed = audit(contents, claimed, tolerance)
    if listed.agrees or difference(contents, claimed, budget):
        return listed
    # Where entries seem to be missing, those that seem spurious stand in for them.
    idle = [] if listed.missing else listed.idle + listed.spurious
    return listed._replace(missing=[], spurious=[], idle=idle)
