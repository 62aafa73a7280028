"""Standard output and standard error, guarded: no control character gets through them."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import TextIO, cast

# C0, DEL and C1 drive a terminal. The others break lines or reorder them.
_CONTROLS = [*range(0x20), *range(0x7F, 0xA0), 0x61C, 0x200E, 0x200F]
_CONTROLS += [*range(0x2028, 0x202F), *range(0x2066, 0x206A)]
_ESCAPES = {code: ascii(chr(code))[1:-1] for code in _CONTROLS if chr(code) not in "\n\t"}


def visible(text: str) -> str:
    """The text with escapes for its control characters, except line breaks and tabs."""
    # The bytes of a file name that are no UTF-8 arrive as lone surrogates.
    return text.translate(_ESCAPES).encode(errors="backslashreplace").decode()


def one_line(text: str) -> str:
    """The text with only indented further lines, so that no file name can forge a verdict."""
    parts = text.replace("\t", r"\t").split("\n  ")
    return "\n  ".join(part.replace("\n", r"\n") for part in parts)


class OutputLost(Exception):
    """Standard output took no more. It is no OSError, which rich and argparse would intercept."""

    def __init__(self, cause: OSError) -> None:
        super().__init__(f"cannot write to standard output: {cause.strerror or cause}")
        self.reader_left = isinstance(cause, BrokenPipeError)


class _Guard(io.TextIOBase):
    """A stream that never claims to be a terminal, so that no library sends it escape codes."""

    def __init__(self, stream: TextIO, essential: bool, escape: Callable[[str], str]) -> None:
        self.stream, self.essential, self.escape = stream, essential, escape

    def __del__(self) -> None:
        """The stream is not ours to flush or close."""

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return self.stream.encoding

    @contextmanager
    def _watching(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if self.essential:  # the loss of notes and progress changes no verdict
                raise OutputLost(error) from None

    def write(self, text: str) -> int:
        with self._watching():
            self.stream.write(self.escape(text))
        return len(text)

    def flush(self) -> None:
        with self._watching():
            self.stream.flush()


class _Styled(_Guard):
    def isatty(self) -> bool:
        return self.stream.isatty()

    def fileno(self) -> int:
        return self.stream.fileno()


def with_styles(stream: TextIO) -> TextIO:
    """The same stream for a writer that colours its text, and has made it `visible` itself."""
    if isinstance(stream, _Guard):
        return cast(TextIO, _Styled(stream.stream, stream.essential, str))
    return stream


@contextmanager
def guarded() -> Iterator[None]:
    results = cast(TextIO, _Guard(sys.stdout, True, visible))
    notes = cast(TextIO, _Guard(sys.stderr, False, visible))
    with redirect_stdout(results), redirect_stderr(notes):
        yield
