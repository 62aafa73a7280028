"""How each reproducible file is made. A recipe only picks one of these fixed functions."""

import io
import json
import re
import zipfile
from importlib.resources import files
from typing import Any

from ..._support.errors import InputError, Undecided
from ..._support.solvers import NAMES, Solver
from ..certificates import parabola
from ..coq import sources
from ..formulas.instance import Instance
from ..smt import general

Recipe = dict[str, Any]
# A manifest is a stranger's data, so it cannot order long work.
MAX_VERTICES, MAX_SUCCINCT_ROWS = 2**16, 4000
_FIELDS: dict[str, dict[str, type]] = {
    "explicit": {"n": int, "d": int},
    "succinct": {"n": int, "d": int},
    "smt2": {"name": str},
    "coq": {"name": str},
    "checker": {},
    "readme": {},
    "schema": {},
    "report": {"solver": str, "coq": bool},
}
_FIXED_NAMES = {
    "checker": "check.pyz",
    "readme": "README.md",
    "schema": "certificate.schema.json",
    "report": "report.json",
}


def _resource(*parts: str) -> bytes:
    """With Unix line ends, however the source was checked out."""
    return files("certify").joinpath("/".join(parts)).read_text("utf-8").encode()


def coq_files() -> list[str]:
    return sorted(path.name for path in sources().glob("*.v"))


def checker() -> bytes:
    """Stored and undated, since zlib's output and the clock differ between machines."""
    names = sorted(
        folder + file.name
        for folder in ("", "paper/", "polyhedra/")
        for file in files("certify").joinpath(f"checker/{folder}").iterdir()
        if file.name.endswith(".py")
    )
    members = {f"checker/{name}": _resource("checker", name) for name in names}
    members["__main__.py"] = b"from checker.__main__ import main\n\nraise SystemExit(main())\n"
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content)
    return buffer.getvalue()


def report_json(results: dict[str, Any]) -> bytes:
    return (json.dumps(results, indent=1) + "\n").encode()


def validate(recipe: object) -> Recipe:
    kind = recipe.get("make") if isinstance(recipe, dict) else None
    if not isinstance(recipe, dict) or not isinstance(kind, str) or kind not in _FIELDS:
        raise InputError(f'a recipe\'s "make" must be one of {", ".join(_FIELDS)}')
    if {key: type(value) for key, value in recipe.items()} != {"make": str, **_FIELDS[kind]}:
        raise InputError(
            f"the recipe {kind} takes just these: {', '.join(_FIELDS[kind]) or 'nothing'}"
        )
    if kind in ("explicit", "succinct"):
        Q = Instance(recipe["n"], recipe["d"])
        if Q.facets > MAX_SUCCINCT_ROWS or (kind == "explicit" and Q.M > MAX_VERTICES):
            raise InputError(f"{Q} is past the limit for a manifest")
    if kind in ("smt2", "coq") and recipe["name"] not in (
        general.files() if kind == "smt2" else coq_files()
    ):
        raise InputError(f"the recipe {kind} knows no such name")
    if kind == "report" and recipe["solver"] not in NAMES:
        raise InputError("the recipe report knows no such solver")
    return recipe


def make(recipe: Recipe) -> bytes:
    match recipe["make"]:
        case "explicit":
            return parabola.explicit(Instance(recipe["n"], recipe["d"]))
        case "succinct":
            return parabola.succinct(Instance(recipe["n"], recipe["d"]))
        case "smt2":
            return general.files()[recipe["name"]]
        case "coq":
            return (sources() / str(recipe["name"])).read_text("utf-8").encode()
        case "checker":
            return checker()
        case "readme":
            return _resource("_paper", "bundle", "README.md")
        case "schema":
            return _resource("certificate.schema.json")
        case _:
            return _report(recipe)


def _report(recipe: Recipe) -> bytes:
    from ..claims.evaluation import evaluate_all
    from ..claims.workbench import Workbench

    results = evaluate_all(Workbench(Solver(recipe["solver"]), recipe["coq"]))
    if results.verdict == "undecided":
        steps = (step for outcome in results.outcomes for step in outcome.steps)
        raise Undecided(next(f"{s.id}: {s.detail}" for s in steps if s.status == "undecided"))
    return report_json(results.as_json())


def for_certificate(instance: Instance, succinct: bool) -> Recipe:
    return {"make": "succinct" if succinct else "explicit", "n": instance.n, "d": instance.d}


def file_name(recipe: Recipe) -> str:
    """A recipe fixes its file's name, so that no file can stand in for another."""
    kind = recipe["make"]
    if "d" in recipe:
        suffix = "-succinct" if kind == "succinct" else ""
        return f"{Instance(recipe['n'], recipe['d']).name}{suffix}.json"
    return str(recipe.get("name") or _FIXED_NAMES[kind])


def looks_generated(name: str) -> bool:
    pattern = r"n\d+-d\d+(-succinct)?\.json|.*\.(smt2|v)"
    return name in _FIXED_NAMES.values() or re.fullmatch(pattern, name) is not None
