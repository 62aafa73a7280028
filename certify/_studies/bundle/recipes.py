"""How a manifest says that a file was made. Its name fixes that, but for the report's options."""

import json
import re
from pathlib import Path
from typing import Any

from ..._support.errors import InputError
from ..._support.solvers import NAMES

Recipe = dict[str, Any]
_BY_NAME = {"check.pyz": "checker", "README.md": "readme", "certificate.schema.json": "schema"}
_BY_SUFFIX = {".smt2": "smt2", ".v": "coq"}
_CERTIFICATE = re.compile(r"n([1-9][0-9]{0,8})-d([1-9][0-9]{0,8})(-succinct)?\.json")


def for_report(solver: str = "z3", coq: bool = False, paper: str | None = None) -> Recipe:
    """The report's recipe. `paper` is the SHA-256 of the manuscript, if one was checked."""
    return {"make": "report", "solver": solver, "coq": coq} | ({"paper": paper} if paper else {})


def for_file(path: str) -> Recipe:
    """The recipe of any file but the report. Perhaps only another release can make that file."""
    name = Path(path)
    if name.name in _BY_NAME:
        return {"make": _BY_NAME[name.name]}
    if name.suffix in _BY_SUFFIX:
        return {"make": _BY_SUFFIX[name.suffix], "name": name.name}
    if match := _CERTIFICATE.fullmatch(name.name):
        kind = "succinct" if match[3] else "explicit"
        return {"make": kind, "n": int(match[1]), "d": int(match[2])}
    raise InputError(f"{path}: no recipe makes a file of this name")


def require_fitting(path: str, stated: Recipe) -> None:
    """A manifest's recipe must be the one of its file, so that no file can stand in for another."""
    if Path(path).name == "report.json":
        solver, paper = stated.get("solver"), stated.get("paper")
        if solver not in NAMES:
            raise InputError(f"{path}: its recipe has no solver that we know")
        if paper is not None and not (type(paper) is str and re.fullmatch("[0-9a-f]{64}", paper)):
            raise InputError(f"{path}: the paper in its recipe is no SHA-256")
        own = for_report(str(solver), stated.get("coq") is True, paper)
    else:
        own = for_file(path)
    if json.dumps(stated, sort_keys=True) != json.dumps(own, sort_keys=True):
        raise InputError(f"{path}: its recipe must be {json.dumps(own)}")
