"""Writes an expression as LaTeX, term by term as it was built. Nothing is simplified."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .expression import Expression
from .study import MAIN, Claim

# How tightly each binds.
_ALL, _IFF, _IMPLIES, _OR, _AND, _RELATION, _SUM, _FRACTION, _PRODUCT, _POWER, _ATOM = range(11)
_RELATIONS = {"=": "=", "<": "<", ">": ">", "!=": r"\ne", "<=": r"\le", ">=": r"\ge"}
_CONNECTIVES = {"iff": _IFF, "implies": _IMPLIES, "or": _OR, "and": _AND}
_FENCES = {"floor": (r"\lfloor ", r"\rfloor "), "ceil": (r"\lceil ", r"\rceil ")}
_FENCES |= {"abs": ("|", "|"), "size": ("|", "|")}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi"
_GREEK += " chi psi omega"


def letter(name: str) -> str:
    """A name in LaTeX. It holds only letters, digits and underscores, and so no command."""
    if name in _GREEK.split():
        return "\\" + name
    if re.fullmatch(r"[A-Za-z]\d?", name):
        return r"\ell" if name == "l" else re.sub(r"(\d)", r"_\1", name)
    return r"\mathrm{" + name.replace("_", r"\_") + "}"


def _words(text: str) -> str:
    return rf"\text{{{text}}}"


def claim_latex(claim: Claim) -> str:
    """The claim's formula, with its "for all"."""
    notation = Notation({}, displayed=True)
    letters = [rf"{letter(n)} \in \mathbb{{{'Z' if whole else 'R'}}}" for n, whole in claim.letters]
    where = _words(" with ") + notation.latex(claim.where) if claim.where else ""
    opening = rf"{_words('for all ')}{', '.join(letters)}{where}:\quad " if letters else ""
    return opening + notation.latex(claim.formula)


