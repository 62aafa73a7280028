"""Progress of long work, on standard error: a bar on a terminal, else a line now and then."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._support.progress import listener
from .._support.streams import one_line, visible, with_styles

# In seconds. A log gets its first line only when the work has gone on for the last of these.
_DELAY, _ON_TERMINAL, _IN_LOG = 1.0, 0.1, 30.0


class _Display:
    def __init__(self) -> None:
        self.on_terminal = with_styles(sys.stderr).isatty()
        self.bar: Any = None
        self.due = 0.0
        self.clear()

    def __call__(self, label: str, done: int, total: int | None) -> None:
        if (now := time.monotonic()) < self.due:
            return
        text = f"{one_line(label)}: {done}" + (f" of {total}" if total else "")
        if self.on_terminal:
            self._draw(text, done, total)
            self.due = now + _ON_TERMINAL
        else:
            print(text, file=sys.stderr, flush=True)
            self.due = now + _IN_LOG

    def _draw(self, text: str, done: int, total: int | None) -> None:
        from rich.live import Live
        from rich.progress_bar import ProgressBar
        from rich.table import Table

        from .._support.console import console

        if self.bar is None:
            self.bar = Live(
                console=console(stderr=True),
                transient=True,
                auto_refresh=False,
                redirect_stdout=False,  # rich would obey the escape codes in what passes through it
                redirect_stderr=False,
            )
            self.bar.start()
            self.bar.console.show_cursor()  # a process that is killed could not bring it back
        row = Table.grid(padding=(0, 1))
        row.add_row(ProgressBar(total, done, width=24), visible(text))
        self.bar.update(row, refresh=True)

    def clear(self) -> None:
        if self.bar is not None:
            self.bar.stop()
        self.bar = None
        self.due = time.monotonic() + (_DELAY if self.on_terminal else _IN_LOG)


def clear_progress() -> None:
    """Erases the line of progress, to make room for results or notes."""
    if isinstance(display := listener.get(), _Display):
        display.clear()


def erase_progress() -> None:
    """Wipes the line on which a process that died may have left its bar."""
    if sys.stderr.isatty():
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)


@contextmanager
def showing_progress() -> Iterator[None]:
    token = listener.set(_Display())
    try:
        yield
    finally:
        clear_progress()
        listener.reset(token)
