"""How a manifest says that a file was made. Its name fixes that, but for the report's options."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..._support.errors import InputError
from ..._support.solvers import NAMES

Recipe = dict[str, Any]
_BY_NAME = {"check.pyz": "checker", "README.md": "readme", "certificate.schema.json": "schema"}
_BY_SUFFIX = {".smt2": "smt2", ".v": "coq"}
_BY_FOLDER = {"certificates": "certificate", "smt2": "smt2", "coq": "coq"}
_CERTIFICATE = re.compile(r"n([1-9][0-9]{0,8})-d([1-9][0-9]{0,8})(-succinct)?\.json")


def for_report(solver: str = "z3", coq: bool = False, paper: str | None = None) -> Recipe:
    """The report's recipe. `paper` is the SHA-256 of the manuscript, if one was checked."""
    return {"make": "report", "solver": solver, "coq": coq} | ({"paper": paper} if paper else {})


def for_study(solver: str, coq: bool, study: str, settings: Sequence[str], whole: bool) -> Recipe:
    """The recipe of a study's report: its SHA-256, the texts of --set, and whether all work ended.

    A run that was cut short by a time-out or a budget cannot be repeated exactly.
    """
    return for_report(solver, coq) | {"study": study, "set": list(settings), "finished": whole}


def for_file_of_study(path: str) -> Recipe:
    """The recipe of any file of a study's bundle but the report. The study says what it holds."""
    folder, inside, _ = path.partition("/")
    if inside and folder in _BY_FOLDER:
        return {"make": _BY_FOLDER[folder]}
    return {"make": "study"} if not inside and path.endswith(".study") else for_file(path)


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


def require_fitting(path: str, stated: Recipe, of_study: bool) -> None:
    """A manifest's recipe must be the one of its file, so that no file can stand in for another."""
    if Path(path).name == "report.json":
        own = _options(path, stated, of_study)
    else:
        own = for_file_of_study(path) if of_study else for_file(path)
    if json.dumps(stated, sort_keys=True) != json.dumps(own, sort_keys=True):
        raise InputError(f"{path}: its recipe must be {json.dumps(own)}")


def _options(path: str, stated: Recipe, of_study: bool) -> Recipe:
    solver, coq = stated.get("solver"), stated.get("coq") is True
    if solver not in NAMES:
        raise InputError(f"{path}: its recipe has no solver that we know")
    key = "study" if of_study else "paper"
    source, settings = stated.get(key), stated.get("set")
    if key in stated and not (type(source) is str and re.fullmatch("[0-9a-f]{64}", source)):
        raise InputError(f"{path}: the {key} in its recipe is no SHA-256")
    if not of_study:
        return for_report(str(solver), coq, source)
    if type(settings) is not list or any(type(text) is not str for text in settings):
        raise InputError(f"{path}: 'set' in its recipe is no list of texts")
    return for_study(str(solver), coq, str(source), settings, stated.get("finished") is True)
