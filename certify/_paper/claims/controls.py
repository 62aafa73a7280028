"""Cases with a known, different answer: they show that the engines do not always say the same."""

import json
from collections.abc import Callable

from flint import fmpq

from ..._polyhedra.formats.expression import parse_expression
from ..._polyhedra.formats.numbers import tuple_text
from ..._polyhedra.model.linear import rationals
from ..._polyhedra.model.polyhedron import Inequalities
from ..._polyhedra.pivoting.algorithm import ActiveSet
from ..._polyhedra.pivoting.families import member
from ..._polyhedra.pivoting.rules import make_rule
from ..._polyhedra.pivoting.runs import explore, run
from ..._support.checking import establish
from ..._support.errors import Rejected
from ..certificates.contents import PaperContents
from .instances import SMALL
from .workbench import Workbench


def _klee_minty(_: Workbench) -> tuple[bool, str]:
    method, origin = ActiveSet(*member("klee-minty", 6)), rationals([0] * 6)
    dantzig = run(method, origin, make_rule("dantzig", method), 100).iterations
    fewest, _most = explore(method, origin, 100)
    return (dantzig, fewest) == (2**6 - 1, 1), f"Dantzig {dantzig}, fewest {fewest}"


def _concave(_: Workbench) -> tuple[bool, str]:
    square = Inequalities(2, tuple(map(rationals, [(0, 1, 0), (0, 0, 1), (1, -1, 0), (1, 0, -1)])))
    f = parse_expression("-(x1 - 1/3)^2 - (x1 + x2 - 1)^2", 2, 2, "objective")
    method = ActiveSet(square, f)
    point = run(method, rationals([0, 0]), make_rule("bland", method), 100).point
    return point == (fmpq(1, 3), fmpq(2, 3)), f"it stops at {tuple_text(point)}"


def _shortcut(bench: Workbench) -> tuple[bool, str]:
    document = json.loads(bench.certificate(SMALL))
    document["objective"][f"x{SMALL.d - 1}"] = str(fmpq(7, 2 * SMALL.M - 2) - 1)
    data, complaints = json.dumps(document).encode(), []
    for judge in (lambda: establish(data), lambda: bench.ask_solver(PaperContents(document))):
        try:
            judge()
        except Rejected as error:
            complaints.append(str(error))
    return sum("improving edge" in text for text in complaints) == 2, "; ".join(complaints)


CONTROLS: dict[str, tuple[str, str, Callable[[Workbench], tuple[bool, str]]]] = {
    "klee-minty": (
        "control: on a Klee-Minty cube with $d = 6$, Dantzig's rule takes 63 steps, the best 1",
        "walk",
        _klee_minty,
    ),
    "concave": ("control: a concave objective stops at its interior optimum", "walk", _concave),
    "shortcut": (
        "control: with $c = 1 - 7/(2M - 2)$, checker and solver both find a second improving edge",
        "checker",
        _shortcut,
    ),
}
