"""Names with their values: the files of Gurobi, SCIP and QSopt_ex, and lists that people type."""

import re
from collections.abc import Callable

from ..._support.errors import InputError, quote
from ..formats.numbers import looks_numeric
from .entries import Line, ListedValue, SolutionFile, claim_in

_OBJECTIVE = re.compile(r"(?:#\s*)?=?(?:obj(?:ective)?(?:[ _]value)?|value)[\s:=,;]++(\S+)", re.I)
_STATUS = re.compile(r"(?:solution )?status\b[\s:=]*([a-z].*)", re.I)
_SCIP_REMARK = re.compile(r"\(obj:[^()]*\)$", re.I)
_QSOPT_DUALS = ("reduced cost:", "pi:", "slack:")
_SEPARATORS = " \t=:,;|"
_PAIR = re.compile(rf"(.*[^{_SEPARATORS}])[{_SEPARATORS}]+([^{_SEPARATORS}]+)")
_WORD = re.compile(r"[^\s,;()\[\]]+")
_SCIP_VARIABLES = ("quadobjvar", "qmatrixvar")  # in which it keeps a quadratic objective


def read_pairs(lines: list[Line], is_variable: Callable[[str], bool]) -> SolutionFile:
    words = [(number, word) for number, line in lines for word in _WORD.findall(line)]
    if words and all(looks_numeric(word) and not is_variable(word) for _, word in words):
        return SolutionFile(
            "a list of values", [ListedValue(number, None, x) for number, x in words]
        )
    found = SolutionFile(_format(lines), lists_zeros=False)
    for number, line in lines:
        if line.lower() in _QSOPT_DUALS:
            break
        text = _SCIP_REMARK.sub("", line).strip("{} ").rstrip(_SEPARATORS)
        pairs = _pairs(text, is_variable)
        if pairs and is_variable(pairs[0][0]):
            found.entries += [ListedValue(number, *pair) for pair in pairs]
        elif value := _OBJECTIVE.fullmatch(text):
            found.objective = value[1]
        elif status := _STATUS.fullmatch(text):
            found.claim = claim_in(status[1])
        elif not text or text.startswith(("#", "//", "%")) or text.lower() == "vars":
            continue
        elif pairs and looks_numeric(pairs[0][1]):
            if pairs[0][0] not in _SCIP_VARIABLES:
                found.entries += [ListedValue(number, *pair) for pair in pairs]
        elif found.entries or is_variable(text) or looks_numeric(text):
            raise InputError(f"line {number}: expected a name and a value, not {quote(line)}")
        else:
            found.skipped.append(number)
    if not (found.entries or found.claim or found.objective):
        raise InputError("it has no values; expected lines such as 'x = 1.5'")
    return found


def _pairs(text: str, is_variable: Callable[[str], bool]) -> list[tuple[str, str]]:
    """Mostly one. A name may have any character, so a line is split only if it must be."""
    if not (pair := _pair(text)):
        return []
    if not is_variable(pair[0]):
        parts = [_pair(part.strip(_SEPARATORS)) for part in re.split("[,;]", text)]
        if len(parts) > 1 and all(parts):
            return [part for part in parts if part]
        first, *rest = re.split(f"[{_SEPARATORS}]+", text, maxsplit=1)
        if rest and is_variable(first.strip("\"'")):  # so that the message is about the value
            return [(first.strip("\"'"), rest[0].strip('"'))]
    return [pair]


def _pair(text: str) -> tuple[str, str] | None:
    if not (match := _PAIR.fullmatch(text)):
        return None
    name, value = (re.sub(r"""^(["'])(.*)\1$""", r"\2", part) for part in match.groups())
    return name, value


def _format(lines: list[Line]) -> str:
    start = "\n".join(text for _, text in lines[:5]).lower()
    if re.search("^# (solution for model|objective value =)", start, re.M):
        return "a solution of Gurobi"
    if re.search("^(objective value|solution status):", start, re.M):
        return "a solution of SCIP"
    return "a solution of QSopt_ex" if "\nvars:" in start else "a list of names and values"
