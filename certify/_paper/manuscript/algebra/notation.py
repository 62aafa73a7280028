"""The paper's notation: each symbol, with the meaning that the builder gives it.

A manuscript's displays are judged by its own definitions. Each of those is held against this table.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...formulas import construction as paper
from .settings import LEVEL, OBJECTIVE, POLYGONS, VARIABLES, Setting
from .values import Above, Below, Value, Vector, pair

M, N, i, j, t, x = (VARIABLES[name] for name in "MNijtx")
X, Y = (Vector((VARIABLES[f"{name}_1"], VARIABLES[f"{name}_2"])) for name in "xy")
ANY_POINT = Above(Below(pair(Y)), X)
L = None  # stands for each value of l


@dataclass(frozen=True)
class Symbol:
    name: str  # for a reader
    setting: Setting
    arguments: tuple[Value | None, ...]  # general ones, at which two definitions are compared
    meaning: Callable[..., Value]  # of a scope and the arguments
    required: bool = True


def _corner(side: Any) -> Callable[..., Value]:
    return lambda _, j, l, M, N: Vector(side(M, N, j, l))


def _lifted(at: Any) -> Value:
    phi = at.apply("varphi(q)")
    corners = (at.corner(name, at["j"], at["l"]).entries for name in "vw")
    return Above(Below(), Vector(tuple(map(paper.deform, *corners, (phi, phi)))))


def _next_height(at: Any, _: Value, point: Above) -> Any:
    return point.last.entries[1] + paper.weight(at["M_i"], at["N"]) * at.shadow(point.below, 1)


NOTATION = {
    "h": Symbol("h", POLYGONS, (x,), lambda _, x: Vector(paper.h(x))),
    "v": Symbol("v_(j,l)", POLYGONS, (j, L, M, N), _corner(paper.v)),
    "w": Symbol("w_(j,l)", POLYGONS, (j, L, M, N), _corner(paper.w)),
    "slope": Symbol("slope", POLYGONS, (X, Y), lambda _, u, v: paper.slope(pair(u), pair(v))),
    "varphi_2": Symbol("phi_2", POLYGONS, (X,), lambda _, x: pair(x)[0]),
    "varphi'_2": Symbol("phi'_2", POLYGONS, (X,), lambda _, x: pair(x)[1]),
    "varphi_next": Symbol("phi_(i+2)", LEVEL, (i + 2, ANY_POINT), lambda _, i, x: pair(x.last)[0]),
    "varphi'_next": Symbol("phi'_(i+2)", LEVEL, (i + 2, ANY_POINT), _next_height),
    "N": Symbol("N", LEVEL, (), lambda at: at.values["N"]),
    "M_i": Symbol("M_i", LEVEL, (i,), lambda at, i: at.power(at.values["N"], i / 2)),
    "k": Symbol("k", LEVEL, (), lambda at: 2 * at["j"] + at["l"], required=False),
    "s": Symbol("s", LEVEL, (), lambda at: paper.s_of(at["M_i"], at["j"], at["l"], at["t"])),
    "varphi(q)": Symbol("phi_i(q)", LEVEL, (), lambda at: at["s"] / (at["M_i"] - 1)),
    # The induction hypothesis.
    "varphi'(q)": Symbol(
        "phi'_i(q)", LEVEL, (), lambda at: paper.h(at.apply("varphi(q)"))[1], False
    ),
    "p": Symbol("p", LEVEL, (), _lifted),
    "n": Symbol("n in the lower bound", OBJECTIVE, (), lambda at: 4 * at["d"]),
    "M": Symbol("M", OBJECTIVE, (), lambda at: at["M"], required=False),
    "c": Symbol("c", OBJECTIVE, (), lambda at: paper.c(at["M"])),
    "f": Symbol("f", OBJECTIVE, (X,), lambda at, x: paper.objective(at["M"], *pair(x))),
    "x^t": Symbol("x^(t)", OBJECTIVE, (t,), lambda at, t: Vector(paper.h(t / (at["M"] - 1)))),
}

# Sets are compared by their form.
SETS = {
    "V": (
        r"\mathcal V_{M,N} = \operatorname{conv}"
        r"\{v_{j,\ell} : j \in \{0,\dots,N/2-1\}, \ell \in \{0,1\}\}"
    ),
    "W": (
        r"\mathcal W_{M,N} = \operatorname{conv}"
        r"\{w_{j,\ell} : j \in \{0,\dots,N/2-1\}, \ell \in \{0,1\}\}"
    ),
    "Q_2": r"\mathcal Q_2 = \operatorname{conv}(\mathcal V_{2,n/(2d)} \cup \mathcal W_{2,n/(2d)})",
    "Q_(i+2)": (
        r"\mathcal Q_{i+2} = (\mathcal Q_i, \varphi_i) \bowtie "
        r"(\mathcal V_{M_i,N}, \mathcal W_{M_i,N})"
    ),
}
FEASIBLE = r"x \in \mathcal P"  # the constraint under which f is maximised
