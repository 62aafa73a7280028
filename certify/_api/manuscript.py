"""A manuscript of the paper, checked from its LaTeX source."""

import json
import os
from pathlib import Path
from typing import Any

from .._support.errors import InputError


def paper(source: str | os.PathLike[str]) -> dict[str, Any]:
    """Checks a .tex file, a folder or an archive. Returns what `paper --json` prints."""
    from .._paper.manuscript.check import check_manuscript

    name = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    if not isinstance(name, str) or not name or "\0" in name:
        raise InputError("the source must be the path of a .tex file, a folder or an archive")
    return dict(json.loads(json.dumps(check_manuscript(Path(name)).as_json())))
