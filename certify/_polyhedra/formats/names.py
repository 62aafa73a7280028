"""The names of variables, and labels. Neither holds a control character, and no name a space."""

import re
from collections.abc import Sequence

from ..._support.text import shortened

MAX_NAME = 255  # as in the LP format
# The headings of a table's column of labels. pandas writes the last ones.
INDEX_HEADING = re.compile(
    r"(?i)|#|id|idx|index|label|name|no\.?|nr\.?|point|vertex|corner|row|constraint"
    r"|(?:s[lr]?|serial|point|vertex|corner|row|item)[ ._]{1,2}(?:id|no\.?|nr\.?|number|index|#)"
    r"|level_0|unnamed: 0[.0-9]*"
)
COORDINATE = re.compile(r"[xyz]_?[0-9]*$")  # such a name is hardly anything but a variable
_NUMBERED = re.compile(r"[xX]_?([0-9]{1,9})")
_USABLE = re.compile(r"[^\W\d][^\s+\-*^<>=:\\\"\ufffd]*")


def default_names(variables: int) -> tuple[str, ...]:
    return tuple(f"x{j}" for j in range(1, variables + 1))


def position(name: str) -> int | None:
    """3 for x3, X3 and x_3."""
    match = _NUMBERED.fullmatch(name)
    return int(match[1]) if match else None


def names_text(names: Sequence[str]) -> str:
    """The names in a row, for a message."""
    return shortened(names, first=6) or "none"


def as_name(heading: str) -> str:
    """A column's heading as a name that an expression can hold: "Length (mm)" is Length_mm."""
    if re.fullmatch(r"'\S+", heading) and heading.isprintable():
        return heading[1 : MAX_NAME + 1]  # the apostrophe only tells a spreadsheet that it is text
    if not (_USABLE.fullmatch(heading) and heading.isprintable()):
        heading = "_".join(re.findall(r"\w+", heading))
    return ("_" * heading[:1].isdigit() + heading)[:MAX_NAME]


def as_label(text: str) -> str:
    label = " ".join(text.split())[:MAX_NAME]
    return label if label.isprintable() else "".join(c if c.isprintable() else "?" for c in label)


def natural_order(name: str) -> list[str | int]:
    """A key that sorts x2 before x10."""
    parts = re.split(r"([0-9]+)", name)
    return [int(part) if k % 2 else part for k, part in enumerate(parts)]


def usual_order(names: list[str]) -> list[str]:
    """Names such as x, y and a2 are sorted. Words stay in the order in which they came."""
    if all(re.fullmatch(r"[^\W\d][\d_\[\],']*", name) for name in names):
        return sorted(names, key=natural_order)
    return names


def names_comment(names: Sequence[str], marker: str) -> str:
    """Comment lines that keep the names, where a format has no place for them or their order."""
    if tuple(names) in ((), default_names(len(names))):
        return ""
    words = " ".join(f'"{name}"' for name in names)  # cddlib seeks its keywords in comments too
    return "".join(f"{marker} variables: {line}\n" for line in re.findall(r"(\S.{0,70}\S*)", words))


def names_in_comment(text: str, marker: str) -> tuple[str, ...]:
    """The names that `names_comment` wrote behind the marker, if any."""
    found = re.findall(rf'^{re.escape(marker)} variables:((?: "\S+")+) *\r?$', text, re.MULTILINE)
    names = tuple(word[1:-1] for line in found for word in line.split())
    sound = all(name.isprintable() and len(name) <= MAX_NAME for name in names)
    return names if sound and len(set(names)) == len(names) else ()
