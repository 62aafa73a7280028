"""The .v files as text: what each requires, and the propositions that the statement files name."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

Modules = Mapping[str, str]  # a file's name without .v -> its text

_COMMENT = re.compile(r"\(\*.*?\*\)", re.DOTALL)
_REQUIRE = re.compile(r"^From Certify Require (?:Import |Export )?([\w\s]+)\.", re.MULTILINE)
_DEFINITION = re.compile(
    r"^(?:Definition|Fixpoint|Inductive|Record) ([\w']+).*?\.(?=\s|\Z)", re.MULTILINE | re.DOTALL
)
_NAMED = re.compile(r"Definition [A-Z]\w* : Prop :=")


@dataclass(frozen=True)
class Proposition:
    """`text` is its definition, and `definitions` are those of the same file that it rests on."""

    name: str
    file: str
    text: str
    definitions: tuple[str, ...]


def sources() -> Path:
    """Return the folder of .v files: the installed copy, or else the checkout's."""
    here = Path(__file__).resolve().parent
    packaged = here / "source"
    return packaged if packaged.is_dir() else here.parents[2] / "proofs" / "coq"


def read(folder: Path) -> Modules:
    return {path.stem: path.read_text("utf-8") for path in sorted(folder.glob("*.v"))}


def statement_files(modules: Modules) -> Modules:
    return {module: text for module, text in modules.items() if module.startswith("Statement")}


def requirements(text: str) -> list[str]:
    return [module for line in _REQUIRE.findall(_code(text)) for module in line.split()]


def propositions(modules: Modules | None = None) -> dict[str, Proposition]:
    """What is stated, by name. Only a `CoqResult` says what is proved."""
    found: dict[str, Proposition] = {}
    for module, text in statement_files(read(sources()) if modules is None else modules).items():
        definitions = dict(_definitions(text))
        for name, definition in definitions.items():
            if not _NAMED.match(_code(definition).lstrip()):
                continue
            if name in found:
                raise ValueError(f"{name} is stated in both {found[name].file} and {module}.v")
            found[name] = Proposition(name, f"{module}.v", definition, _used(name, definitions))
    return found


def _code(text: str) -> str:
    """Blank the comments, so that every other character keeps its place."""
    return _COMMENT.sub(lambda comment: re.sub(r"\S", " ", comment[0]), text)


def _definitions(text: str) -> Iterator[tuple[str, str]]:
    """Each name and its definition, with the comment that stands directly above it."""
    comment_ending_at = {comment.end(): comment.start() for comment in _COMMENT.finditer(text)}
    for found in _DEFINITION.finditer(_code(text)):
        start = comment_ending_at.get(found.start() - len("\n"), found.start())
        yield found[1], text[start : found.end()]


def _used(name: str, definitions: dict[str, str]) -> tuple[str, ...]:
    words, used = {name}, []
    for other, definition in reversed(definitions.items()):
        if other in words:
            words.update(re.findall(r"[\w']+", _code(definition)))
            if other != name:
                used.append(definition)
    return tuple(reversed(used))
