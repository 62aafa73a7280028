"""Progress of long work, on standard error: a bar on a terminal, else a line now and then."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._support.progress import listener

_DELAY, _ON_TERMINAL, _IN_LOG = 1.0, 0.1, 5.0  # seconds


class _Display:
    def __init__(self) -> None:
        self.due = time.monotonic() + _DELAY
        self.bar: Any = None

    def __call__(self, label: str, done: int, total: int | None) -> None:
        if (now := time.monotonic()) < self.due:
            return
        count = f"{done} of {total}" if total else str(done)
        if not sys.stderr.isatty():
            print(f"{label}: {count}", file=sys.stderr, flush=True)
            self.due = now + _IN_LOG
            return
        if self.bar is None:
            from rich.console import Console
            from rich.live import Live

            console = Console(stderr=True)
            self.bar = Live(
                console=console, transient=True, auto_refresh=False, redirect_stdout=False
            )
            self.bar.start()
        from rich.progress_bar import ProgressBar
        from rich.table import Table

        row = Table.grid(padding=(0, 1))
        row.add_row(ProgressBar(total, done, width=24), f"{label}: {count}")
        self.bar.update(row, refresh=True)
        self.due = now + _ON_TERMINAL

    def clear(self) -> None:
        if self.bar is not None:
            self.bar.stop()
        self.bar, self.due = None, time.monotonic() + _DELAY


def clear_progress() -> None:
    """Before results are printed."""
    if isinstance(display := listener.get(), _Display):
        display.clear()


@contextmanager
def showing_progress() -> Iterator[None]:
    token = listener.set(_Display())
    try:
        yield
    finally:
        clear_progress()
        listener.reset(token)