@dataclass(frozen=True)
class Notation:
    names: Mapping[Expression, str]  # a part that equals one of these is shown by its name
    displayed: bool  # with built-up fractions

    def latex(self, expression: Expression) -> str:
        return self._written(expression)[0]

    def _brackets(self, text: str) -> str:
        return rf"\left({text}\right)" if r"\frac" in text else f"({text})"

    def _operand(self, expression: Expression, at_least: int) -> str:
        text, binding = self._written(expression)
        return text if binding >= at_least else self._brackets(text)

    def _later(self, expression: Expression, at_least: int) -> str:
        """An operand that follows a sign or a factor, and so cannot begin with a minus."""
        text = self._operand(expression, at_least)
        return self._brackets(text) if text.startswith("-") else text

    def _written(self, expression: Expression) -> tuple[str, int]:
        if expression in self.names:
            return self.names[expression], _ATOM
        shape: Any = (expression.head, *expression.parts)
        match shape:
            case "number", value:
                return str(value), _ATOM
            case "symbol", name:
                return letter(name), _ATOM
            case "vector", *entries:
                return self._brackets(", ".join(map(self.latex, entries))), _ATOM
            case "negative", part:
                return "-" + self._later(part, _PRODUCT), _PRODUCT
            case "^", base, exponent:
                return (
                    f"{self._later(base, _ATOM)}^{{{Notation({}, False).latex(exponent)}}}",
                    _POWER,
                )
            case "*", left, right:
                return self._written(left**2) if left == right else self._product(left, right)
            case "/", top, bottom if self.displayed:
                return rf"\frac{{{self.latex(top)}}}{{{self.latex(bottom)}}}", _PRODUCT
            case "/", top, bottom:
                return f"{self._operand(top, _PRODUCT)}/{self._later(bottom, _POWER)}", _FRACTION
            case "+" | "-", left, right:
                return f"{self.latex(left)} {expression.head} {self._later(right, _FRACTION)}", _SUM
        return self._of_a_study(expression)

    def _listed(self, parts: Any, small: bool = False) -> str:
        notation = Notation({}, displayed=False) if small else self
        return ", ".join(map(notation.latex, parts))

    def _of_a_study(self, expression: Expression) -> tuple[str, int]:
        shape: Any = (expression.head, *expression.parts)
        match shape:
            case "entry", name, *indices:
                return f"{{{letter(name)}}}_{{{self._listed(indices, True)}}}", _ATOM
            case "function", "binomial", n, k:
                return rf"\binom{{{self.latex(n)}}}{{{self.latex(k)}}}", _ATOM
            case "function", "factorial", n:
                return self._later(n, _ATOM) + "!", _POWER
            case "function", name, part if name in _FENCES:
                return rf"\left{_FENCES[name][0]}{self.latex(part)}\right{_FENCES[name][1]}", _ATOM
            case "call" | "function", name, *arguments:
                return letter(name) + self._brackets(self._listed(arguments)), _ATOM
            case "sum" | "product", term, loop:
                sign, [first, *more] = r"\sum" if shape[0] == "sum" else r"\prod", loop.parts
                limits = f"_{{{self._listed([loop], True)}}}"
                if not more and first.parts[1].head == "range":
                    low, high = (self._listed([end], True) for end in first.parts[1].parts)
                    limits = f"_{{{letter(first.parts[0])} = {low}}}^{{{high}}}"
                return f"{sign}{limits} {self._later(term, _FRACTION)}", _FRACTION
            case "diff", part, name:
                return rf"\partial_{{{letter(name)}}} {self._later(part, _ATOM)}", _FRACTION
            case "each", term, loop:
                return self.latex(term) + _words(" for ") + self.latex(loop), _ALL
            case "in", name, domain:
                return rf"{letter(name)} \in {self.latex(domain)}", _RELATION
            case "range", first, last:
                return rf"\{{{self.latex(first)}, \dots, {self.latex(last)}\}}", _ATOM
            case "list", *members:
                return rf"\{{{self._listed(members)}\}}", _ATOM
            case "loop", *parts:
                return self._listed(parts), _ALL
            case "subsets" | "delta" | "rank" | "point" | "ray", *parts:
                return _words(shape[0]) + f"({self._listed(parts)})" * bool(parts), _ATOM
        return self._formula(expression)

    def _formula(self, expression: Expression) -> tuple[str, int]:
        shape: Any = (expression.head, *expression.parts)
        match shape:
            case relation, left, right if relation in _RELATIONS:
                return f"{self.latex(left)} {_RELATIONS[relation]} {self.latex(right)}", _RELATION
            case "and", first, *links if links[0].parts[0] is first.parts[-1]:  # a chain
                rest = (f"{_RELATIONS[link.head]} {self.latex(link.parts[1])}" for link in links)
                return " ".join([self.latex(first), *rest]), _RELATION
            case "not", part:
                return _words("not ") + self._operand(part, _ATOM), _RELATION
            case word, left, right if word in _CONNECTIVES:
                binding = _CONNECTIVES[word]
                first = self._operand(left, binding + (binding <= _IMPLIES))
                return first + _words(f" {word} ") + self._operand(right, binding + 1), binding
            case "at", of, body:
                whose = _words(" of ") + letter(of) if of != MAIN else ""
                return rf"{_words('at each vertex')}{whose}:\quad {self.latex(body)}", _ALL
            case "fact", "equals", of, other:
                return f"{letter(of)} = {letter(other)}", _RELATION
            case "fact", "contains", of, point:
                return rf"{self.latex(point)} \in {letter(of)}", _RELATION
            case "fact", name, of, *parts:
                shown = [_words(p) if isinstance(p, str) else self.latex(p) for p in parts]
                shown += [letter(of)] * (of != MAIN)
                return letter(name) + self._brackets(", ".join(shown)) * bool(shown), _ATOM
        loop, *body = expression.parts  # "for" or "block"
        return rf"{_words('for ')}{self.latex(loop)}:\quad {self._listed(body)}", _ALL

    def _product(self, left: Expression, right: Expression) -> tuple[str, int]:
        first, second = self._operand(left, _PRODUCT), self._later(right, _PRODUCT)
        by_a_word = second.startswith(r"\mathrm") or re.search(r"\\mathrm\{[^{}]*\}$", first)
        if second[0].isdigit() or second.startswith(r"\frac") or by_a_word:
            return rf"{first} \cdot {second}", _PRODUCT
        # A space ends a command, and keeps an exponent or an index from the next letter.
        apart = re.search(r"(\\[a-z]+|[}]|_\w)$", first) and not second.startswith("(")
        return first + " " * bool(apart) + second, _PRODUCT
