"""Turns rows in LaTeX into plain relations, line for line.

Only the commands below are understood. Any other keeps its backslash, and the reader refuses it.
What sets things apart on the page, such as & and \\quad, becomes a gap of two spaces.
"""

import re
import unicodedata
from collections.abc import Callable

from ..limits import MAX_SPARSE_VARIABLES

GAP = "  "
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi chi psi"
_MEANINGS = {
    "<=": "le leq leqq leqslant",
    ">=": "ge geq geqq geqslant",
    "<": "lt",
    ">": "gt",
    "!=": "ne neq",
    "*": "cdot times ast",
    "...": "dots ldots cdots dotsc dotsb",
    " inf ": "infty",
    " for all ": "forall",
    " max ": "max",
    " min ": "min",
    ";": "land wedge",
    "->": "to rightarrow",
    ":": "mid colon",
    GAP: "quad qquad item",
    "": "left right big Big bigl bigr Bigl Bigr displaystyle nonumber notag noindent hline",
}
_COMMANDS = {command: text for text, commands in _MEANINGS.items() for command in commands.split()}
_COMMANDS |= {
    name: " " + unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK.split()
}
_COMMANDS |= {"lambda": " \u03bb", "omega": " \u03c9", "varepsilon": " \u03b5", "varphi": " \u03c6"}

_ENVIRONMENT = (
    r"\{(?:(?:fl|x)?align(?:ed)?(?:at)?|equation|eqnarray|gather(?:ed)?|multline|split|[dr]?cases"
    r"|array|subequations|displaymath|math|center|itemize|enumerate|document)\*?\}"
)
_ARGUMENT = r"\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}"
_PART = r" *+(\{[^{}\n]*+\}|[0-9a-z])"
_NAME = r"[^\W\d]\w*+"
_NAMES = rf"\(? *+({_NAME}(?: *+, *+(?:{_NAME}|\.\.\.))*+) *+\)?"
_REAL = (
    r" *+\\in *+(?:\\mathbb ?\{R\}|\\mathbb R|\\RR?)(?:\^([0-9]|\{[0-9]{1,9}\}))?+(_\+)?+(?![\^\w])"
)
_PROGRAM_IN_BRACES = r"(?m)^ *+((?:max|min)\w{0,5}) *+\{([^{}:|\n]++)[:|]([^{}]++)\}(?=[ .,]*+$)"
_OBJECTIVE = r"(?:(?i:max|min)[^{}\n]*+)?"  # a line beside a set, if there is one

_LAYOUT: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\u2208 *+[R\u211d](\u00b2)?", lambda m: r"\in \R" + "^2" * bool(m[1])),
    (r"(?<=[R}0-9])(?:\u208a|_\+|_\{(?:\+|(?:\\geq?|>=) ?0)\})(\^[0-9]|\^\{[0-9]++\})?+", r"\1_+"),
    (r"\\\\(?:\[[-0-9. a-z]++\])?(?=[^\S\n]*+\n)", GAP),
    (r"\\\\(?:\[[-0-9.]++ ?(?:pt|mm|cm|em|ex)\])?", ";"),
    (r"\\left(?:\\\{|\.)(?=\s*+\\begin)|\\right\.", ""),
    (rf"(\\end{_ENVIRONMENT}\s*+)\\right\\\}}", r"\1"),
    (rf"\\begin\{{(?:array|align(?:ed)?at\*?)\}}(?:\[[tbc]\])?{_ARGUMENT}", GAP),
    (rf"\\(?:begin|end){_ENVIRONMENT}|\\[\[\]()]|&|^ *+[-*] ++(?=\$)", GAP),
    (rf"\\(?:label|tag\*?|h?phantom|hspace\*?|usepackage|documentclass){_ARGUMENT}", ""),
    (rf"\\multicolumn\{{[0-9]++\}}{_ARGUMENT}({_ARGUMENT})", lambda m: m[1][1:-1]),
    (r"\$\$?([^$]*+)\$\$?", rf"{GAP}\1{GAP}"),
    (r"\\(?:text(?:rm|bf|it|normal)?|math(?:rm|it)|mbox|operatorname\*?) ?\{([^{}\n]*+)\}", r"\1"),
    (r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))", ""),
    (r"\\[,;:! ]|~|\{\}", " "),
    (r"\{([-+=])\}", r"\1"),
    (r"\\([{}_])", r"\1"),
    (r"(?<=\b[ijk]) *+\\in *+(?=\{)|\\in *+(?=\[)", " in "),
]


