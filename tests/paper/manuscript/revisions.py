"""Revisions of a manuscript for the tests, and the change of each digit and sign in its displays.

Run this file with a manuscript to try every change: it prints those that went unnoticed.
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from certify import InputError
from certify._paper.manuscript.check import check_manuscript

SAMPLE = (Path(__file__).parent / "sample.tex").read_text()
LEVELS, OBJECTIVE, POLYGONS = (f"% more on the {x}" for x in ("levels", "objective", "polygons"))

_DISPLAY = re.compile(
    r"\\begin\{(equation|align|gather|multline|eqnarray)\*?\}.*?\\end\{\1\*?\}"
    r"|(?<!\\)\\\[.*?\\\]|\$\$.*?\$\$",
    re.DOTALL,
)
_CHANGEABLE = re.compile(r"\\(?:label|tag|text)\{[^}]*\}|([0-9+-])")


def check_text(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "paper.tex")
        path.write_text(text, encoding="utf-8")
        return check_manuscript(path)


def replaced(old, new, text=SAMPLE):
    assert old in text
    return text.replace(old, new, 1)


def line_of(part, text):
    return text[: text.index(part)].count("\n") + 1


def added(latex, place=LEVELS):
    """The sample with more text: the result, and the signs in that text."""
    text = replaced(place, latex)
    first = line_of(place, SAMPLE)
    result = check_text(text)
    lines = range(first, first + latex.count("\n") + 1)
    return result, [equation for equation in result.equations if equation.line in lines]


def faults(result):
    return [finding.message for finding in result.findings if finding.status]


def changes(text):
    """The place and the new character for each digit and sign in a display."""
    for display in _DISPLAY.finditer(text):
        for found in _CHANGEABLE.finditer(text, *display.span()):
            if old := found[1]:
                yield found.start(), {"+": "-", "-": "+"}.get(old) or str((int(old) + 1) % 10)


def verdict_after(text, place, new):
    try:
        return check_text(text[:place] + new + text[place + 1 :]).verdict
    except InputError:
        return "error"


if __name__ == "__main__":
    source = Path(sys.argv[1]).read_text(encoding="utf-8")
    tally = Counter()
    for place, new in changes(source):
        verdict = verdict_after(source, place, new)
        tally[verdict] += 1
        if verdict != "rejected":
            line = source.count("\n", 0, place) + 1
            around = f"{source[place - 20 : place]}<{new}>{source[place + 1 : place + 12]}"
            print(f"{verdict}: line {line}: {around!r}", flush=True)
    print(dict(tally))
