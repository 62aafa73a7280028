"""Writes out "1,000", "20%", "x1 + ... + x9" and "x, y >= 0"."""

import re
from collections.abc import Collection, Iterator
from itertools import groupby, pairwise

from ...._support.errors import InputError
from ..grammar import RELATIONS, is_number, is_word
from ..limits import require_sparse_size
from ..names import names_text
from .remarks import Remarks

_GROUPED = r"(?<![\w.\[,])[1-9][0-9]{0,2}+([,'_ \u2019])[0-9]{3}(?:\1[0-9]{3})*+(?![0-9])"
_COMMA = r"(?<![\w.\[,])(?<!\w\()(?<!\b[ijk]=)(?<!\b[ijk] = )[0-9.]++,(?=[0-9])"
_PERIOD = r"(?<![\w.])(?P<whole>[0-9]++)\.(?P<fixed>[0-9]*+)\((?P<period>[0-9]++)\)"
_EXPONENT = r"(?<![\w.])([0-9.]++)([eE][+-]?[0-9]++)"
_OTHER_SIGNS = {
    "%": (r"(?<=[0-9]) ?% *+(?:of\b)?", "/100 ", "'%' is read as per cent"),
    "//": ("//", "/", "'//' is read as a fraction; start a comment with #"),
    "--": ("--", "--", "'--' is read as two signs; start a comment with #"),
}


def with_plain_numbers(text: str, remarks: Remarks) -> str:
    def ungrouped(number: re.Match[str]) -> str:
        remarks.add(f"{number[1]!r} between digits is read as a separator of thousands")
        return number[0].replace(number[1], "")

    def comma(number: re.Match[str]) -> str:
        before = text[max(number.start() - 99, 0) : number.start()]
        after = text[number.end() : number.end() + 999]
        if re.search(r"[^\W\d][^,]*[<>=] *-?$", before) and re.match(r"[^,]*[<>=]", after):
            remarks.add("',' between digits is read as the end of a relation")
            return number[0] + " "
        if re.compile(_GROUPED).match(text, number.start()):
            return number[0]
        remarks.add("',' between digits is read as a decimal comma")
        return number[0][:-1] + "."

    def period(number: re.Match[str]) -> str:
        if number["fixed"]:
            remarks.add(f"{number[0]} is read as a product, and not as a repeating decimal")
            return number[0]
        remarks.add(f"{number[0]} is read as a repeating decimal")
        return f"({number['whole']} + {number['period']}/{'9' * len(number['period'])})"

    if re.search(r"[0-9][,'_ \u2019][0-9]", text):
        text = re.sub(_GROUPED, ungrouped, re.sub(_COMMA, comma, text))
    if "(" in text:
        text = re.sub(_PERIOD, period, text)
    for sign, (pattern, plain, remark) in _OTHER_SIGNS.items():
        if sign in text:
            text = re.sub(pattern, plain, text)
            remarks.add(remark)
    return text


def with_variables_e(text: str, names: Collection[str], remarks: Remarks) -> str:
    """Beside a variable e3, the term 2e1 is 2 e1, and beside e, 2e+3f is 2e + 3f."""
    is_indexed = any(re.fullmatch(r"[eE][0-9]+", name) for name in names)
    is_letter = "e" in names or ("d" in names and "f" in names)
    if not (is_indexed or is_letter):
        return text
    lines = text.split("\n")
    for k, line in enumerate(lines):
        for match in reversed(list(re.finditer(_EXPONENT, line[:10_000]))):
            before, after = line[: match.start()], line[match.end() :]
            if is_indexed if match[2][1].isdigit() else is_letter:
                is_side = re.search(r"(?:^|[<>=:]) *-?$", before) and re.match(
                    r" *+(?:$|[,;]|[<>=]++[^,;]*[^\W\d])", after
                )
                is_factor = match[2][1].isdigit() and re.match(r" *+[\w*(]", after)
                is_number = is_side or is_factor or re.match(r"[ *]++\w", after)
                meaning = "a number" if is_number else f"{match[1]} {match[2]}"
                remarks.add(f"{match[0]} is read as {meaning}", k + 1)
                line = line if is_number else f"{before}{meaning}{after}"
        lines[k] = line
    return "\n".join(lines)


def without_dots(tokens: list[str]) -> list[str]:
    """The tokens with "x1, ..., x4" and "x1 + ... + x4" written out."""
    result, padded = list[str](), ["", "", "", *tokens, "", ""]
    for at, token in enumerate(tokens):
        if token not in ("..", "..."):
            result.append(token)
            continue
        before, first, joint, _, again, last = padded[at : at + 6]
        ends = [re.fullmatch(r"(.*?\D)([1-9][0-9]{0,8}|0)", name) for name in (first, last)]
        if not (ends[0] and ends[1] and joint == again in (",", "+") and ends[0][1] == ends[1][1]):
            raise InputError("'...' can stand in 'x1, ..., x9' and 'x1 + ... + x9' only")
        stem, start, stop = ends[0][1], int(ends[0][2]), int(ends[1][2])
        previous = tokens[at - 4] if at >= 4 and before == joint else ""
        steps = previous in ("", f"{stem}{start - 1}") or not previous.startswith(stem)
        scaled = {before, *tokens[at + 3 : at + 4]} & {"-", "*", "/", "^", "\u00b2"}
        if start >= stop or not steps or (scaled and joint == "+") or is_number(before):
            raise InputError("it is not clear what '...' stands for; write it out")
        require_sparse_size(0, len(result) // 4 + stop - start, 0)
        for k in range(start + 1, stop):
            result += [f"{stem}{k}", joint]
        result.pop()  # the joint after the dots follows
    return result


def chains(tokens: list[str], remarks: Remarks) -> Iterator[list[str]]:
    """The relations between commas. In "x, y >= 0", each variable of the list gets its own."""
    items = [
        list(item) for is_joint, item in groupby(tokens, (",", "and").__contains__) if not is_joint
    ]
    lead: list[str] = []  # such as "0 <="
    names: list[str] = []
    for item, following in pairwise([*items, []]):
        is_name = len(item) == 1 and is_word(item[0])
        opens = len(item) > 2 and item[-2] in RELATIONS and is_word(item[-1])
        opens = opens and not any(map(is_word, item[:-1]))
        closes = len(item) > 2 and is_word(item[0]) and item[1] in RELATIONS
        if is_name:
            names.append(item[0])
        elif names and closes:
            yield from ([*lead, name, *item[1:]] for name in [*names, item[0]])
            lead, names = [], []
        elif names:
            break
        elif opens and len(following) == 1:
            lead, names = item[:-1], [item[-1]]
        elif opens and _closes_the_same_way(item[-2], following):
            remarks.add("both bounds are read as bounds on both variables; ';' parts two relations")
            lead, names = item[:-1], [item[-1]]
        else:
            yield item
    else:
        if lead or not names:
            yield from ([*lead, name] for name in names)
            return
    raise InputError(f"expected a relation for {names_text(names)}, as in 'x, y >= 0'")


def _closes_the_same_way(relation: str, item: list[str]) -> bool:
    return len(item) > 2 and is_word(item[0]) and RELATIONS.get(item[1]) == RELATIONS[relation]
