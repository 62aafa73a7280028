"""The solution files of GLPK: the report of `glpsol -o`, and the plain numbers of `glpsol -w`."""

import re
from itertools import dropwhile, takewhile

from ..._support.errors import InputError
from .entries import Line, ListedValue, SolutionFile, claim_in, require_count

FORMAT = "a solution of GLPK"
NO_POINT = "GLPK wrote no point into it; with --nopresol it says why"
# Between a name and its value stands the status in the basis, or a star for an integer.
_COLUMN = re.compile(r"[0-9]+\s+(\S+)\s+(?:(?:B|N[LUFS]|\*)\s+)?(\S+).*", re.I)


def read_report(lines: list[Line]) -> SolutionFile:
    found, count = SolutionFile(FORMAT), 0
    for _, text in lines[:10]:
        if status := re.match(r"status:(.*)", text, re.I):
            said = status[1].lower()
            if "undefined" in said:
                raise InputError(NO_POINT)
            if "intermediate" not in said:  # then it is the point that is infeasible
                found.claim = claim_in(said.replace("empty", "infeasible"))
        elif value := re.match(r"objective:\s+(?:.*=\s+)?(\S+)", text, re.I):
            found.objective = value[1]
        elif columns := re.match(r"columns:\s+([0-9]{1,9})", text, re.I):
            count = int(columns[1])
    table = list(dropwhile(lambda line: "column name" not in line[1].lower(), lines))[2:]
    rows = takewhile(lambda line: not re.match("karush|integer f|end of", line[1], re.I), table)
    for number, text in rows:
        if len(text.split()) == 2:  # a long name has a line to itself
            text += " " + next(rows, (0, ""))[1]
        if not (entry := _COLUMN.fullmatch(text)):
            raise InputError(f"line {number}: expected a number, a name and a value")
        found.entries.append(ListedValue(number, entry[1], entry[2]))
    require_count(found, count)
    return found


def read_numbers(lines: list[Line]) -> SolutionFile:
    """The line `s` has the kind of solution, the sizes, the status and the objective's value."""
    found, count, width = SolutionFile(FORMAT), 0, 0
    for number, text in lines:
        match text.lower().split():
            case ["s", "bas" | "ipt" | "mip" as kind, _, size, *status, value] if size.isdecimal():
                count, found.objective = int(size[:10]), value
                width = {"bas": 3, "ipt": 2, "mip": 1}[kind]
                if status[:1] == ["u"]:
                    raise InputError(NO_POINT)
                if status[:1] == ["n"]:
                    found.claim = "infeasible"
                elif status == ["f", "n"]:
                    found.claim = "unbounded"
            case ["j", index, *rest] if len(rest) == width > 0:
                if index != str(len(found.entries) + 1):
                    raise InputError(f"line {number}: expected column {len(found.entries) + 1}")
                found.entries.append(ListedValue(number, None, rest[width == 3]))
            case ["c" | "i" | "e", *_]:
                pass
            case _:
                raise InputError(f"line {number}: this is no line of a solution of GLPK")
    require_count(found, count)
    return found
