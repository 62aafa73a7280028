"""Our sentences are written once, with their mathematics as LaTeX between dollar signs.

The report typesets them. The terminal gets them as plain text, and JSON as ASCII.
"""

import re

NO_BREAK = "\N{NO-BREAK SPACE}"
_SHORT = 30  # a formula up to this length is kept on one line

# Each command that a sentence may use: as text, and as ASCII.
_LETTERS = {
    "varphi": ("\N{GREEK SMALL LETTER PHI}", "phi"),
    "ell": ("\N{SCRIPT SMALL L}", "l"),
    "Pi": ("\N{GREEK CAPITAL LETTER PI}", "Pi"),
    "nabla": ("\N{NABLA}", "grad "),
    "R": ("\N{DOUBLE-STRUCK CAPITAL R}", "R"),
}
_SIGNS = {
    "ge": ("\N{GREATER-THAN OR EQUAL TO}", ">="),
    "le": ("\N{LESS-THAN OR EQUAL TO}", "<="),
    "ne": ("\N{NOT EQUAL TO}", "!="),
    "cdot": ("\N{MIDDLE DOT}", "*"),
    "dots": ("\N{HORIZONTAL ELLIPSIS}", "..."),
}
_MARKS = {"\N{PRIME}": "'", "“": '"', "”": '"'}
_ASCII = str.maketrans(dict([*_LETTERS.values(), *_SIGNS.values()]) | _MARKS)


def _formula(latex: str) -> str:
    text = re.sub(r"\\operatorname\{(\w+)\}", r"\1", latex)
    text = re.sub(rf"\\({'|'.join(_LETTERS)})(?![a-zA-Z])( (?=[a-zA-Z]))?", _letter, text)
    text = re.sub(rf"\\({'|'.join(_SIGNS)})(?![a-zA-Z])", lambda m: _SIGNS[m[1]][0], text)
    text = re.sub(r"\^\{(\(\w[^{}]*\)|\w)\}", r"^\1", text)
    text = re.sub(r"_\{([^{}]*,[^{}]*)\}", r"(\1)", text)
    text = re.sub(r"([_^])\{([^{}]*)\}", r"\1(\2)", text)
    return re.sub(r"(?<=[xy])_(?=\d)", "", text).replace("'", "\N{PRIME}")


def _letter(match: re.Match[str]) -> str:
    return _LETTERS[match[1]][0]


def plain(sentence: str) -> str:
    """The sentence as text, with no-break spaces inside each short formula."""

    def shown(match: re.Match[str]) -> str:
        text = _formula(match[1])
        return text.replace(" ", NO_BREAK) if len(text) <= _SHORT else text

    return re.sub(r"\$([^$]*)\$", shown, sentence)


def to_ascii(text: str) -> str:
    """Spells out in ASCII the signs that `plain` writes."""
    return text.replace(NO_BREAK, " ").translate(_ASCII)


def for_json(sentence: str) -> str:
    return to_ascii(plain(sentence))
