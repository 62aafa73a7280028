"""A study's formulas in Coq's notation, symbol for symbol."""

import re

from ..notation.expression import Expression
from ..notation.study import Study
from .trees import MOVING, SERIES, Stuck, one_range

POINT = "pt"
FUNCTIONS = {"abs": "Rabs", "floor": "floor", "factorial": "factorial"}
LARGEST_POWER = 100  # Coq writes the exponent of `^` in unary

# Coq's keywords, and every word that Claim.v uses itself. A study's name gets an apostrophe.
_KEYWORDS = """_ as at by cofix else end exists exists2 fix for forall fun if If IF in let match mod
    o return then using where with Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop
    SProp Set Theorem Type Variable R INR Rabs Rmax Rmin nat between coordinate count diff
    differentiates factorial floor for_each has_bland_pivots has_diameter has_dimension
    has_edge_count has_facets has_iterations has_longest_path has_maximum has_vertices integer
    is_cube level moving objective point point_with polyhedron product_of pt rows slack space start
    sum the_set vertex"""
_FOREIGN = re.compile(r"[^A-Za-z0-9_\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9]")

# The sign, Coq's level for it, and the highest levels that its two sides may have unbracketed.
_INFIX = {
    "+": ("+", 50, 50, 49),
    "-": ("-", 50, 50, 49),
    "*": ("*", 40, 40, 34),
    "/": ("/", 40, 40, 34),
    "^": ("**", 30, 29, 29),
    **{sign: (sign, 70, 69, 69) for sign in ("=", "<", "<=", ">", ">=")},
    "!=": ("<>", 70, 69, 69),
    "or": ("\\/", 85, 84, 84),
    "iff": ("<->", 95, 94, 94),
    "implies": ("->", 99, 94, 99),
}


def small_exponent(power: Expression) -> int | None:
    exponent = power.parts[1]
    is_small = exponent.head == "number" and exponent.parts[0] <= LARGEST_POWER
    return exponent.parts[0] if is_small else None


class Printer:
    """`suffix` follows each of the study's names, so that in a proof none hides a lemma."""

    def __init__(self, study: Study, suffix: str = "") -> None:
        self.suffix = suffix
        names = (*study.arrays, *study.sequences, *study.functions)
        self.varying = {name for name in names if study.has_variables(name)}
        # Only these look like a letter: any other name with variables has brackets after it.
        self.varying_numbers = self.varying & (
            {name for name, function in study.functions.items() if not function.arguments}
            | {name for name, array in study.arrays.items() if not array.ranges}
        )

    def name(self, name: str) -> str:
        if name.startswith("'"):
            return name[1:]
        plain = _FOREIGN.sub(lambda found: f"u'{ord(found[0]):X}'", name)
        is_taken = name in _KEYWORDS.split() or bool(re.fullmatch(r"j\d+", name))
        return plain + "'" * is_taken + self.suffix

    def text(self, e: Expression, at: str = POINT, level: int = 200) -> str:
        """An expression for Coq, in brackets if it binds more loosely than `level` allows."""
        text, its_level = self._bare(e, at)
        return f"({text})" if its_level > level else text

    def _bound(self, letter: str, body: Expression, at: str) -> str:
        return f"(fun {self.bound_name(letter)} => {self.text(body, at)})"

    def bound_name(self, letter: str) -> str:
        if letter in self.varying_numbers:
            raise Stuck(f"the letter {letter} hides a name that holds variables")
        return self.name(letter)

    def _bare(self, e: Expression, at: str) -> tuple[str, int]:
        def tight(*parts: Expression) -> list[str]:
            return [self.text(part, at, 0) for part in parts]

        match e.head, e.parts:
            case "number", [value]:
                return str(value), 0
            case "symbol" | "entry" | "call", [name, *arguments]:
                varies = name in (self.varying if arguments else self.varying_numbers)
                text = " ".join([self.name(name), *[at] * varies, *tight(*arguments)])
                return text, 10 * (" " in text)
            case "negative", [part]:
                return f"- {self.text(part, at, 30)}", 35
            case "^", [base, _] if (exponent := small_exponent(e)) is not None:
                return f"{self.text(base, at, 29)} ^ {exponent}", 30
            case head, [left, right] if head in _INFIX:
                sign, level, before, after = _INFIX[head]
                return f"{self.text(left, at, before)} {sign} {self.text(right, at, after)}", level
            case "and", [Expression("<" | "<=", (_, b)) as first, Expression(sign, (c, d))] if (
                sign in ("<", "<=") and b == c
            ):
                return f"{self.text(first, at)} {sign} {self.text(d, at, 69)}", 70
            case "and", parts:
                return " /\\ ".join(self.text(part, at, 79) for part in parts), 80
            case "not", [part]:
                return f"~ {self.text(part, at, 10)}", 75
            case "function", [name, part] if name in FUNCTIONS and part.head != "each":
                return " ".join([FUNCTIONS[name], *tight(part)]), 10
            case "function", ["min" | "max" as name, a, b]:
                return " ".join([f"R{name}", *tight(a, b)]), 10
            case "sum" | "product", [term, loop]:
                letter, *ends = one_range(loop)
                return " ".join([SERIES[e.head], *tight(*ends), self._bound(letter, term, at)]), 10
            case "for", [loop, body] if one_range(loop)[0] not in loop.parts[0].names():
                letter, *ends = one_range(loop)
                inside = " ".join(["between", *tight(*ends), self.bound_name(letter)])
                return f"forall {self.name(letter)}, {inside} -> {self.text(body, at)}", 200
            case "diff", [body, letter]:
                return f"diff {self._bound(letter, body, at)} {self.name(letter)}", 10
            case "slope", [body, place]:
                return " ".join(["diff", self._bound(MOVING.parts[0], body, at), *tight(place)]), 10
            case "known", [text, _]:
                return text, 200
            case "by", [text, *_]:
                return text, 10
            case "on", [point, part]:
                return self._bare(part, point)
        word = e.parts[0] if e.head in ("function", "fact") else e.head
        raise Stuck(f"our Coq library has no word for '{word}' here")
