"""LaTeX as MathML. The LaTeX may be a stranger's, so only plain mathematics gets through.

latex2mathml lets the text of \\text{...} through as markup, and knows links, styles and macros. So
its tree is written out here, with known elements and attributes only, and all text escaped.
"""

import html
import re
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from ..._support.streams import visible

_LONGEST = 4000
_DEFINES = re.compile(r"\\(def|newcommand|newenvironment|DeclareMathOperator)")
_ARITIES = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2}
_ARITIES |= {"msubsup": 3, "munderover": 3}
_ELEMENTS = {*_ARITIES, "mi", "mn", "mo", "mtext", "mrow", "mstyle", "mspace", "msqrt"}
_ELEMENTS |= {"mtable", "mtr", "mtd"}
_ATTRIBUTES = {
    "stretchy": "true|false",
    "fence": "true|false",
    "displaystyle": "true",
    "accent": "true|false",
    "form": "prefix|infix|postfix",
    "mathvariant": "normal|bold|bold-italic",
    "linethickness": "0",
    "width": r"[0-2](\.\d+)?em",
}
# What latex2mathml lacks, or gets wrong: it puts an exponent beside the brackets of a matrix.
_RESPELLED = {
    r"\\R(?![a-zA-Z])": r"\\mathbb{R}",
    ":=": r"\\coloneq ",
    r"\\begin\{pmatrix\}": r"{\\left(\\begin{matrix}",
    r"\\end\{pmatrix\}": r"\\end{matrix}\\right)}",
    r"\\begin\{bmatrix\}": r"{\\left[\\begin{matrix}",
    r"\\end\{bmatrix\}": r"\\end{matrix}\\right]}",
}
_OPERATORS = (":", ";", "\N{LONG RIGHTWARDS DOUBLE ARROW}")  # it takes them for letters
_BREAKS = re.compile(r"[=<>+-]|\\(le|ge|ne)|\\text\{ \w+ \}")
_SHORTEST_PIECE = 40
_PRIME = "\N{PRIME}"


class _NotPlain(Exception):
    """An element that could hide or move a part of the formula."""


def _text(element: Element) -> str:
    return re.sub(r"&#x[0-9A-Fa-f]{1,6};", lambda m: html.unescape(m[0]), element.text or "")


def _written(element: Element) -> str:
    tag, parts = element.tag, [_written(child) for child in element]
    if tag not in _ELEMENTS or len(parts) != _ARITIES.get(tag, len(parts)):
        raise _NotPlain
    # Without a mathematical font, browsers draw a raised prime too small to see.
    if tag in ("msup", "msubsup") and _text(element[-1]) == _PRIME:
        primed = f"<mrow>{parts[0]}<mtext>{_PRIME}</mtext></mrow>"
        return primed if tag == "msup" else f"<msub>{primed}{parts[1]}</msub>"
    attributes = "".join(
        f' {key}="{value}"'
        for key, value in element.attrib.items()
        if key in _ATTRIBUTES and re.fullmatch(_ATTRIBUTES[key], value)
    )
    text = _text(element)
    if text in _OPERATORS:
        return f"<mo>{text}</mo>"
    if tag == "mo" and (text == "/" or text.isalpha()):
        attributes += ' lspace="0" rspace="0"'
    return f"<{tag}{attributes}>{escape(visible(text))}{''.join(parts)}</{tag}>"


def source(latex: str) -> Markup:
    return Markup('<code class="latex">{}</code>').format(visible(latex))


def formula(latex: str, displayed: bool = True) -> Markup:
    """The formula as MathML, or as its source if it cannot be typeset faithfully."""
    if len(latex) > _LONGEST or _DEFINES.search(latex):
        return source(latex)
    respelled = latex
    for pattern, replacement in _RESPELLED.items():
        respelled = re.sub(pattern, replacement, respelled)
    try:
        body = "".join(map(_written, convert_to_element(respelled)))
    except Exception:  # latex2mathml has no base class for its errors, and raises built-in ones too
        return source(latex)
    style = ' displaystyle="true"' if displayed else ""
    return Markup(f"<math{style}>{body}</math>")


def wrapping(latex: str) -> Markup:
    """A formula in pieces, between which a line may break. Browsers do not break MathML."""
    pieces, depth = [""], 0
    for token in re.findall(r"\\text\{[^{}]*\}|\\[A-Za-z]+|\\?.", latex):
        if depth == 0 and len(pieces[-1]) > _SHORTEST_PIECE and _BREAKS.fullmatch(token):
            pieces.append("{}")
        pieces[-1] += token
        depth += (token in ("{", "(", r"\left")) - (token in ("}", ")", r"\right"))
        if token == r"\quad" and depth == 0:
            pieces.append("")
    return Markup("<wbr>").join(formula(piece) for piece in pieces if piece.strip())


def sentence(text: str) -> Markup:
    """A sentence of ours. A mark after a formula stays with it, or a line could begin with it."""
    text = re.sub(r"(?<=Algorithm) ", "\N{NO-BREAK SPACE}", text)
    words, *rest = re.split(r"\$([^$]*)\$([,.;:]?)", text)
    written = escape(words)
    for latex, mark, words in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        inline = formula(latex, displayed=False)
        written += Markup('<span class="math">{}{}</span>{}').format(inline, mark, words)
    return written


def remark(text: str) -> Markup:
    """What the check of a manuscript says: plain text, which may end with a formula as read."""
    words, reads, latex = text.partition(" bracket too many; read as ")
    signs = words.replace(">=", "\N{GREATER-THAN OR EQUAL TO}").replace("!=", "\N{NOT EQUAL TO}")
    return escape(visible(signs) + reads) + (formula(latex, displayed=False) if latex else "")
