"""The computations on which the paper's proofs rest. A manuscript must have each of them.

One is recognised by its value and by the symbols at its two ends, so it may be rewritten, moved,
split, or given more or fewer steps.
"""

from dataclasses import dataclass

from ..._studies.formulas.ratio import DividesByZero, TooLarge
from .algebra.identity import symbols
from .algebra.rules import Rules
from .algebra.scope import Scope
from .algebra.settings import LEVEL, OBJECTIVE, POLYGONS, VARIABLES, Setting
from .algebra.signs import with_ends
from .algebra.values import Value, same
from .displays import Judged
from .result import Judgement
from .syntax.grammar import Node, NotUnderstood
from .tex.document import Item
from .text import Text, ours

_FUNCTIONS = {"h", "slope", "varphi", "varphi'", "v", "w", "p", "q", "x^t", "f", "nabla_f", "conv"}


@dataclass(frozen=True)
class Computation:
    claim: str
    name: str
    setting: Setting
    value: str  # in LaTeX
    # For each side that it must have: the functions in it, and ! before those that are not.
    # A side with no function named has none at all. Two that are joined by = share a display.
    sides: tuple[str, ...]


def _slope(which: str, edge: str) -> Computation:
    name = f"the slopes of V and W {which}"
    return Computation("lemma-3.4", name, POLYGONS, rf"\mathrm{{slope}}({edge})", ("v !w", "w !v"))


def _appendix(name: str, value: str, *sides: str) -> Computation:
    return Computation("appendix-a", name, LEVEL, value, sides)


_V, _W, _Q = r"\varphi'_2(v_{j,l})", r"\varphi'_2(w_{j,l})", r"\varphi_i(q)"
COMPUTATIONS = (
    Computation("lemma-3.4", "the slope of a chord", POLYGONS, "x + y - 1", ("slope", "")),
    _slope("from (j, 0) to (j, 1)", "v_{j,0}; v_{j,1}"),
    _slope("from (j, 1) to (j+1, 0)", "v_{j,1}; v_{j+1,0}"),
    _slope("on the closing edge", "v_{N/2-1,1}; v_{0,0}"),
    Computation("lemma-3.5", "the range of phi_2", POLYGONS, "[0, 1]", ("conv", "")),
    Computation("lemma-3.5", "phi_(i+2)(p)", LEVEL, r"\varphi_{i+2}(p)", ("p", "t")),
    Computation("lemma-3.8", "x^(t+k) - x^(t)", OBJECTIVE, "x^{(t+k)} - x^{(t)}", ("x^t", "")),
    Computation(
        "lemma-3.8", "the gradient of f", OBJECTIVE, r"\nabla f(x_1, x_2)", ("nabla_f", "")
    ),
    Computation(
        "lemma-3.8",
        "the slope of f from x^(t) towards x^(t+k)",
        OBJECTIVE,
        r"\nabla f(x^{(t)})^\top (x^{(t+k)} - x^{(t)})",
        ("nabla_f", "!t"),
    ),
    _appendix("phi'_2(v)", _V, "varphi' v", ""),
    _appendix("phi'_2(w) - phi'_2(v)", f"{_W} - {_V}", "varphi' w", ""),
    _appendix("phi_i(q) (phi'_2(w) - phi'_2(v))", f"{_Q} ({_W} - {_V})", "q", ""),
    _appendix("phi'_i(q)", r"\varphi'_i(q)", "varphi' q", ""),
    _appendix(
        "the weighted phi'_i(q)",
        rf"\varphi'_{{i+2}}(p) - {_V} - {_Q} ({_W} - {_V})",
        "varphi' q",
        "",
    ),
    _appendix("t from s", "t", "t !s", "s !t"),
    _appendix("t^2", "t^2", "t !s", "s !t"),
    _appendix("-t (M_(i+2) - 1)", "-t (M_{i+2} - 1)", "t !s", "s !t"),
    _appendix(
        "phi'_(i+2)(p), the sum of the parts,",
        r"\varphi'_{i+2}(p)",
        *("varphi' p", "!p = varphi p !varphi'"),
    ),
)


@dataclass(frozen=True)
class _Side:
    display: Judged
    symbols: set[str]
    values: list[Value | None]  # for l = 0 and l = 1

    def fits(self, pattern: str) -> bool:
        wanted = {name for name in pattern.split() if name[0] != "!"}
        unwanted = {name[1:] for name in pattern.split() if name[0] == "!"}
        if not {name.lstrip("!") for name in pattern.split()} & _FUNCTIONS:
            unwanted |= _FUNCTIONS
        return wanted <= self.symbols and not unwanted & self.symbols


def account(text: Text, displays: list[Judged], rules: Rules) -> dict[Item, str]:
    """Reports each computation that is missing. Returns the claim that each display serves."""
    claims: dict[Item, str] = {}
    sides = [
        _Side(judged, symbols(node, rules, judged.item.index), _values(node, scope))
        for judged in displays
        for node, scope in dict(judged.computed).items()
    ]
    for computation in COMPUTATIONS:
        scope = Scope(computation.setting, rules, len(text.items), VARIABLES)
        patterns = " = ".join(computation.sides).split(" = ")
        complete, homes = True, []
        for l, wanted in enumerate(_values(ours(computation.value), scope)):
            found = [s for s in sides if wanted and (v := s.values[l]) and same(v, wanted)]
            complete &= all(_has(found, pattern) for pattern in computation.sides)
            homes += [side.display for side in found if any(map(side.fits, patterns))]
        for home in homes:
            claims.setdefault(home.item, computation.claim)
        faulty = any(home.status in (Judgement.REFUTED, Judgement.UNDECIDED) for home in homes)
        if not complete and not faulty:  # a faulty one is reported as such
            text.missing(f"the computation of {computation.name}", computation.claim)
    return claims


def _has(sides: list[_Side], pattern: str) -> bool:
    displays = [{s.display.item for s in sides if s.fits(part)} for part in pattern.split(" = ")]
    return bool(set.intersection(*displays))


def _values(node: Node, scope: Scope) -> list[Value | None]:
    values: list[Value | None] = []
    for l in (0, 1):
        general = scope.general(l)
        try:
            values.append(with_ends(general.value(node), general))
        except (NotUnderstood, DividesByZero, TooLarge):
            values.append(None)
    return values
