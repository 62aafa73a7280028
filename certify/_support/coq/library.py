"""The .v files as text: where they are, and what each requires."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

Modules = Mapping[str, str]  # a file's name without .v -> its text

FOLDERS = ("convexity", "algorithm", "paper", "checker", "towers")
COMMENT = re.compile(r"\(\*.*?\*\)", re.DOTALL)
_REQUIRE = re.compile(r"^From Certify Require (?:Import |Export )?([\w\s]+)\.", re.MULTILINE)


def sources() -> Path:
    """The folder that holds `FOLDERS`: the installed copy, or else the checkout's."""
    here = Path(__file__).resolve().parent
    packaged = here / "source"
    return packaged if packaged.is_dir() else here.parents[2] / "proofs" / "coq"


def paths(folders: Iterable[str] = FOLDERS) -> dict[str, Path]:
    """The files by module name. No two have the same name, so a `Require` needs no folder."""
    found = (path for folder in folders for path in (sources() / folder).glob("*.v"))
    return {path.stem: path for path in sorted(found, key=lambda path: path.stem)}


def read(folders: Iterable[str] = FOLDERS) -> Modules:
    return {module: path.read_text("utf-8") for module, path in paths(folders).items()}


def is_statement(module: str) -> bool:
    return module.startswith("Statement")


def statement_files(modules: Modules) -> Modules:
    return {module: text for module, text in modules.items() if is_statement(module)}


def code(text: str) -> str:
    """Blank the comments, so that every other character keeps its place."""
    return COMMENT.sub(lambda comment: re.sub(r"\S", " ", comment[0]), text)


def requirements(text: str) -> list[str]:
    return [module for line in _REQUIRE.findall(code(text)) for module in line.split()]


def required_by(texts: Iterable[str], modules: Modules) -> Modules:
    """The modules that the texts require, directly or not."""
    found: dict[str, str] = {}
    waiting = list(texts)
    while waiting:
        for module in requirements(waiting.pop()):
            if module in modules and module not in found:
                found[module] = modules[module]
                waiting.append(modules[module])
    return found
