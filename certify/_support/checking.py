"""The checker as the rest of the package calls it: with progress, and with our errors."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..checker import errors
from ..checker.reading import read_bytes
from ..checker.verify import verify
from .errors import InputError, Rejected, Undecided
from .parallel import Map
from .progress import track


class WrongImprovingEdges(Rejected):
    """Rejected, though sound enough that a solver can be asked about the same vertices."""


@contextmanager
def _our_errors(place: str) -> Iterator[None]:
    try:
        yield
    except errors.CheckError as error:
        family = {1: Rejected, 2: InputError, 3: Undecided}[error.exit_code]
        ours = WrongImprovingEdges if isinstance(error, errors.WrongImprovingEdges) else family
        raise ours(f"{place}{error}") from None


def read(path: Path) -> bytes:
    with _our_errors(""):
        return read_bytes(str(path))


def establish(data: bytes, path: Path | None = None, map: Map = map) -> dict[str, Any]:
    """The facts that the checker establishes. Shards lie beside `path`."""

    def with_progress(function: Callable[[Any], Any], shards: list[Any]) -> Iterable[Any]:
        return track(map(function, shards), "checking shards", len(shards))

    with _our_errors(f"{path}: " if path else ""):
        return verify(data, str(path.resolve().parent) if path else ".", with_progress)