def without_latex(text: str) -> str:
    for pattern, replacement in _LAYOUT:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    text = re.sub(r"\\([a-zA-Z]++)", lambda m: _COMMANDS.get(m[1], m[0]), text)
    text = re.sub(r"(_[0-9])(?=[a-zA-Z]_)", r"\1 ", text)  # x_1x_2
    text = re.sub(r"\\underset(\{[^{}\n]*+\})\{ *+(max\w*|min\w*) *+\}", r"\2_\1", text)
    text = re.sub(rf"\b(max|min)\w{{0,5}} *_(?:({_ARGUMENT})|[a-z]\b)", _sense, text)
    text = re.sub(
        r"_\{([\w, ]++)\}", lambda m: "_" + "_".join(re.findall(r"\w+", m[1])) + " ", text
    )
    text = _without_set_braces(text)
    text = re.sub(rf"(?<![\w,]){_NAMES}{_REAL}", _free, text) if "\\in" in text else text
    text = re.sub(r"\^\{([^{}\n]*+)\}", r"^(\1)", text)
    for _ in range(3):  # fractions within fractions
        text = re.sub(rf"([0-9] *)?\\[dt]?frac{_PART}{_PART}", _fraction, text)
    return re.sub(_PROGRAM_IN_BRACES, r"\1 \2;\3", text)


def _fraction(match: re.Match[str]) -> str:
    if match[1]:
        return match[0]  # 2\frac{1}{2} could be a sum or a product
    parts = (part.strip("{} ") for part in (match[2], match[3]))
    return " ({}/{})".format(*(part if part.isdigit() else f"({part})" for part in parts))


def _sense(match: re.Match[str]) -> str:
    """The word max or min, behind any constraints that stood below it."""
    below = (match[2] or "{x}")[1:-1]
    if re.fullmatch(r"[\w ,.{}]*+", below):
        return f"{match[1]} "
    return f"{below}; {match[1]} "


def _without_set_braces(text: str) -> str:
    """P = { x in R^2 : rows } is the rows."""
    before = rf"\A((?:\s*+{_OBJECTIVE}\n)?\s*+)(?:\w++ *+:?= *+)?"
    opening = rf"{before}\{{( *+{_NAMES}(?:{_REAL})?) *+[:|]"
    match, (rows, brace, rest) = re.match(opening, text), text.rpartition("}")
    if not (match and brace and re.fullmatch(rf"[ .,]*+(?:\n\s*+{_OBJECTIVE})?[ .,\n]*+", rest)):
        return text
    space = match[2] + ";" if "\\in" in match[2] else ""
    return match[1] + space + rows[match.end() :] + rest


def _free(match: re.Match[str]) -> str:
    """The statement for x, y in R, or for x in R^n with x_1 to x_n. R_+ is >= 0."""
    names, n = match[1], int((match[2] or "1").strip("{}"))
    if n > 1 and "," not in names and n <= MAX_SPARSE_VARIABLES:
        start = match.string[:10_000]  # it shows whether the file writes x1 or x_1
        is_bare = re.search(rf"(?<![^\W\d]){names}[0-9]", start) and f"{names}_" not in start
        stem = names if is_bare else f"{names}_"
        names = f"{stem}1, ..., {stem}{n}"
    elif n > 1 and names.count(",") != n - 1:
        return match[0]
    return f";{names} {'>= 0' if match[3] else 'free'};"
