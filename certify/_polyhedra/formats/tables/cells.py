"""Cuts the lines of a table into cells, and reads numbers as spreadsheets write them."""

import csv
import re
from collections.abc import Iterable

from flint import fmpq

from ...._support.errors import InputError, quote
from .. import grammar
from ..numbers import Numbers

KINDS = dict.fromkeys(("vertex", "point", "v", "p"), "point")
KINDS |= {"ray": "ray", "r": "ray", "line": "line"}
SIGNS = grammar.RELATIONS | {"\u2264": "<=", "\u2265": ">=", "'=": "=", "equals": "="}
RELATIONS = SIGNS | {"l": "<=", "le": "<=", "leq": "<=", "g": ">=", "ge": ">=", "geq": ">="}
RELATIONS |= {"e": "=", "eq": "="}
_NUMERIC = re.compile(r"[+-]?[.,]?[0-9][0-9.,'\u2019\s]*+(?:[eE][+-]?[0-9]+)?(?:/[+-]?[0-9.,]+)?")
_THOUSANDS = {
    mark: re.compile(
        rf"[+-]?[1-9][0-9]{{0,2}}(?:[{others}'\u2019\s][0-9]{{3}})+(?:[{mark}][0-9]*)?"
    )
    for mark, others in ((".", ","), (",", "."))
}


def is_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(cell) is not None


def choose_separator(sample: list[str]) -> str:
    """The separator of cells in the later lines, below any title. A space is any white space."""
    lines = [line for line in sample if re.search(r"[0-9]", line)] or sample
    lines = [re.sub(r'"[^"]*"', "0", line).strip() for line in lines[len(lines) // 2 :]]
    for separator in "\t;|":
        inner = [line.rstrip(";") for line in lines]
        if lines and 2 * sum(separator in line for line in inner) > len(lines):
            cells = [cell.strip() for line in inner for cell in line.split(separator)]
            if separator != "\t" or not any(re.search(r"[0-9],$|[0-9] +-?[0-9]", c) for c in cells):
                return separator
    spaced = sum(bool(re.search(r"[0-9]\s+[+-]?[0-9.]", line)) for line in lines)
    with_comma = sum("," in line for line in lines)
    if with_comma and not spaced:
        return ","
    return "," if 2 * spaced < with_comma else " "


def split(line: str, separator: str) -> list[str]:
    if separator != ";":
        line = line.rstrip().removesuffix(";")
    if '"' in line:
        line = " ".join(line.split()) if separator == " " else line
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"this is no row of a table: {error}") from None
    elif separator == " ":
        return line.split()
    else:
        cells = line.split(separator)
    cells = list(map(str.strip, cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def decimal_mark(cells: Iterable[str]) -> tuple[str, str]:
    """The mark that the first telling cell shows. Failing that, "" and a cell such as 1,234."""
    unclear = ""
    for cell in cells:
        if ("," in cell or "." in cell) and is_numeric(cell):
            possible = [mark for mark in ".," if _fits(cell, mark)]
            if len(possible) == 1:
                return possible[0], ""
            unclear = unclear or (cell if possible else "")
    return "", unclear


def _fits(cell: str, mark: str) -> bool:
    other = "," if mark == "." else "."
    return bool(_THOUSANDS[mark].fullmatch(cell)) or (
        other not in cell and all(part.count(mark) <= 1 for part in cell.split("/"))
    )


class Cells(Numbers):
    """Numbers with that decimal mark, and perhaps with separators of thousands."""

    def __init__(self, mark: str, grouped: bool) -> None:
        super().__init__()
        self.mark, self.grouped = mark, grouped

    def parse(self, word: str) -> fmpq:
        if not word:
            raise InputError("a cell is empty; write 0 if that is meant")
        if self.grouped and _THOUSANDS[self.mark].fullmatch(word):
            word = re.sub(rf"[^0-9{self.mark}+-]", "", word)
        elif not _fits(word, self.mark) and is_numeric(word):
            kind = "commas" if self.mark == "," else "points"
            raise InputError(f"{quote(word)} does not go with the decimal {kind} of this table")
        return super().parse(word.replace(",", ".") if is_numeric(word) else word)
