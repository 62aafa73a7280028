"""A description and a picture as HTML. All text is escaped here, and nowhere else."""

from base64 import b64encode
from html import escape

from .._support.text import cut_text
from .description import Description, Section
from .view import View

MAX_CELL = 400  # characters


class NotebookView(View):
    longest = cut_to = 8
    has_flags = False


def html(description: Description, picture: bytes | str) -> str:
    """A notebook's cell. `picture` is a PNG, or else the words that stand in its place."""
    heading, *details = description.summary
    parts = [_paragraph(details), *map(_part, description.sections)]
    if isinstance(picture, bytes):
        source = f"data:image/png;base64,{b64encode(picture).decode()}"
        beside = f'<img src="{source}" alt="a picture of it" width="520" style="max-width:100%">'
    else:
        beside = _paragraph([picture] if picture else [])
    # The classes keep MathJax from taking a user's "$" for the start of a formula.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{_text(heading)}</b></p>'
        '<div style="display:flex;flex-wrap:wrap;align-items:flex-start;gap:1em 2em">'
        f"<div>{''.join(parts)}</div>{beside}</div></div>"
    )


def _text(text: str) -> str:
    return escape(cut_text(text, MAX_CELL))


def _paragraph(lines: list[str]) -> str:
    body = "<br>".join(_text(line.removeprefix("  ")) for line in lines)
    return f'<p style="white-space:pre-wrap;max-width:44em">{body}</p>' if body else ""


def _part(part: Section | str) -> str:
    if isinstance(part, str):
        return _paragraph([part])
    cell = '<td style="text-align:left;max-width:28em">{}</td>'.format
    rows = ("".join(cell(_text(x)) for x in entry.split("  ")) for entry in part.entries)
    return (
        f"<p><i>{_text(part.title)}</i></p>"
        '<table style="margin:0 0 1em;table-layout:auto"><tbody>'
        f"{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table>"
    )
