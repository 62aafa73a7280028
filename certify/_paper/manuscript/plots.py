"""Reads the plots of a pgfplots picture."""

import re
from dataclasses import dataclass, field

from ..._studies.formulas.ratio import DividesByZero, Ratio
from .algebra.rules import Rules
from .algebra.scope import Scope
from .algebra.settings import POLYGONS, VARIABLES
from .limits import within_limits
from .syntax.atoms import read_formula
from .syntax.grammar import NotUnderstood, parse
from .tex.tokens import Stream, Token, Tokens, spelled, tokenize


@dataclass(frozen=True)
class Number:
    value: Ratio  # on a curve, a function of x
    decimals: int  # the most that are written in it
    text: str
    at: Token


@dataclass
class Plot:
    at: Token
    points: list[list[Number]] = field(default_factory=list)
    curve: list[Number] = field(default_factory=list)
    domain: list[Number] = field(default_factory=list)


def read_plots(picture: Tokens) -> list[Plot]:
    stream = Stream(picture)
    return [_plot(token, stream) for token in stream if token.text == "\\addplot"]


def _plot(at: Token, stream: Stream) -> Plot:
    stream.take("3")
    stream.take("+")
    options = spelled(stream.optional(at) or [])
    plot, body = Plot(at), Stream(stream.until(";", at))
    if domain := re.search(r"(?:^|,)\s*domain\s*=\s*([^,:]+):([^,]+)", options):
        ends = ([at.saying(t.text) for t in tokenize(end, at.file)] for end in domain.groups())
        plot.domain = [_number(end, at) for end in ends]
    kind = ""
    while body and body.peek() not in "{(":
        kind += body.pop(at).text.strip()
    if kind in ("coordinates", "plotcoordinates"):
        listed = Stream(body.argument(at))
        while listed.take("("):
            plot.points.append(_tuple(listed, at))
        if spelled(listed).replace("\\par", "").strip():
            raise NotUnderstood(f"the coordinates in line {at.line} are not understood")
    elif kind in ("", "expression") and body.take("("):
        plot.curve = _tuple(body, at)
    elif kind in ("", "expression"):
        plot.curve = [_number([at.saying("x")], at), _number(body.argument(at), at)]
    else:
        raise NotUnderstood(f"the plot in line {at.line} has neither coordinates nor a formula")
    return plot


def _tuple(stream: Stream, at: Token) -> list[Number]:
    entries: list[Tokens] = [[]]
    depth = 0
    for token in stream:
        depth += (token.text in "({") - (token.text in ")}")
        if depth < 0:
            while stream.take("\\par"):
                pass
            return [_number(entry, at) for entry in entries]
        if token.text == "," and not depth:
            entries.append([])
        else:
            entries[-1].append(token)
    raise NotUnderstood(f"a point of the plot in line {at.line} is not closed")


def _number(tokens: Tokens, plot: Token) -> Number:
    at = next((token for token in tokens if token.text != " "), plot)
    written = spelled(tokens)
    text = written.replace("{", "(").replace("}", ")").replace("\\x", "x")
    text = re.sub(r"\^\s*(-?[0-9.]+|\([^()]*\))", r"^{\1}", re.sub(r"(?<![0-9])\.", "0.", text))
    decimals = max(map(len, re.findall(r"\.([0-9]+)", text)), default=0)
    try:
        with within_limits(at):
            atoms = read_formula([at.saying(token.text) for token in tokenize(text, "")]).atoms
            value = Scope(POLYGONS, Rules(), 0, VARIABLES).number(parse(atoms))
    except (NotUnderstood, DividesByZero):
        value = None
    if value is None or value.variables - {"x"}:
        raise NotUnderstood(f"the number {written[:40]} in line {at.line} is not understood")
    return Number(value, decimals, written[:60], at)
