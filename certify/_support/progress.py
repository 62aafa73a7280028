"""Long work says how far it is. Nothing is shown unless the command line listens."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[str, int, int | None], None]
listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(label: str, done: int, total: int | None = None) -> None:
    if listen := listener.get():
        listen(label, done, total)


def track(things: Iterable[T], label: str, total: int | None) -> Iterator[T]:
    for done, thing in enumerate(things):
        report(label, done, total)
        yield thing
