"""Results go to standard output, as text or as JSON; all else goes to standard error."""

import json
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from .._support.errors import CertifyError, InputError
from .._support.streams import one_line
from .progress import clear_progress

EXIT_CODES = {"verified": 0, "rejected": 1, "undecided": 3}
SHOWN = 12  # entries of a list in text; JSON has them all


def note(text: str) -> None:
    clear_progress()
    print(one_line(text), file=sys.stderr)


def emit(result: dict[str, Any], lines: Iterable[str], as_json: bool) -> int:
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


def brief(things: Sequence[object], joint: str = ", ") -> str:
    words = list(map(str, things))
    return joint.join(words if len(words) <= SHOWN else [*words[: SHOWN - 2], "...", words[-1]])


def counted(number: int | str, one: str, many: str = "") -> str:
    digits = str(number)
    if len(digits) > 40:
        digits = f"{digits[:8]}...{digits[-8:]} ({len(digits)} digits)"
    return f"{digits} {one if digits == '1' else many or one + 's'}"


def vertex_count(number: int | str) -> str:
    return counted(number, "vertex", "vertices")
