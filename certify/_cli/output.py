"""Results go to standard output, as text or as JSON; all else goes to standard error."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .._support.errors import CertifyError, InputError
from .._support.streams import one_line
from .progress import clear_progress

if TYPE_CHECKING:
    from .._display.description import Description
    from .._display.view import View

EXIT_CODES = {"verified": 0, "rejected": 1, "undecided": 3}


def note(text: str) -> None:
    clear_progress()
    print(one_line(text), file=sys.stderr)


def show(description: "Description", view: "View") -> int:
    """Prints the description, and returns the exit code of its verdict."""
    from .._display.description import text_lines

    lines = [] if view.as_json else list(text_lines(description, view.whole))
    verdict = description.keys.get("verdict", "verified")
    if lines and verdict == "verified" and lines[0].startswith(("rejected", "undecided")):
        raise AssertionError("the first line and the exit code would disagree")
    return emit(description.keys, lines, view.as_json)


def emit(result: Mapping[str, Any], lines: Iterable[str], as_json: bool) -> int:
    clear_progress()
    print(json.dumps(result) if as_json else "\n".join(map(one_line, lines)))
    return EXIT_CODES[result.get("verdict", "verified")]


def failure(error: CertifyError, as_json: bool) -> int:
    text = f"{error.verdict}: {error}"
    if as_json:
        print(json.dumps({"verdict": error.verdict, "message": str(error)}))
    if isinstance(error, InputError):
        note(text)
    elif not as_json:
        print(one_line(text))
    return error.exit_code
