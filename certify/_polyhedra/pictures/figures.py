"""What all pictures share: the colours, the axes, and the way to a file."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import RLock
from typing import Any

from flint import fmpq
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.text import Text

from ..._support.errors import InputError
from ..._support.files import write_atomically

PURPLE, ORANGE, GREY = "#6a2fb5", "#d9730d", "#b4b4bc"
FORMATS = ("svg", "png", "pdf")
MAX_SHAPES = 5000  # more of one kind become pixels, which keeps an SVG or PDF file small
_UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_styling = RLock()


@contextmanager
def styled(settings: dict[Any, Any]) -> Iterator[None]:
    """All threads share matplotlib's settings, so only one at a time may change them."""
    with _styling, rc_context(settings):
        yield


def floats(points: Iterable[Sequence[fmpq]]) -> list[tuple[float, ...]]:
    try:
        return [tuple(int(x.p) / int(x.q) for x in point) for point in points]
    except OverflowError:
        raise InputError("a coordinate is too large to draw") from None


def columns(points: Iterable[Sequence[fmpq]]) -> list[tuple[float, ...]]:
    return list(zip(*floats(points), strict=True))


def plane(x: str, y: str, height: float = 3.2) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, height), layout="constrained")
    axes = figure.add_subplot()
    axes.set(xlabel=x[:60], ylabel=y[:60])
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def picture_format(path: Path) -> str:
    if (format := path.suffix[1:].lower()) not in FORMATS:
        raise InputError(f"{path}: a plot's name must end in .svg, .png or .pdf")
    return format


def save(figure: Figure, path: Path) -> None:
    write_atomically(path, render(figure, picture_format(path)))


def render(figure: Figure, format: str = "svg") -> bytes:
    for text in figure.findobj(Text):
        if text.get_text():  # the ticks get theirs later, from matplotlib itself
            _keep_as_text(text)
    buffer = io.BytesIO()
    with styled({"svg.hashsalt": "certify"}):
        figure.savefig(buffer, format=format, dpi=130, metadata=_UNDATED.get(format))
    return buffer.getvalue()


def _keep_as_text(text: Text) -> None:
    """A user's "$" starts no formula, and a letter that the font lacks is shown by its code."""
    known = get_font(findfont(text.get_fontproperties())).get_char_index
    letters = (x if x == "\n" or known(ord(x)) else ascii(x)[1:-1] for x in text.get_text())
    text.set(text="".join(letters), parse_math=False, usetex=False)
