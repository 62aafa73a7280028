"""The solution files of HiGHS: its raw, sparse and pretty styles."""

import re
from itertools import takewhile

from ..._support.errors import InputError
from .entries import Line, ListedValue, SolutionFile, claim_in, require_count

FORMAT = "a solution of HiGHS"


def read_raw(lines: list[Line]) -> SolutionFile:
    """Reads the raw style. The point is its first list of columns; later ones are dual."""
    found = SolutionFile(FORMAT)
    for k, (_, text) in enumerate(lines):
        if status := re.fullmatch(r"model status\s*:?(.*)", text, re.I):
            found.claim = claim_in(status[1] or "".join(text for _, text in lines[k + 1 : k + 2]))
        elif value := re.fullmatch(r"objective\s+(\S+)", text, re.I):
            found.objective = value[1]
        elif re.match(r"# *(dual|basis)", text, re.I):
            break
        elif count := re.match(r"# *columns\s+(-?)([0-9]{1,9})", text, re.I):
            found.lists_zeros = not count[1] and count[2] != "0"
            for number, entry in takewhile(lambda line: line[1][0] != "#", lines[k + 1 :]):
                words = entry.split()[: -1 if count[1] else None]  # the sparse style adds an index
                if len(words) < 2:
                    raise InputError(f"line {number}: expected a name and a value")
                found.entries.append(ListedValue(number, " ".join(words[:-1]), words[-1]))
            require_count(found, int(count[2]))
            return found
    if not found.claim:
        raise InputError("HiGHS wrote no point into it")
    return found


def read_pretty(lines: list[Line]) -> SolutionFile:
    found = SolutionFile(FORMAT)
    for _, text in lines:
        if status := re.match(r"model status\s*:(.*)", text, re.I):
            found.claim = claim_in(status[1])
        elif value := re.match(r"objective value\s*:\s*(\S+)", text, re.I):
            found.objective = value[1]
    if found.claim:
        return found
    # The index, perhaps a status, two bounds and the value. Then the dual value, the type, or both.
    row = r"[0-9]+\s+(?:[a-z]{2}\s+)?\S+\s+\S+\s+([-.0-9]\S*)\s+(?:[-.0-9]\S*\s+)?"
    has_type = any("type" in text.lower().split() for _, text in lines[:2])
    pattern = re.compile(row + r"\S+\s+" * has_type + "(.+)", re.I)
    for number, text in takewhile(lambda line: line[1].lower() != "rows", lines[2:]):
        if not (entry := pattern.fullmatch(text)):
            raise InputError(f"line {number}: HiGHS wrote no value here")
        found.entries.append(ListedValue(number, entry[2], entry[1]))
    return found
